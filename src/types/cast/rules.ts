// Which casts exist. What they do to a value is in converter.ts.
import {
  type DataType,
  type DecimalType,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  sameType,
} from '../data-type.js';
import { decimalHolds, decimalTypeFor } from '../decimal.js';

/** A bad value is an error under `ansi` and NULL under `try`. Under `legacy` it is NULL or wraps around. */
export type CastMode = 'ansi' | 'legacy' | 'try';

/** Each of these widens to the ones after it. */
export const NUMERIC_PRECEDENCE: readonly DataType['kind'][] = [
  'tinyint',
  'smallint',
  'int',
  'bigint',
  'float',
  'double',
];

type CastTest = (from: DataType, to: DataType) => boolean;

const never: CastTest = () => false;

export function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === 'void' || to.kind === 'string') return true;
  if (isNested(from) || isNested(to)) {
    const givesNull: CastTest = mode === 'ansi' ? never : (a, b) => castMayGiveNull(a, b, 'legacy');
    return castsPartByPart(from, to, (a, b) => canCast(a, b, mode), givesNull);
  }
  return canCastStrictly(from, to) || (mode === 'legacy' && canCastLeniently(from, to));
}

function canCastStrictly(from: DataType, to: DataType): boolean {
  if (from.kind === to.kind) return true;
  if (from.kind === 'string') return to.kind !== 'void';
  if (isDatetime(from) && isDatetime(to)) return true;
  const isNumberLike = (type: DataType): boolean => type.kind === 'boolean' || type.kind === 'timestamp';
  const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';
  if (isNumeric(from)) return isNumeric(to) || isNumberLike(to) || (isExact(from) && isAnsiInterval(to));
  return (isNumberLike(from) && isNumeric(to)) || (isAnsiInterval(from) && isExact(to));
}

function canCastLeniently(from: DataType, to: DataType): boolean {
  if (from.kind === 'date') return to.kind === 'boolean' || isNumeric(to);
  if (from.kind === 'timestamp') return to.kind === 'boolean';
  if (from.kind === 'boolean') return to.kind === 'timestamp';
  return isIntegral(from) && to.kind === 'binary';
}

/** Whether two nested types have one shape, each pair of parts passes `test`, and no NULL lands where none may be. */
function castsPartByPart(from: DataType, to: DataType, test: CastTest, givesNull = never): boolean {
  const fits = (a: DataType, aNullable: boolean, b: DataType, bNullable: boolean): boolean =>
    test(a, b) && (bNullable || !(aNullable || givesNull(a, b)));
  if (from.kind === 'array' && to.kind === 'array') {
    return fits(from.element, from.containsNull, to.element, to.containsNull);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const keysFit = test(from.key, to.key) && !givesNull(from.key, to.key);
    return keysFit && fits(from.value, from.valueContainsNull, to.value, to.valueContainsNull);
  }
  if (from.kind !== 'struct' || to.kind !== 'struct' || from.fields.length !== to.fields.length) return false;
  return from.fields.every((each, i) => fits(each.type, each.nullable, to.fields[i].type, to.fields[i].nullable));
}

/** Whether the cast of a value that is not NULL counts as nullable. Like Spark, this errs on the side of yes. */
export function castMayGiveNull(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === 'void' || sameType(from, to)) return false;
  if (from.kind === 'string') return to.kind !== 'binary' && to.kind !== 'string';
  if (mode === 'try') return !canUpCast(from, to);
  if (to.kind === 'string') return false;
  if (from.kind === 'date') return to.kind !== 'timestamp';
  if (to.kind === 'date') return from.kind !== 'timestamp';
  if (to.kind === 'decimal') return !alwaysFitsDecimal(from, to);
  if (from.kind === 'timestamp') return isIntegral(to) && to.kind !== 'bigint';
  if (to.kind === 'timestamp') return isFloating(from);
  return (isFloating(from) || from.kind === 'decimal') && isIntegral(to);
}

function alwaysFitsDecimal(from: DataType, to: DecimalType): boolean {
  const wholeDigits = to.precision - to.scale;
  if (from.kind === 'boolean') return wholeDigits > 0;
  if (!isIntegral(from) && from.kind !== 'decimal') return false;
  const { precision, scale } = decimalTypeFor(from);
  // Rounding may carry into one more whole digit.
  return decimalHolds(to, from) || wholeDigits > precision - scale;
}

/** Whether the cast cannot truncate or fail: the test for a view whose table has changed under it. */
export function canUpCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') return true;
  if (isNested(from)) return castsPartByPart(from, to, canUpCast);
  if (to.kind === 'decimal') return (isIntegral(from) || from.kind === 'decimal') && decimalHolds(to, from);
  if (from.kind === to.kind || to.kind === 'string') return true;
  if (from.kind === 'decimal') {
    return isIntegral(to) && from.scale === 0 && from.precision < decimalTypeFor(to).precision;
  }
  if (isNumeric(from) && isNumeric(to)) {
    return NUMERIC_PRECEDENCE.indexOf(from.kind) < NUMERIC_PRECEDENCE.indexOf(to.kind);
  }
  if (isDatetime(from) && isDatetime(to)) return to.kind !== 'date';
  return (from.kind === 'timestamp' && to.kind === 'bigint') || (from.kind === 'bigint' && to.kind === 'timestamp');
}

/** Whether INSERT may put a value of one type in a column of the other, under ANSI store assignment. */
export function canStoreAssign(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') return true;
  if (isNested(from)) return castsPartByPart(from, to, canStoreAssign);
  if (from.kind === to.kind || to.kind === 'string') return true;
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}
