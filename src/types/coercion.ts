// The types that Spark picks when values of different types meet.
import { canStoreAssign, castMayGiveNull, NUMERIC_PRECEDENCE } from './cast/rules.js';
import {
  arrayType,
  BIGINT,
  type DataType,
  DOUBLE,
  field,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  mapType,
  STRING,
  type StructField,
  sameType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
  withNullsOf,
} from './data-type.js';
import { decimalHolds, decimalTypeFor, widerDecimal } from './decimal.js';
import { typeSpanning } from './interval/units.js';

type Merge = (a: DataType, b: DataType) => DataType | undefined;

/** The narrowest type that holds both, without making up a new decimal type or going through strings. */
export function tightestCommonType(a: DataType, b: DataType, ansi = true): DataType | undefined {
  if (a === b || b.kind === 'void') return a;
  if (a.kind === 'void') return b;
  if (isNested(a)) return mergeParts(a, b, (x, y) => tightestCommonType(x, y, ansi));
  if (sameType(a, b)) return withNullsOf(a, b);
  if (a.kind === 'string' && b.kind === 'string') return STRING;
  if (a.kind === 'decimal') return isIntegral(b) && decimalHolds(a, b) ? a : undefined;
  if (b.kind === 'decimal') return isIntegral(a) && decimalHolds(b, a) ? b : undefined;
  if (isNumeric(a) && isNumeric(b)) {
    const wider = NUMERIC_PRECEDENCE.indexOf(a.kind) > NUMERIC_PRECEDENCE.indexOf(b.kind) ? a : b;
    return ansi && wider.kind === 'float' ? DOUBLE : wider;
  }
  if (isDatetime(a) && isDatetime(b)) {
    return a.kind === 'timestamp' || b.kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
  }
  return isAnsiInterval(a) && isAnsiInterval(b) ? typeSpanning([a.start, a.end, b.start, b.end]) : undefined;
}

function widerWithDecimal(a: DataType, b: DataType): DataType | undefined {
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  return isFloating(a) || isFloating(b) ? DOUBLE : widerDecimal(decimalTypeFor(a), decimalTypeFor(b));
}

/** Applies `choose` to the type that meets a string, when that is a plain one. */
function withString(a: DataType, b: DataType, choose: (other: DataType) => DataType | undefined): DataType | undefined {
  if (a.kind !== 'string' && b.kind !== 'string') return undefined;
  const other = a.kind === 'string' ? b : a;
  return isNested(other) || other.kind === 'interval' ? undefined : choose(other);
}

function ansiStringTarget(other: DataType): DataType | undefined {
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return isAnsiInterval(other) ? undefined : other;
}

function legacyStringTarget(other: DataType): DataType | undefined {
  return other.kind === 'boolean' || other.kind === 'binary' ? undefined : STRING;
}

/** A decimal with no fraction counts as an integer here, so `'3.4' = 3BD` holds as `'3.4' = 3` does. */
function legacyComparedStringTarget(other: DataType): DataType | undefined {
  if (isAnsiInterval(other)) return undefined;
  return other.kind === 'decimal' && other.scale > 0 ? DOUBLE : other;
}

/** Merges two nested types of one shape part by part. Field names must agree but for case. */
function mergeParts(a: DataType, b: DataType, merge: Merge, ignoresNames = false): DataType | undefined {
  const gainsNull = (x: DataType, y: DataType, merged: DataType): boolean =>
    castMayGiveNull(x, merged, 'legacy') || castMayGiveNull(y, merged, 'legacy');
  if (a.kind === 'array' && b.kind === 'array') {
    const element = merge(a.element, b.element);
    return element && arrayType(element, a.containsNull || b.containsNull || gainsNull(a.element, b.element, element));
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const key = merge(a.key, b.key);
    const value = merge(a.value, b.value);
    if (!key || !value || gainsNull(a.key, b.key, key)) return undefined;
    return mapType(key, value, a.valueContainsNull || b.valueContainsNull || gainsNull(a.value, b.value, value));
  }
  if (a.kind !== 'struct' || b.kind !== 'struct' || a.fields.length !== b.fields.length) return undefined;
  const fields: StructField[] = [];
  for (const [i, x] of a.fields.entries()) {
    const y = b.fields[i];
    const type = ignoresNames || x.name.toLowerCase() === y.name.toLowerCase() ? merge(x.type, y.type) : undefined;
    if (!type) return undefined;
    fields.push(field(x.name, type, x.nullable || y.nullable || gainsNull(x.type, y.type, type)));
  }
  return structType(fields);
}

/** A type for both, as UNION and CASE find it. A string takes on the other type in ANSI mode, and wins otherwise. */
export function widerType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  return (
    tightestCommonType(a, b, ansi) ??
    widerWithDecimal(a, b) ??
    withString(a, b, ansi ? ansiStringTarget : legacyStringTarget) ??
    mergeParts(a, b, (x, y) => widerType(x, y, ansi))
  );
}

function mergeAll(types: readonly DataType[], merge: Merge): DataType | undefined {
  return types.reduce<DataType | undefined>((merged, type) => merged && merge(merged, type), VOID);
}

function holdsStrings(type: DataType): boolean {
  return type.kind === 'array' ? holdsStrings(type.element) : type.kind === 'string';
}

export function commonType(types: readonly DataType[], ansi: boolean): DataType | undefined {
  // INT and DATE have no common type, yet with a string among them all three become strings: so strings go first.
  const ordered = ansi ? types : [...types.filter(holdsStrings), ...types.filter((type) => !holdsStrings(type))];
  return mergeAll(ordered, (a, b) => widerType(a, b, ansi));
}

/** The first of some types that differ only in the names of their fields, which is enough for UNION, IN and `=`. */
export function sharedShape(types: readonly DataType[]): DataType | undefined {
  const merge: Merge = (a, b) => (isNested(a) ? mergeParts(a, b, merge, true) : sameType(a, b) ? a : undefined);
  return mergeAll(types, (a, b) => (a.kind === 'void' ? b : merge(a, b)));
}

/** As `commonType`, but a string mixes with nothing else: the rule of greatest, least and array_contains. */
export function commonTypeWithoutStrings(types: readonly DataType[], ansi = true): DataType | undefined {
  const merge: Merge = (a, b) => tightestCommonType(a, b, ansi) ?? widerWithDecimal(a, b) ?? mergeParts(a, b, merge);
  return mergeAll(types, merge);
}

/** The type that both sides of `=` or `<` are cast to. */
export function comparisonType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  return (
    tightestCommonType(a, b, ansi) ??
    widerWithDecimal(a, b) ??
    withString(a, b, ansi ? ansiStringTarget : legacyComparedStringTarget) ??
    sharedShape([a, b])
  );
}

/** As `comparisonType`, for `=` and `<=>` alone: outside ANSI mode these also compare a boolean with a number. */
export function equalityType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (!ansi && a.kind === 'boolean' && isNumeric(b)) return b;
  if (!ansi && b.kind === 'boolean' && isNumeric(a)) return a;
  return comparisonType(a, b, ansi);
}

/** The type that an argument takes on where a function expects `expected`, if Spark casts it unasked. */
export function implicitCast(from: DataType, expected: DataType, ansi: boolean): DataType | undefined {
  if (sameType(from, expected)) return from;
  if (from.kind === 'void') return expected;
  return (ansi ? castsImplicitlyInAnsi(from, expected) : castsImplicitlyInLegacy(from, expected))
    ? expected
    : undefined;
}

function castsImplicitlyInAnsi(from: DataType, to: DataType): boolean {
  if (from.kind === 'string') return !isNested(to) && to.kind !== 'interval' && to.kind !== 'void';
  return canStoreAssign(from, to);
}

function castsImplicitlyInLegacy(from: DataType, to: DataType): boolean {
  const casts = (a: DataType, b: DataType): boolean => implicitCast(a, b, false) !== undefined;
  if (from.kind === 'array') return to.kind === 'array' && casts(from.element, to.element);
  if (from.kind === 'map') return to.kind === 'map' && casts(from.key, to.key) && casts(from.value, to.value);
  if (from.kind === 'struct' || from.kind === 'interval') return false;
  if (from.kind === 'string' && (isNumeric(to) || isDatetime(to) || to.kind === 'binary')) return true;
  return canStoreAssign(from, to);
}
