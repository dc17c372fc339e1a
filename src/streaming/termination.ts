import { SparkError } from '../common/errors.js';
import { warn } from '../common/warn.js';
import type { LocalBackend } from '../session/local-backend.js';

/** The end of a running stream, for those who wait for it. */
export class Termination {
  /** It never rejects. */
  readonly ended: Promise<void>;
  hasEnded = false;
  failure?: SparkError;
  /** Racing against `ended` instead would keep something of every call until the stream ends. */
  private readonly waiters = new Set<() => void>();

  constructor(name: string, run: Promise<void>) {
    this.ended = run
      .catch((cause) => {
        const reason = `${name} has stopped: ${cause instanceof Error ? cause.message : cause}`;
        this.failure = new SparkError('STREAM_FAILED', reason, { cause });
        if (this.waiters.size === 0) warn(reason);
      })
      .finally(() => {
        this.hasEnded = true;
        for (const wake of this.waiters) wake();
      });
  }

  /** Has the web UI told of the end. */
  report({ monitor }: LocalBackend, runId: string): void {
    this.ended.then(() => monitor?.announce({ kind: 'streamEnd', runId, hasFailed: this.failure !== undefined }));
  }

  /** Waits for the end, or for `arrange` to call back, and fails if the stream has. It gives whether the stream has ended. */
  async orUntil(arrange: (wake: () => void) => void): Promise<boolean> {
    if (!this.hasEnded) {
      await new Promise<void>((resolve) => {
        this.waiters.add(resolve);
        arrange(() => this.waiters.delete(resolve) && resolve());
      });
    }
    if (this.failure) throw this.failure;
    return this.hasEnded;
  }

  within(timeoutMillis?: number): Promise<boolean> {
    let timer: NodeJS.Timeout | undefined;
    return this.orUntil((wake) => {
      if (timeoutMillis !== undefined) timer = setTimeout(wake, timeoutMillis);
    }).finally(() => clearTimeout(timer));
  }
}
