// The patterns of Java's DecimalFormat, such as `#,##0.00;(#)`, in the US locale.
import { notImplemented, SparkError } from '../../../common/errors.js';
import {
  divideHalfEven,
  doubleToDecimal,
  formatDecimal,
  parseDecimal,
  pow10,
  rescale,
  type ScaledDecimal,
} from '../../../types/decimal.js';

const SUBPATTERN = /^((?:'[^']*'|[^#0,.'])*)([#,]*[0,]*)(?:\.(0*)(#*))?((?:'[^']*'|[^#0,.'])*)$/;
const MAX_EXACT_PLACES = 100;

const unquoted = (affix: string): string => affix.replace(/'([^']*)'/g, (_, inside) => inside || "'");

export function groupDigits(digits: string, size: number): string {
  return digits.replace(new RegExp(`(?<=\\d)(?=(?:\\d{${size}})+$)`, 'g'), ',');
}

/** A double shows its shortest digits, but is rounded by its exact value: 0.15 is a little under, so it gives 0.1. */
function roundedTo(places: number, value: number | ScaledDecimal): bigint {
  const shortest = typeof value === 'number' ? doubleToDecimal(value) : value;
  const exact =
    typeof value === 'number' && shortest && shortest.scale > places
      ? parseDecimal(value.toFixed(MAX_EXACT_PLACES))
      : shortest;
  const { unscaled, scale } = exact ?? { unscaled: 0n, scale: 0 };
  const magnitude = unscaled < 0n ? -unscaled : unscaled;
  return scale <= places ? rescale(magnitude, scale, places) : divideHalfEven(magnitude, pow10(scale - places));
}

export function decimalFormatter(pattern: string): (value: number | ScaledDecimal) => string {
  if (/[#0]E0/.test(pattern)) throw notImplemented('An exponent in the pattern of format_number');
  const [positive, negative] = pattern.split(';').map((part) => SUBPATTERN.exec(part));
  if (!positive || negative === null)
    throw new SparkError('INVALID_FORMAT.UNEXPECTED_TOKEN', `'${pattern}' is not a number pattern.`);
  const [, prefix, whole, required = '', optional = '', suffix] = positive;
  const places = required.length + optional.length;
  const groupSize = whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0;
  // Java makes the last # before a point a 0 when the pattern has no 0 at all.
  const fewestDigits =
    whole.replace(/[#,]/g, '').length || Number(whole !== '' && required === '' && pattern.includes('.'));
  const shift = /%/.test((prefix + suffix).replace(/'[^']*'/g, '')) ? 2 : 0;
  return (value) => {
    if (Number.isNaN(value)) return 'NaN';
    const isNegative = typeof value === 'number' ? value < 0 || Object.is(value, -0) : value.unscaled < 0n;
    const [before, after] = !isNegative
      ? [prefix, suffix]
      : negative
        ? [negative[1], negative[5]]
        : [`-${prefix}`, suffix];
    const [digits, decimals = ''] = formatDecimal(roundedTo(places + shift, value), places).split('.');
    const padded = digits.replace(/^0/, '').padStart(fewestDigits, '0');
    const fraction = decimals.replace(/0+$/, '').padEnd(required.length, '0');
    const number = (groupSize > 0 ? groupDigits(padded, groupSize) : padded) + (fraction && `.${fraction}`);
    return (
      unquoted(before) + (typeof value === 'number' && !Number.isFinite(value) ? '∞' : number || '0') + unquoted(after)
    );
  };
}
