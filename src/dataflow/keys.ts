// Keys compare by value: two arrays, objects or dates with equal contents are the same key.

import { SparkError } from '../common/errors.js';
import { Timestamp } from '../types/javascript/timestamp.js';
import { StringIndex } from './string-index.js';

const microsOf = (date: Date): number | bigint =>
  date instanceof Timestamp ? date.epochMicros : BigInt(date.getTime() || 0) * 1000n;

/** Text that is equal exactly when the keys are. */
function canonical(key: unknown): string {
  if (typeof key === 'string') return `${key.length}"${key}`;
  if (typeof key === 'bigint') return `${key}n`;
  if (typeof key !== 'object' || key === null) return String(key);
  if (Array.isArray(key)) {
    let text = '[';
    for (const part of key) text += `${canonical(part)},`;
    return `${text}]`;
  }
  if (key instanceof Date) return `@${microsOf(key)}`;
  if (ArrayBuffer.isView(key)) return `x${Buffer.from(key.buffer, key.byteOffset, key.byteLength).toString('hex')}`;
  if (key instanceof RegExp) return canonical(String(key));
  const parts = key instanceof Map || key instanceof Set ? [...key] : Object.entries(key);
  return `${key.constructor?.name ?? 'Object'}{${parts.map(canonical).sort()}}`;
}

/** Numbers distinct keys from zero, in the order in which they come. */
export class KeyIndex<K> {
  readonly keys: K[] = [];
  private readonly strings = new StringIndex(this.keys);
  private readonly primitives = new Map<unknown, number>();
  private readonly composites = new Map<unknown, number>();

  indexOf(key: K): number {
    if (typeof key === 'string') return this.strings.placeOf(key);
    const isComposite = typeof key === 'object' && key !== null;
    const indexes = isComposite ? this.composites : this.primitives;
    const identity = isComposite ? canonical(key) : key;
    const known = indexes.get(identity);
    if (known !== undefined) return known;
    indexes.set(identity, this.keys.length);
    return this.keys.push(key) - 1;
  }
}

export const sameKey = (a: unknown, b: unknown): boolean => canonical(a) === canonical(b);

const doubleBits = new DataView(new ArrayBuffer(8));

/** Java's `hashCode` for numbers, strings, booleans and null, so those keys go to the partitions that Spark gives them. */
export function hashCode(key: unknown): number {
  if (key === null || key === undefined) return 0;
  if (typeof key === 'boolean') return key ? 1231 : 1237;
  if (typeof key === 'bigint') return Number(BigInt.asIntN(32, key ^ (key >> 32n)));
  if (typeof key === 'number') {
    if ((key | 0) === key) return key | 0;
    if (Number.isSafeInteger(key)) return hashCode(BigInt(key));
    doubleBits.setFloat64(0, Number.isNaN(key) ? Number.NaN : key);
    return doubleBits.getInt32(0) ^ doubleBits.getInt32(4);
  }
  const text = typeof key === 'string' ? key : canonical(key);
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

const isNumeric = (value: unknown): value is number | bigint => typeof value === 'number' || typeof value === 'bigint';
const kindOf = (value: unknown): string =>
  typeof value === 'object' ? (value?.constructor?.name ?? 'object') : typeof value;

/** Nulls come first and NaN last. Arrays order as tuples do, and other objects by their `compareTo` method. */
export function compareKeys(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a > b ? 1 : 0;
  if (isNumeric(a) && isNumeric(b)) return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  if (a === null || a === undefined || b === null || b === undefined)
    return Number((a ?? null) !== null) - Number((b ?? null) !== null);
  if (typeof a === 'boolean' && typeof b === 'boolean') return Number(a) - Number(b);
  if (a instanceof Date && b instanceof Date) return compareKeys(microsOf(a), microsOf(b));
  if (a instanceof Uint8Array && b instanceof Uint8Array) return Buffer.compare(a, b);
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compareKeys(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  if (typeof a === 'object' && 'compareTo' in a && typeof a.compareTo === 'function') return a.compareTo(b);
  const advice = 'Sort by numbers, strings, dates or arrays of them, or give the class a compareTo method.';
  throw new SparkError(
    'INVALID_OPERATION',
    `Values of the types ${kindOf(a)} and ${kindOf(b)} have no order. ${advice}`,
  );
}
