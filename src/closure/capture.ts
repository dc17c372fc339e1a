// Copies values, and whatever they can reach, into a snapshot.
import { types } from 'node:util';
import { SparkError } from '../common/errors.js';
import { AccumulatorV2, accumulatorId } from './accumulator.js';
import { Broadcast } from './broadcast.js';
import { CannotTravel, captureFunction, type Recorder } from './capture-function.js';
import { identify, prototypeOfClass } from './classes.js';
import { hasPrivateFields } from './codec.js';
import { exportNameOf, isObject, noteRequiredModules } from './exports.js';
import { globalPathOf } from './globals.js';
import { DRIVER_ONLY, sharedName } from './shared.js';
import type { ObjectNode, Property, Slot, Snapshot, SnapshotNode } from './snapshot.js';

const USUAL_PROTOTYPES = { object: Object, array: Array, map: Map, set: Set };

function kindOf(value: object): ObjectNode['kind'] | 'cloned' {
  if (Array.isArray(value)) return 'array';
  if (types.isMap(value)) return 'map';
  if (types.isSet(value)) return 'set';
  const tests = [types.isDate, types.isRegExp, types.isNativeError, types.isAnyArrayBuffer, ArrayBuffer.isView];
  return tests.some((test) => test(value)) ? 'cloned' : 'object';
}

/** An object of a built-in class, or with private fields, has state that cannot be read from outside. */
function hasHiddenState(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (types.isProxy(value) || hasPrivateFields(prototype)) return true;
  for (let each = prototype; each && Object.getPrototypeOf(each); each = Object.getPrototypeOf(each)) {
    const isBuiltIn = globalPathOf(each) || exportNameOf(each.constructor)?.module.specifier.match(/^(node:)?\w+$/);
    if (isBuiltIn || /\[native code\] }$/.test(String(each.constructor))) return true;
  }
  return false;
}

export class Capture implements Recorder {
  readonly warnings = new Set<string>();
  readonly accumulators = new Map<number, AccumulatorV2<unknown, unknown>>();
  readonly classes = new Set<unknown>();
  mayRunLong = false;
  private readonly nodes: SnapshotNode[] = [];
  private readonly indexes = new Map<object | symbol, number>();
  /** Values that have an index and no node yet, each with the variable that led to it. */
  private readonly pending: [value: object | symbol, index: number, variable: string][] = [];
  private readonly snapshotClasses = new Map<string, number>();
  private readonly emptyAccumulators = new Map<number, number>();
  private variable = '';

  /** Adds the values that the snapshot lacks. Throws `CannotTravel` when something that they reach cannot be copied. */
  copy(values: readonly unknown[]): Slot[] {
    noteRequiredModules();
    const slots = values.map((value) => this.slot(value, ''));
    for (const [value, index, variable] of this.pending) {
      this.variable = variable;
      this.nodes[index] = this.nodeOf(value, index);
    }
    this.pending.length = 0;
    return slots;
  }

  get snapshot(): Snapshot {
    return { nodes: this.nodes, classes: this.snapshotClasses, accumulators: this.emptyAccumulators };
  }

  slot(value: unknown, variable = this.variable): Slot {
    // What is neither an object nor a symbol is one of Slot's primitives.
    if (!isObject(value) && typeof value !== 'symbol') return value as Slot;
    const known = this.indexes.get(value);
    if (known !== undefined) return [known];
    const [index] = this.add({ kind: 'global', path: [] });
    this.indexes.set(value, index);
    this.pending.push([value, index, variable]);
    return [index];
  }

  add(node: SnapshotNode): readonly [number] {
    return [this.nodes.push(node) - 1];
  }

  properties(value: object, keys = Reflect.ownKeys(value)): Property[] {
    return keys.map((key) => {
      const { enumerable = false, get, set, value: held } = Object.getOwnPropertyDescriptor(value, key) ?? {};
      const content = get || set ? { get: this.slot(get), set: this.slot(set) } : { value: this.slot(held) };
      return { key: this.slot(key), enumerable, ...content };
    });
  }

  cannotTravel(what: string): CannotTravel {
    return new CannotTravel(this.variable ? `\`${this.variable}\` holds ${what}` : `it is ${what}`);
  }

  private nodeOf(value: object | symbol, index: number): SnapshotNode {
    const name = sharedName(value);
    if (name !== undefined) return { kind: 'shared', name };
    if (typeof value === 'symbol') return this.symbolNode(value);
    if (DRIVER_ONLY in value) {
      const reason = `A closure uses \`${this.variable}\`, ${value[DRIVER_ONLY]}, and a task cannot start jobs.`;
      throw new SparkError('NOT_SERIALIZABLE', `${reason} Use a join, or collect the data first and broadcast it.`);
    }
    if (Object.hasOwn(value, 'constructor') && prototypeOfClass(value.constructor) === value)
      return { kind: 'prototype', of: this.slot(value.constructor) };
    if (value instanceof AccumulatorV2) return this.accumulatorNode(value, index);
    if (value instanceof Broadcast) return this.broadcastNode(value);
    const path = globalPathOf(value);
    if (path) return { kind: 'global', path };
    const prototype = prototypeOfClass(value);
    if (prototype) {
      this.snapshotClasses.set(identify(prototype), index);
      this.classes.add(value);
    }
    const source = exportNameOf(value);
    if (source) {
      this.mayRunLong = true;
      return { kind: 'export', source };
    }
    return typeof value === 'function' ? captureFunction(value, this) : this.objectNode(value);
  }

  private symbolNode(symbol: symbol): SnapshotNode {
    const [key, path] = [Symbol.keyFor(symbol), globalPathOf(symbol)];
    if (key !== undefined) return { kind: 'symbol', key };
    if (path) return { kind: 'global', path };
    throw this.cannotTravel('a symbol');
  }

  private accumulatorNode(accumulator: AccumulatorV2<unknown, unknown>, index: number): SnapshotNode {
    const id = accumulatorId(accumulator);
    if (id === undefined)
      throw new SparkError(
        'NOT_SERIALIZABLE',
        `Register the accumulator \`${this.variable}\` with sparkContext.register().`,
      );
    this.accumulators.set(id, accumulator);
    this.emptyAccumulators.set(id, index);
    return this.objectNode(accumulator.copyAndReset());
  }

  private broadcastNode({ id, encoded }: Broadcast<unknown>): SnapshotNode {
    if (!encoded)
      throw new SparkError('INVALID_OPERATION', `The broadcast variable \`${this.variable}\` was destroyed.`);
    for (const each of encoded.classes) this.slot(each);
    return { kind: 'broadcast', id, bytes: encoded.bytes };
  }

  private objectNode(value: object): SnapshotNode {
    const kind = kindOf(value);
    const actual = Object.getPrototypeOf(value);
    if (kind === 'object' && hasHiddenState(value))
      throw this.cannotTravel(`a ${value.constructor?.name || 'built-in object'}`);
    if (kind === 'cloned') {
      const properties = ArrayBuffer.isView(value) ? [] : this.properties(value);
      return { kind, value: structuredClone(value), properties, prototype: this.slot(actual) };
    }
    const parts = types.isMap(value) ? [...value].flat() : types.isSet(value) || Array.isArray(value) ? [...value] : [];
    return {
      kind,
      items: parts.map((part) => this.slot(part)),
      properties: kind === 'array' ? [] : this.properties(value),
      prototype: actual === USUAL_PROTOTYPES[kind].prototype ? undefined : this.slot(actual),
    };
  }
}
