// A decimal value is its unscaled digits as a bigint; the scale belongs to the type.
import { type DecimalType, decimalType, type IntegralType, MAX_PRECISION } from './data-type.js';
import { bigintToDouble } from './long.js';

/** Digits with a scale of their own. The scale is negative for `1e5`. */
export interface ScaledDecimal {
  readonly unscaled: bigint;
  readonly scale: number;
}

/** The fewest fractional digits that a result keeps when it must give some up. */
const MIN_ADJUSTED_SCALE = 6;
const INTEGRAL_PRECISION = { tinyint: 3, smallint: 5, int: 10, bigint: 20 } as const;
const POWERS_OF_TEN = Array.from({ length: 2 * MAX_PRECISION + 2 }, (_, exponent) => 10n ** BigInt(exponent));
/** 10^22 is the last power of ten that a double holds exactly. */
const EXACT_DOUBLE_POWERS = POWERS_OF_TEN.slice(0, 23).map(Number);
const DECIMAL_TEXT = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

export function pow10(exponent: number): bigint {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

export function fitsPrecision(unscaled: bigint, precision: number): boolean {
  const limit = pow10(precision);
  return unscaled < limit && unscaled > -limit;
}

export function digitCount(unscaled: bigint): number {
  return (unscaled < 0n ? -unscaled : unscaled).toString().length;
}

/** The quotient, with a half rounded away from zero. */
export function divideHalfUp(dividend: bigint, divisor: bigint): bigint {
  const half = divisor / 2n;
  return (dividend < 0n === divisor < 0n ? dividend + half : dividend - half) / divisor;
}

/** The quotient, with a half rounded to the even neighbour. */
export function divideHalfEven(dividend: bigint, divisor: bigint): bigint {
  const truncated = dividend / divisor;
  const twiceRemainder = (dividend % divisor) * 2n;
  const isTie = twiceRemainder === divisor || twiceRemainder === -divisor;
  return isTie && truncated % 2n === 0n ? truncated : divideHalfUp(dividend, divisor);
}

/** The quotient by a positive divisor, rounded towards negative infinity. */
export function divideFloor(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

/** The same number at another scale, rounded half up. */
export function rescale(unscaled: bigint, fromScale: number, toScale: number): bigint {
  if (toScale >= fromScale) return unscaled * pow10(toScale - fromScale);
  const dropped = fromScale - toScale;
  // Text such as 1e-999999999 must not cost a power of ten of that size.
  if (dropped >= POWERS_OF_TEN.length && dropped > digitCount(unscaled)) return 0n;
  return divideHalfUp(unscaled, pow10(dropped));
}

/** Plain notation, with exactly `scale` fractional digits. */
export function formatDecimal(unscaled: bigint, scale: number): string {
  if (scale <= 0) return (unscaled * pow10(-scale)).toString();
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Reads the grammar of Java's BigDecimal: a sign, digits with an optional point, and an optional exponent. */
export function parseDecimal(text: string): ScaledDecimal | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  if (whole.length + fraction.length === 0 || scale !== (scale | 0)) return undefined;
  return { unscaled: BigInt(sign + whole + fraction), scale };
}

/** The shortest decimal that reads back as `value`, which is how Spark sees a double. Undefined for NaN and infinities. */
export function doubleToDecimal(value: number): ScaledDecimal | undefined {
  return parseDecimal(String(value));
}

/**
 * `value` rounded to `scale` digits, unscaled, where doubles alone can tell: well away from a tie, the error of the
 * product cannot change which whole number is nearest. Otherwise NaN.
 */
export function roundClearOfTies(value: number, scale: number): number {
  const scaled = value * EXACT_DOUBLE_POWERS[scale];
  const nearest = Math.round(scaled);
  return Math.abs(scaled) < 1e12 && Math.abs(scaled - nearest) < 0.499 ? nearest + 0 : Number.NaN;
}

/** The nearest double. */
export function decimalToDouble(unscaled: bigint, scale: number): number {
  const digits = bigintToDouble(unscaled);
  // One division of two exact doubles is correctly rounded.
  if (scale >= 0 && scale < EXACT_DOUBLE_POWERS.length && Math.abs(digits) < 2 ** 53)
    return digits / EXACT_DOUBLE_POWERS[scale];
  return Number(`${unscaled}e${-scale}`);
}

/** The decimal type that holds every value of `type`. */
export function decimalTypeFor(type: IntegralType | DecimalType): DecimalType {
  return type.kind === 'decimal' ? type : decimalType(INTEGRAL_PRECISION[type.kind], 0);
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimalType(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

/** Fits a type into 38 digits by giving up fractional digits, down to six, before whole ones. */
export function adjustedDecimal(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION) return decimalType(precision, scale);
  const wholeDigits = precision - scale;
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - wholeDigits, Math.min(scale, MIN_ADJUSTED_SCALE)));
}

/** A type for the values of both. Past 38 digits it keeps every whole digit and gives up fractional ones. */
export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const wholeDigits = Math.max(a.precision - a.scale, b.precision - b.scale);
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - wholeDigits);
  return decimalType(wholeDigits + scale, scale);
}

/** Whether every value of `inner` is exactly a value of `outer`. */
export function decimalHolds(outer: DecimalType, inner: IntegralType | DecimalType): boolean {
  const { precision, scale } = decimalTypeFor(inner);
  return outer.scale >= scale && outer.precision - outer.scale >= precision - scale;
}
