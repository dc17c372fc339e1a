// What the exact and the approximate percentiles share: their fractions, and values seen as doubles.

import { storageOf } from '../../columnar/vector.js';
import { arrayType, type DataType, DOUBLE } from '../../types/data-type.js';
import { decimalToDouble, doubleToDecimal, rescale } from '../../types/decimal.js';
import type { Value } from '../../types/value.js';
import type { CallInfo, CallSite } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { constant, type Family, toFamily } from '../parameters.js';

export const FRACTIONS = constant<Family>({
  name: 'DOUBLE or ARRAY<DOUBLE>',
  admit: (type, ansi) => toFamily(type.kind === 'array' ? arrayType(DOUBLE) : DOUBLE).admit(type, ansi),
});

/** `element`, or an array of it when the second argument is an array of fractions. */
export function typePerFraction(site: CallSite, element: DataType): DataType {
  const given = site.constant(1);
  if (given === null) throw typeMismatch(site, 'UNEXPECTED_NULL', 'the percentage cannot be NULL');
  if (![given].flat().every((fraction) => Number(fraction) >= 0 && Number(fraction) <= 1))
    throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'a percentage must be from 0 to 1');
  return Array.isArray(given) ? arrayType(element, false) : element;
}

export function perFraction(call: CallInfo, find: (fraction: number) => Value): Value {
  const given = call.constant(1);
  if (!Array.isArray(given)) return find(Number(given));
  return given.length === 0 ? null : given.map((fraction) => find(Number(fraction)));
}

export function toDouble(value: Value, type: DataType): number {
  return type.kind === 'decimal' && typeof value === 'bigint' ? decimalToDouble(value, type.scale) : Number(value);
}

/** A type that counts whole units drops the fraction. */
export function fromDouble(value: number, type: DataType): Value {
  if (type.kind === 'decimal') {
    const digits = doubleToDecimal(value);
    return digits ? rescale(digits.unscaled, digits.scale, type.scale) : null;
  }
  if (storageOf(type) === 'int64') return BigInt(Math.min(Math.trunc(value), 2 ** 63)) - BigInt(value >= 2 ** 63);
  return type.kind === 'double' ? value : type.kind === 'float' ? Math.fround(value) : Math.trunc(value);
}
