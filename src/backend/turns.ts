import { SparkError, toSparkError, withCaller } from '../common/errors.js';

const ignore = (): void => undefined;

/** Makes a back end's calls take effect in the order that they are made. */
export class Turns {
  private last: Promise<void> = Promise.resolve();
  private isStopped = false;

  /** Runs `action` once those before it have ended. The promise counts as handled. */
  take<T>(action: () => Promise<T>): Promise<T> {
    const caller = new Error();
    const turn = this.last.then(async () => {
      if (this.isStopped) throw new SparkError('INVALID_OPERATION', 'This session has been stopped.');
      try {
        return await action();
      } catch (error) {
        throw withCaller(toSparkError(error), caller);
      }
    });
    this.last = turn.then(ignore, ignore);
    return turn;
  }

  /** Takes the last turn, unless that has been taken. */
  finish(action: () => Promise<void>): Promise<void> {
    if (this.isStopped) return Promise.resolve();
    return this.take(() => {
      this.isStopped = true;
      return action();
    });
  }
}
