import { SparkError } from '../common/errors.js';
import { type ClassTable, recordingClasses } from './classes.js';
import { decode, encode } from './codec.js';

/** A value that is encoded once and decoded once per thread, where a captured one is copied for every task. */
export class Broadcast<T> {
  readonly id: number;
  /** @internal */
  encoded?: { readonly bytes: Uint8Array; readonly classes: ReadonlySet<unknown> };
  private read: () => T;

  /** @internal */
  constructor(id: number, read: () => T) {
    this.id = id;
    this.read = read;
  }

  /** Treat it as read-only: the tasks of one thread share it. */
  get value(): T {
    return this.read();
  }

  /** Frees it. Using it afterwards is an error. */
  destroy(): void {
    this.encoded = undefined;
    this.read = () => {
      throw new SparkError('INVALID_OPERATION', `Broadcast variable ${this.id} was used after it was destroyed.`);
    };
  }
}

let broadcasts = 0;

export function createBroadcast<T>(value: T): Broadcast<T> {
  const classes = new Set<unknown>();
  const own = encode(value, recordingClasses(classes));
  const bytes = new Uint8Array(new SharedArrayBuffer(own.length));
  bytes.set(own);
  return Object.assign(new Broadcast(broadcasts++, () => value), { encoded: { bytes, classes } });
}

/** A thread keeps the values that it decoded last. */
const KEPT_VALUES = 16;
const decoded = new Map<number, unknown>();

/** A task's view of a broadcast variable. Instances belong to the task's copies of their classes, so are not kept. */
export function receiveBroadcast(id: number, bytes: Uint8Array, classes: ClassTable): Broadcast<unknown> {
  let cell: { readonly value: unknown } | undefined;
  const load = (): unknown => {
    let hasInstances = false;
    const prototypeOf = (key: string): object | undefined => {
      hasInstances = true;
      return classes.prototypeOf(key);
    };
    const value = decoded.get(id) ?? decode(bytes, { prototypeOf });
    decoded.delete(id);
    if (!hasInstances) decoded.set(id, value);
    for (const oldest of [...decoded.keys()].slice(0, -KEPT_VALUES)) decoded.delete(oldest);
    return value;
  };
  return new Broadcast(id, () => {
    cell ??= { value: load() };
    return cell.value;
  });
}
