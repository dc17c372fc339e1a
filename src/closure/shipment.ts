// The two ends of a closure's journey: a shipment on the calling thread, and a delivery in each task.
import { AccumulatorV2 } from './accumulator.js';
import { Capture } from './capture.js';
import { CannotTravel } from './capture-function.js';
import { type ClassTable, loadedClasses, originalClasses } from './classes.js';
import { decode, encode } from './codec.js';
import { loadModules } from './modules.js';
import { Restoration } from './restore.js';
import type { Slot, Snapshot } from './snapshot.js';
import type { TaskIdentity } from './task-context.js';

type Warn = (message: string) => void;

/** Whether `value` needs a shipment to reach another thread. Apart from its functions and accumulators it must be a tree of plain data. */
export function holdsFunction(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'function';
  if (ArrayBuffer.isView(value)) return false;
  if (value instanceof AccumulatorV2) return true;
  const parts = Object.values(value);
  return parts.some((part) => typeof part === 'function') || parts.some(holdsFunction);
}

/** One job's copy of the user's code. A value is copied the first time that it is met. */
export class Shipment {
  /** False once something cannot be copied. From then on the job uses the originals, on the calling thread. */
  canTravel = true;
  private readonly capture = new Capture();
  private readonly warn: Warn;

  constructor(warn: Warn) {
    this.warn = warn;
  }

  get snapshot(): Snapshot {
    return this.capture.snapshot;
  }

  /** Whether the code loops, recurses or calls a module, so that a small input does not promise a short task. */
  get mayRunLong(): boolean {
    return this.capture.mayRunLong;
  }

  /** What a later job must ship to decode this one's data. */
  get classes(): unknown[] {
    return [...this.capture.classes];
  }

  /** The values' places in the snapshot, or nothing if they cannot travel. */
  add(values: readonly unknown[]): Slot[] {
    try {
      return this.canTravel ? this.capture.copy(values) : [];
    } catch (error) {
      if (!(error instanceof CannotTravel)) throw error;
      this.canTravel = false;
      this.capture.warnings.clear();
      this.warn(`A closure cannot be copied to the workers, so its job runs on the calling thread: ${error.message}.`);
      return [];
    } finally {
      for (const message of this.capture.warnings) this.warn(message);
      this.capture.warnings.clear();
    }
  }

  /** Merges what a task's delivery gathered. */
  mergeAccumulators(bytes: Uint8Array): void {
    for (const [id, copy] of decode<[number, never][]>(bytes, originalClasses))
      this.capture.accumulators.get(id)?.merge(copy);
  }
}

/** One task's own copy of a shipment. */
export class Delivery implements ClassTable {
  private readonly copy: Restoration;
  private readonly warn: Warn;
  private readonly unknownClasses = new Set<object>();

  private constructor(snapshot: Snapshot, task: TaskIdentity, warn: Warn) {
    this.copy = new Restoration(snapshot, task, this);
    this.warn = warn;
  }

  static async of(snapshot: Snapshot, task: TaskIdentity, warn: Warn): Promise<Delivery> {
    await loadModules(snapshot);
    return new Delivery(snapshot, task, warn);
  }

  open(slot: Slot): unknown {
    return this.copy.value(slot);
  }

  keyOf(prototype: object): string | undefined {
    const key = this.copy.keyOf(prototype) ?? loadedClasses.keyOf(prototype);
    if (key !== undefined || this.unknownClasses.has(prototype)) return key;
    this.unknownClasses.add(prototype);
    const advice = 'To keep the class, define it outside the closure, or export it from its module.';
    this.warn(`Instances of ${prototype.constructor.name} leave their task as plain objects. ${advice}`);
    return undefined;
  }

  prototypeOf(key: string): object | undefined {
    return this.copy.prototypeOf(key) ?? loadedClasses.prototypeOf(key);
  }

  accumulators(): Uint8Array | undefined {
    const gathered = this.copy.accumulators();
    return gathered.length > 0 ? encode(gathered, this) : undefined;
  }
}
