// How encoded objects name their classes, so that an instance keeps its class from thread to thread.
import { Timestamp } from '../types/javascript/timestamp.js';
import { exportsOf, isObject } from './exports.js';
import { share, sharedName, sharedValue } from './shared.js';

export interface ClassTable {
  /** Undefined makes the instance a plain object. */
  keyOf(prototype: object): string | undefined;
  prototypeOf(key: string): object | undefined;
}

const ids = new WeakMap<object, string>();
const identified = new Map<string, WeakRef<object>>();
const exportedKeys = new WeakMap<object, string>();
const exportedPrototypes = new Map<string, object>();

export const prototypeOfClass = (value: unknown): object | undefined =>
  typeof value === 'function' && isObject(value.prototype) ? value.prototype : undefined;

/** The key of one of the calling thread's classes. It is the same in every job. */
export function identify(prototype: object): string {
  const key = ids.get(prototype) ?? `${prototype.constructor.name}#${identified.size}`;
  if (!ids.has(prototype)) identified.set(key, new WeakRef(prototype));
  ids.set(prototype, key);
  return key;
}

/** An imported function may return instances of a class that no closure names. Its export is its name then. */
export function noteExportedClasses(url: string, exported: unknown): void {
  for (const [name, value] of [['', exported], ...exportsOf(exported)]) {
    const prototype = prototypeOfClass(value);
    if (!prototype) continue;
    exportedKeys.set(prototype, `${name}#${url}`);
    exportedPrototypes.set(`${name}#${url}`, prototype);
  }
}

/** The classes that a thread has without being sent them. */
export const loadedClasses: ClassTable = {
  keyOf: (prototype) => sharedName(prototype.constructor) ?? exportedKeys.get(prototype),
  prototypeOf: (key) => prototypeOfClass(sharedValue(key)) ?? exportedPrototypes.get(key),
};

/** The user's own classes, as the calling thread has them. In a shipment it stands for each task's own table. */
export const originalClasses: ClassTable = {
  keyOf: (prototype) => ids.get(prototype) ?? loadedClasses.keyOf(prototype) ?? identify(prototype),
  prototypeOf: (key) => identified.get(key)?.deref() ?? loadedClasses.prototypeOf(key),
};

/** For data that tasks will decode: it adds each class to `used`, which must then travel with the job. */
export function recordingClasses(used: Set<unknown>): ClassTable {
  const keyOf = (prototype: object): string => {
    used.add(prototype.constructor);
    return sharedName(prototype.constructor) ?? identify(prototype);
  };
  return { ...originalClasses, keyOf };
}

share({ Timestamp, originalClasses });
