// Numbers in CSV and JSON, which Spark reads more strictly than CAST does.
import { INTEGRAL_BITS } from '../../types/cast/to-integral.js';
import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  type IntegralType,
  MAX_PRECISION,
} from '../../types/data-type.js';
import { decimalTypeFor, digitCount, fitsPrecision, parseDecimal, rescale } from '../../types/decimal.js';

export const INTEGER_TEXT = /^[+-]?\d+$/;

export function integerFromText(text: string, type: IntegralType): number | bigint | undefined {
  if (!INTEGER_TEXT.test(text)) return undefined;
  const value = BigInt(text);
  if (BigInt.asIntN(INTEGRAL_BITS[type.kind], value) !== value) return undefined;
  return type.kind === 'bigint' ? value : Number(value);
}

/** Commas are taken for thousands separators, and surplus digits are rounded half up. */
export function decimalFromText(text: string, { precision, scale }: DecimalType): bigint | undefined {
  const parsed = parseDecimal(text.replaceAll(',', ''));
  if (!parsed || parsed.scale < -MAX_PRECISION) return undefined;
  const unscaled = rescale(parsed.unscaled, parsed.scale, scale);
  return fitsPrecision(unscaled, precision) ? unscaled : undefined;
}

/** BIGINT, or for a larger integer the decimal of its size, or DOUBLE beyond that. */
export function integerTextType(text: string): DataType {
  if (integerFromText(text, BIGINT) !== undefined) return BIGINT;
  const digits = digitCount(BigInt(text));
  return digits <= MAX_PRECISION ? decimalType(digits, 0) : DOUBLE;
}

/** The inferred type for numbers of two types, where at least one is a decimal. */
export function mergeWithDecimal(a: DataType, b: DataType): DataType | undefined {
  const isExact = (type: DataType): type is DecimalType | IntegralType =>
    ['decimal', 'int', 'bigint'].includes(type.kind);
  if (!isExact(a) || !isExact(b))
    return [a, b].every((type) => isExact(type) || type.kind === 'double') ? DOUBLE : undefined;
  const [x, y] = [decimalTypeFor(a), decimalTypeFor(b)];
  const scale = Math.max(x.scale, y.scale);
  const precision = Math.max(x.precision - x.scale, y.precision - y.scale) + scale;
  return precision <= MAX_PRECISION ? decimalType(precision, scale) : DOUBLE;
}
