// The order and the equality of values, as sorting, grouping and joining see them.
import type { DataType } from './data-type.js';
import type { Value } from './value.js';

export type Comparator = (a: Value, b: Value) => number;
/** A primitive that two values share exactly when SQL groups them together. */
export type Identity = string | number | bigint | boolean | null;

const CALENDAR_INTERVAL_PARTS: readonly DataType[] = [{ kind: 'int' }, { kind: 'int' }, { kind: 'bigint' }];
const FIRST_SURROGATE = 0xd800;
const PAST_SURROGATES = 0xe000;

/** Ascending order, with NULL first. */
export function comparatorFor(type: DataType): Comparator {
  // The type says which form its values have.
  const compare = comparePresent(type) as Comparator;
  return (a, b) => (a === null || b === null ? Number(a !== null) - Number(b !== null) : compare(a, b));
}

function comparePresent(type: DataType): (a: never, b: never) => number {
  switch (type.kind) {
    case 'float':
    case 'double':
      return compareDoubles;
    case 'string':
      return compareStrings;
    case 'binary':
      return Buffer.compare;
    case 'array':
      return compareLists(comparatorFor(type.element));
    case 'map':
      return compareLists(compareTuples([type.key, type.value]));
    case 'struct':
      return compareTuples(type.fields.map((each) => each.type));
    case 'interval':
      return compareTuples(CALENDAR_INTERVAL_PARTS);
    default:
      return <T extends number | bigint | boolean>(a: T, b: T) => (a < b ? -1 : a > b ? 1 : 0);
  }
}

/** NaN equals itself and is greater than all else; the two zeros are equal. */
export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  return a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** The order of UTF-8 bytes. It differs from JavaScript's only in putting surrogate pairs after U+E000 to U+FFFF. */
function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x !== y) return utf8Rank(x) - utf8Rank(y);
  }
  return a.length - b.length;
}

function utf8Rank(unit: number): number {
  return unit >= FIRST_SURROGATE && unit < PAST_SURROGATES ? unit + 0x10000 : unit;
}

function compareLists<T>(compare: (a: T, b: T) => number): (a: readonly T[], b: readonly T[]) => number {
  return (a, b) => {
    const shared = Math.min(a.length, b.length);
    for (let i = 0; i < shared; i++) {
      const order = compare(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };
}

function compareTuples(types: readonly DataType[]): (a: readonly Value[], b: readonly Value[]) => number {
  const comparators = types.map(comparatorFor);
  return (a, b) => {
    for (let i = 0; i < comparators.length; i++) {
      const order = comparators[i](a[i], b[i]);
      if (order !== 0) return order;
    }
    return 0;
  };
}

/** The one of a group of equal values that stands for them all: -0.0 becomes 0.0, at any depth. */
export function representative(value: Value): Value {
  if (typeof value === 'number') return value + 0;
  return Array.isArray(value) ? value.map(representative) : value;
}

/** Keys for a `Map` or `Set`, which already treat NaN as one value and the two zeros as one. */
export function identityOf(type: DataType): (value: Value) => Identity {
  // The type says which form its values have.
  const identify = identifyPresent(type) as (value: Value) => Identity;
  return (value) => (value === null ? null : identify(value));
}

function identifyPresent(type: DataType): (value: never) => Identity {
  switch (type.kind) {
    case 'binary':
      return (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    case 'array': {
      const identify = identityOf(type.element);
      return (elements: readonly Value[]) => joinIdentities(elements.map(identify));
    }
    case 'map': {
      // Maps with the same entries are one group whatever their order.
      const identify = identifyTuple([type.key, type.value]);
      return (entries: readonly (readonly Value[])[]) => joinIdentities(entries.map(identify).sort());
    }
    case 'struct':
      return identifyTuple(type.fields.map((each) => each.type));
    case 'interval':
      return identifyTuple(CALENDAR_INTERVAL_PARTS);
    default:
      return (value: Identity) => value;
  }
}

function identifyTuple(types: readonly DataType[]): (values: readonly Value[]) => string {
  const identifiers = types.map(identityOf);
  return (values) => joinIdentities(identifiers.map((identify, i) => identify(values[i])));
}

/** A string goes in with its length, so that no text can pass for a separator or a NULL. */
function joinIdentities(parts: readonly Identity[]): string {
  return parts.map((part) => (typeof part === 'string' ? `${part.length}:${part}` : String(part))).join();
}
