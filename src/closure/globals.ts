// The values that every thread has of its own, such as `Math.max` and `Symbol.iterator`, and the path to each.
import { runInNewContext } from 'node:vm';
import { isObject } from './exports.js';

const NODE_GLOBALS = `AbortController AbortSignal Blob Buffer TextDecoder TextEncoder URL URLSearchParams atob btoa
  clearImmediate clearInterval clearTimeout crypto fetch global performance process queueMicrotask setImmediate
  setInterval setTimeout structuredClone`;

let standardNames: ReadonlySet<string> | undefined;
let paths: Map<unknown, readonly string[]> | undefined;

function standardGlobals(): ReadonlySet<string> {
  standardNames ??= new Set([
    ...runInNewContext('Object.getOwnPropertyNames(globalThis)'),
    ...NODE_GLOBALS.split(/\s+/),
  ]);
  return standardNames;
}

export const isStandardGlobal = (name: string): boolean => standardGlobals().has(name);

function findPaths(): Map<unknown, readonly string[]> {
  const found = new Map<unknown, readonly string[]>();
  const queue = [...standardGlobals()].map((name): [unknown, string[]] => [Reflect.get(globalThis, name), [name]]);
  for (const [value, path] of queue) {
    if (!(isObject(value) || typeof value === 'symbol') || found.has(value)) continue;
    found.set(value, path);
    const hasMembers = path.length === 1 ? value !== globalThis : path.length === 2 && path[1] === 'prototype';
    if (!hasMembers || !isObject(value)) continue;
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(value)))
      if (name !== 'mainModule') queue.push([member.value, [...path, name]]);
  }
  return found;
}

export function globalPathOf(value: object | symbol): readonly string[] | undefined {
  paths ??= findPaths();
  return paths.get(value);
}
