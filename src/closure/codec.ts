// JavaScript values as bytes. V8's serializer does the work; it drops prototypes, so they are listed beside the value.
import { types } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { SparkError } from '../common/errors.js';
import type { ClassTable } from './classes.js';

/** An object, its class's key, and for a subclass of Date, Map, Set or Error the properties that V8 would drop. */
type Instance = readonly [object: object, key: string | undefined, properties?: PropertyDescriptorMap];

/** Shallow values are walked without noting what was seen, which is much faster, and cannot go round a cycle. */
const UNTRACKED_DEPTH = 3;
const USUAL_PROTOTYPES = new Set<unknown>(
  [Date, Map, Set, RegExp, ArrayBuffer, SharedArrayBuffer].map(({ prototype }) => prototype),
).add(null);
const privacy = new WeakMap<object, boolean>();

export function hasPrivateFields(prototype: object | null): boolean {
  if (prototype === null) return false;
  const has =
    privacy.get(prototype) ??
    (/this\.#/.test(String(prototype.constructor)) || hasPrivateFields(Object.getPrototypeOf(prototype)));
  privacy.set(prototype, has);
  return has;
}

function cannotEncode(what: string, cause?: unknown): SparkError {
  return new SparkError('NOT_SERIALIZABLE', `${what} cannot pass between tasks. Use plain data in its place.`, {
    cause,
  });
}

function instanceOf(object: object, prototype: object, classes: ClassTable): Instance {
  if (hasPrivateFields(prototype)) throw cannotEncode(`A ${prototype.constructor.name}, which has private fields,`);
  const isBuiltIn = types.isDate(object) || types.isMap(object) || types.isSet(object) || types.isNativeError(object);
  const key = /\[native code\] }$/.test(isBuiltIn ? String(prototype.constructor) : '')
    ? undefined
    : classes.keyOf(prototype);
  return isBuiltIn ? [object, key, Object.getOwnPropertyDescriptors(object)] : [object, key];
}

function findInstances(root: unknown, classes: ClassTable): Instance[] {
  const instances: Instance[] = [];
  const seen = new Set<object>();
  const visit = (value: unknown, depth: number): void => {
    if (typeof value !== 'object' || value === null) return;
    const prototype = Object.getPrototypeOf(value);
    const isPlain = prototype === Array.prototype || prototype === Object.prototype;
    if (depth > UNTRACKED_DEPTH || !isPlain) {
      if (seen.has(value) || ArrayBuffer.isView(value)) return;
      seen.add(value);
    }
    if (!isPlain && !USUAL_PROTOTYPES.has(prototype)) instances.push(instanceOf(value, prototype, classes));
    if (Array.isArray(value)) for (let i = 0; i < value.length; i++) visit(value[i], depth + 1);
    else for (const part of Object.values(value)) visit(part, depth + 1);
    if (value instanceof Map || value instanceof Set) for (const part of value) visit(part, depth + 1);
  };
  visit(root, 0);
  return instances;
}

export function encode(value: unknown, classes: ClassTable): Uint8Array {
  try {
    return serialize([value, findInstances(value, classes)]);
  } catch (error) {
    if (error instanceof SparkError || !(error instanceof Error)) throw error;
    const what = /^(.*) could not be cloned/s.exec(error.message)?.[1].slice(0, 60);
    throw cannotEncode(what === undefined ? 'A value nested this deeply' : `The value ${what}`, error);
  }
}

/** `T` is what was encoded. */
export function decode<T>(bytes: Uint8Array, classes: Pick<ClassTable, 'prototypeOf'>): T {
  // Binary values become views of the bytes, which must therefore be nobody else's.
  const [value, instances]: [T, Instance[]] = deserialize(new Uint8Array(bytes));
  for (const [object, key, properties] of instances) {
    if (properties) Object.defineProperties(object, properties);
    if (key === undefined) continue;
    const prototype = classes.prototypeOf(key);
    if (!prototype) {
      const name = key.split('#')[0];
      throw new SparkError('NOT_SERIALIZABLE', `The data holds a ${name}, and this job was not given that class.`);
    }
    Object.setPrototypeOf(object, prototype);
  }
  return value;
}
