// The format strings of Java's Formatter, in the US locale.

import { notImplemented, SparkError } from '../../../common/errors.js';
import { checkLimit, FORMAT_WIDTH } from '../../../common/limits.js';
import { type DataType, isFloating, isIntegral } from '../../../types/data-type.js';
import { digitCount, doubleToDecimal, formatDecimal, rescale, type ScaledDecimal } from '../../../types/decimal.js';
import type { Value } from '../../../types/value.js';
import { invalidParameter } from '../../errors.js';
import { groupDigits } from './decimal-pattern.js';

export interface Operand {
  readonly value: Value;
  readonly type: DataType;
  text(): string;
}

interface Specifier {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** In lower case. */
  readonly conversion: string;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?(.?)/gs;
const BITS: Readonly<Record<string, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

const badFormat = (reason: string): SparkError =>
  new SparkError('INVALID_FORMAT.UNEXPECTED_TOKEN', `Cannot format the string: ${reason}.`);

function signed(magnitude: string, isNegative: boolean, { flags, width }: Specifier): string {
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const [before, after] = !isNegative ? [plus, ''] : flags.includes('(') ? ['(', ')'] : ['-', ''];
  const digits = flags.includes(',') ? magnitude.replace(/^\d+/, (whole) => groupDigits(whole, 3)) : magnitude;
  return before + digits.padStart(flags.includes('0') ? width - before.length - after.length : 0, '0') + after;
}

function fractional({ unscaled, scale }: ScaledDecimal, { conversion, precision = 6 }: Specifier): string {
  const fixed = (places: number): string => formatDecimal(rescale(unscaled, scale, places), places);
  if (conversion === 'f') return fixed(precision);
  const places = conversion === 'g' ? Math.max(precision, 1) - 1 : precision;
  let exponent = unscaled === 0n ? 0 : digitCount(unscaled) - 1 - scale;
  // Rounding may carry into a further digit.
  if (digitCount(rescale(unscaled, scale + exponent, places)) > places + 1) exponent++;
  if (conversion === 'g' && exponent >= -4 && exponent <= places) return fixed(places - exponent);
  const mantissa = formatDecimal(rescale(unscaled, scale + exponent, places), places);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function convert({ value, type, text }: Operand, specifier: Specifier): string {
  const { conversion, flags, width, precision } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (conversion === 's' || value === null) return (value === null ? 'null' : text()).slice(0, precision);
  if (isIntegral(type) && 'doxc'.includes(conversion)) {
    const integer = BigInt(String(value));
    if (conversion === 'd') return signed(String(integer < 0n ? -integer : integer), integer < 0n, specifier);
    if (conversion === 'c' && integer >= 0n && integer <= 0x10ffffn) return String.fromCodePoint(Number(integer));
    if (conversion === 'c') throw badFormat(`${integer} is not a code point`);
    const prefix = flags.includes('#') ? (conversion === 'x' ? '0x' : '0') : '';
    const digits = BigInt.asUintN(BITS[type.kind], integer).toString(conversion === 'x' ? 16 : 8);
    return prefix + digits.padStart(flags.includes('0') ? width - prefix.length : 0, '0');
  }
  if (!'efg'.includes(conversion) || !(isFloating(type) || type.kind === 'decimal'))
    throw badFormat(`%${conversion} cannot show a value of type ${type.kind}`);
  const isNegative = Number(value) < 0 || Object.is(value, -0);
  const magnitude =
    type.kind === 'decimal' && typeof value === 'bigint'
      ? { unscaled: isNegative ? -value : value, scale: type.scale }
      : doubleToDecimal(Math.abs(Number(value)));
  if (magnitude) return signed(fractional(magnitude, specifier), isNegative, specifier);
  return Number.isNaN(value) ? 'NaN' : signed('Infinity', isNegative, { ...specifier, width: 0 });
}

export function printf(format: string, operands: readonly Operand[]): string {
  let next = 0;
  let previous = -1;
  return format.replace(
    SPECIFIER,
    (
      whole,
      position: string | undefined,
      flags: string,
      width = '0',
      precision: string | undefined,
      letter: string,
    ) => {
      const conversion = letter.toLowerCase();
      if (letter === 'n') return '\n';
      if (/[aht]/.test(conversion)) throw notImplemented(`The conversion %${letter} in format_string`);
      if (!/[%bscdoxefg]/.test(conversion)) throw badFormat(`${whole} is not a conversion`);
      if (Number(position) === 0)
        throw invalidParameter('format_string', 'ZERO_INDEX', 'arguments are numbered from 1');
      if (letter !== '%' && !flags.includes('<')) previous = position ? Number(position) - 1 : next++;
      if (letter !== '%' && !operands[previous]) throw badFormat(`${whole} has no argument`);
      const specifier = {
        flags,
        width: Number(width),
        precision: precision ? Number(precision) : undefined,
        conversion,
      };
      // The precision of a text only cuts it short.
      const digits = /[efg]/.test(conversion) ? (specifier.precision ?? 0) : 0;
      checkLimit(FORMAT_WIDTH, Math.max(specifier.width, digits), whole);
      const text = letter === '%' ? '%' : convert(operands[previous], specifier);
      const cased = letter === conversion ? text : text.toUpperCase();
      return flags.includes('-') ? cased.padEnd(specifier.width) : cased.padStart(specifier.width);
    },
  );
}
