import { SparkError } from '../common/errors.js';
import { warn } from '../common/warn.js';

/** The end of a running stream, for those who wait for it. */
export class Termination {
  /** It never rejects. */
  readonly ended: Promise<void>;
  hasEnded = false;
  failure?: SparkError;
  private waiting = 0;

  constructor(name: string, run: Promise<void>) {
    this.ended = run
      .catch((cause) => {
        const reason = `${name} has stopped: ${cause instanceof Error ? cause.message : cause}`;
        this.failure = new SparkError('STREAM_FAILED', reason, { cause });
        if (this.waiting === 0) warn(reason);
      })
      .finally(() => {
        this.hasEnded = true;
      });
  }

  /** Waits for the end or for `other`, and fails if the stream has. It gives whether the stream has ended. */
  async orElse(other?: Promise<unknown>): Promise<boolean> {
    this.waiting++;
    await (other ? Promise.race([this.ended, other]) : this.ended);
    this.waiting--;
    if (this.failure) throw this.failure;
    return this.hasEnded;
  }

  within(timeoutMillis?: number): Promise<boolean> {
    if (timeoutMillis === undefined) return this.orElse();
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise((resolve) => {
      timer = setTimeout(resolve, timeoutMillis);
    });
    return this.orElse(timeout).finally(() => clearTimeout(timer));
  }
}
