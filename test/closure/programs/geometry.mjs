import { threadId } from 'node:worker_threads';

let calls = 0;

export class Point {
  constructor(x) {
    this.x = x;
  }
  norm() {
    return Math.abs(this.x);
  }
}

export const pointAt = (x) => new Point(x);

/** It assigns to the module's variable, so it works only where the module itself is loaded. */
export function onWorker() {
  calls++;
  return calls > 0 && threadId > 0;
}
