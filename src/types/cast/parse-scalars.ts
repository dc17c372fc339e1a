// Numbers and booleans in the forms that CAST reads.
import { trimBlanks } from '../trim.js';

const INTEGER = /^[+-]?\d+$/;
const INTEGER_WITH_FRACTION = /^([+-]?)(\d*)\.\d*$/;
const FLOATING = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[df]?$/i;
const HEX_FLOATING = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)[df]?$/i;
const INFINITY = /^[+-]?inf(?:inity)?$/i;
const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ...['t', 'true', 'y', 'yes', '1'].map((word) => [word, true] as const),
  ...['f', 'false', 'n', 'no', '0'].map((word) => [word, false] as const),
]);

/** The sign and whole digits, for `Number` or `BigInt` to read. A legacy cast allows a fraction, and drops it. */
export function integerDigits(input: string, allowFraction: boolean): string | undefined {
  const text = trimBlanks(input);
  if (INTEGER.test(text)) return text;
  const match = allowFraction ? INTEGER_WITH_FRACTION.exec(text) : null;
  return match ? `${match[1]}0${match[2]}` : undefined;
}

/** Reads what Java's Double.parseDouble does, and also `inf`, `infinity` and `nan` in any case. */
export function parseDouble(input: string): number | undefined {
  const text = trimBlanks(input);
  if (FLOATING.test(text)) return Number.parseFloat(text);
  if (INFINITY.test(text)) return text[0] === '-' ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  if (text.toLowerCase() === 'nan' || text === '+NaN' || text === '-NaN') return Number.NaN;
  const match = HEX_FLOATING.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction, exponent] = match;
  const size = (Number(`0x${whole}${fraction}`) / 16 ** fraction.length) * 2 ** Number(exponent);
  return sign === '-' ? -size : size;
}

export function parseBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(trimBlanks(text).toLowerCase());
}
