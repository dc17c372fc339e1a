// Builds one task's copy of a snapshot. Each value is made empty first and filled later, so cycles need no care.
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { receiveBroadcast } from './broadcast.js';
import { type ClassTable, originalClasses, prototypeOfClass } from './classes.js';
import { importFrom, loadedModule } from './modules.js';
import { sharedValue } from './shared.js';
import type {
  ClonedNode,
  FunctionCode,
  FunctionNode,
  ObjectNode,
  Property,
  Slot,
  Snapshot,
  SnapshotNode,
} from './snapshot.js';
import { TaskContext, type TaskIdentity } from './task-context.js';

/** Gives a function that sets the code's variables, and one that evaluates the code among them. */
type Factory = () => [assign: (...values: unknown[]) => void, evaluate: () => object];

/** Copies made by one factory share their compiled code, so a later task finds it optimized. */
const factories = new Map<string, Factory>();

function factoryFor({ text, form, isStrict, variables, url, line, column }: FunctionCode): Factory {
  const [open, close] = form === 'method' ? '{}' : '()';
  const assign = `function () { [${variables}] = arguments; }`;
  const body = `${isStrict ? "'use strict';" : ''} return [${assign}, () => (${open}\n${' '.repeat(column)}${text}\n${close})];`;
  const key = `${url}:${line}${body}`;
  const factory =
    factories.get(key) ?? (compileFunction(body, variables, { filename: url, lineOffset: line - 1 }) as Factory);
  factories.set(key, factory);
  return factory;
}

function soleMethod(holder: object): object {
  const { value, get, set } = Object.getOwnPropertyDescriptor(holder, Reflect.ownKeys(holder)[0]) ?? {};
  return value ?? get ?? set;
}

const member = (holder: unknown, name: string): unknown => Reflect.get(Object(holder), name);

export class Restoration {
  private readonly snapshot: Snapshot;
  private readonly task: TaskIdentity;
  private readonly classes: ClassTable;
  private readonly values = new Map<number, unknown>();
  private readonly classKeys = new Map<object, string>();
  private readonly keysByNode: ReadonlyMap<number, string>;
  private readonly unfilled: (() => void)[] = [];

  /** The snapshot's modules must have been loaded. `classes` decodes its broadcast variables. */
  constructor(snapshot: Snapshot, task: TaskIdentity, classes: ClassTable) {
    this.snapshot = snapshot;
    this.task = task;
    this.classes = classes;
    this.keysByNode = new Map([...snapshot.classes].map(([key, node]) => [node, key]));
  }

  value(slot: Slot): unknown {
    const value = this.shell(slot);
    while (this.unfilled.length > 0) this.unfilled.pop()?.();
    return value;
  }

  keyOf(prototype: object): string | undefined {
    return this.classKeys.get(prototype);
  }

  prototypeOf(key: string): object | undefined {
    const node = this.snapshot.classes.get(key);
    return node === undefined ? undefined : prototypeOfClass(this.value([node]));
  }

  /** The accumulators that this task's closures can reach, each with its id. */
  accumulators(): [id: number, copy: unknown][] {
    return [...this.snapshot.accumulators].flatMap(([id, node]) =>
      this.values.has(node) ? [[id, this.values.get(node)]] : [],
    );
  }

  private shell(slot: Slot): unknown {
    if (typeof slot !== 'object' || slot === null) return slot;
    const [index] = slot;
    if (this.values.has(index)) return this.values.get(index);
    const value = this.create(this.snapshot.nodes[index]);
    this.values.set(index, value);
    const [key, prototype] = [this.keysByNode.get(index), prototypeOfClass(value)];
    if (key !== undefined && prototype) this.classKeys.set(prototype, key);
    return value;
  }

  private create(node: SnapshotNode): unknown {
    switch (node.kind) {
      case 'function':
        return this.createFunction(node);
      case 'prototype':
        return prototypeOfClass(this.shell(node.of));
      case 'bound':
        return Reflect.apply(
          Function.prototype.bind,
          this.shell(node.target),
          node.args.map((arg) => this.shell(arg)),
        );
      case 'export': {
        const { module, name } = node.source;
        return name === undefined ? loadedModule(module) : member(loadedModule(module), name);
      }
      case 'loader':
        return node.loader === 'require'
          ? createRequire(node.parent)
          : (specifier: string) => importFrom(specifier, node.parent);
      case 'global':
        return node.path.reduce(member, globalThis);
      case 'symbol':
        return Symbol.for(node.key);
      case 'shared':
        return this.ownVersionOf(sharedValue(node.name));
      case 'broadcast':
        return receiveBroadcast(node.id, node.bytes, this.classes);
      case 'cloned':
        return this.fillLater(structuredClone(node.value), node);
      default:
        return this.createObject(node);
    }
  }

  /** Two of the shared values stand for something that each task has its own of. */
  private ownVersionOf(shared: unknown): unknown {
    if (shared === TaskContext) return { get: () => new TaskContext(this.task) };
    return shared === originalClasses ? this.classes : shared;
  }

  private createObject(node: ObjectNode): object {
    const { kind, items } = node;
    const object = kind === 'map' ? new Map() : kind === 'set' ? new Set() : kind === 'array' ? ([] as unknown[]) : {};
    this.unfilled.push(() => {
      if (Array.isArray(object)) for (const item of items) object.push(this.shell(item));
      else if (object instanceof Set) for (const item of items) Set.prototype.add.call(object, this.shell(item));
      else
        for (let i = 0; i < items.length; i += 2)
          Map.prototype.set.call(object, this.shell(items[i]), this.shell(items[i + 1]));
    });
    return this.fillLater(object, node);
  }

  private fillLater(object: object, { properties, prototype }: ObjectNode | ClonedNode): object {
    this.unfilled.push(() => {
      this.define(object, properties);
      // A slot in this place was made from a prototype.
      if (prototype !== undefined) Object.setPrototypeOf(object, this.shell(prototype) as object | null);
    });
    return object;
  }

  private createFunction({ name, code, values, statics, members }: FunctionNode): object {
    const [assign, evaluate] = factoryFor(code)();
    assign(...values.map((slot, at) => (code.needed.includes(code.variables[at]) ? this.shell(slot) : undefined)));
    const fn = code.form === 'method' ? soleMethod(evaluate()) : evaluate();
    Object.defineProperty(fn, 'name', { value: name });
    this.unfilled.push(() => {
      assign(...values.map((slot) => this.shell(slot)));
      this.define(fn, statics);
      this.define(prototypeOfClass(fn) ?? {}, members);
    });
    return fn;
  }

  private define(object: object, properties: readonly Property[]): void {
    for (const property of properties) {
      const content =
        'value' in property
          ? { value: this.shell(property.value), writable: true }
          : { get: this.shell(property.get), set: this.shell(property.set) };
      // The slots were made from a key and its descriptor. A built-in's fixed property only takes the new value.
      const [key, descriptor] = [this.shell(property.key) as PropertyKey, content as PropertyDescriptor];
      if (!Reflect.defineProperty(object, key, { ...descriptor, enumerable: property.enumerable, configurable: true }))
        Reflect.set(object, key, descriptor.value);
    }
  }
}
