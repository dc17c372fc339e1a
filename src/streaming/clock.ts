import { setTimeout as sleep } from 'node:timers/promises';

/** Does some work, and says when it is due again, or that it has ended. */
export type Step = () => Promise<number | undefined>;

/** What paces a stream. Times are in milliseconds since 1970. */
export interface Clock {
  now(): number;
  /** @internal Runs `step` at `time` and then whenever it asks, until it ends or fails. `signal` ends it between two steps. */
  repeat(time: number, step: Step, signal: AbortSignal): Promise<void>;
}

/** A timer takes no longer delay. */
const LONGEST_SLEEP = 2 ** 31 - 1;

export const SYSTEM_CLOCK: Clock = {
  now: () => Date.now(),
  async repeat(time, step, signal) {
    for (let due: number | undefined = time; due !== undefined; due = await step()) {
      // Even a step that is due waits for the event loop once, so that sockets and timers get their turn.
      do
        await sleep(Math.min(Math.max(due - Date.now(), 0), LONGEST_SLEEP), undefined, { signal }).catch(
          () => undefined,
        );
      while (Date.now() < due && !signal.aborted);
      if (signal.aborted) return;
    }
  },
};

/** A clock for tests, which moves only when it is told to. */
export class ManualClock implements Clock {
  private readonly streams = new Set<() => Promise<void>>();

  constructor(private time = 0) {}

  now(): number {
    return this.time;
  }

  /** Moves on, and resolves when every batch that is due by then has run. */
  async advance(millis: number): Promise<void> {
    this.time += millis;
    await Promise.all(Array.from(this.streams, (catchUp) => catchUp()));
  }

  /** @internal */
  repeat(time: number, step: Step, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      let due: number | undefined = time;
      let running = Promise.resolve();
      const runDue = async (): Promise<void> => {
        try {
          while (due !== undefined && due <= this.time && !signal.aborted) due = await step();
        } catch (error) {
          due = undefined;
          reject(error);
        }
        if ((due === undefined || signal.aborted) && this.streams.delete(catchUp)) resolve();
      };
      const catchUp = (): Promise<void> => {
        running = running.then(runDue);
        return running;
      };
      this.streams.add(catchUp);
      signal.addEventListener('abort', catchUp, { once: true });
      catchUp();
    });
  }
}
