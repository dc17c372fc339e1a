import { SparkError } from '../../common/errors.js';
import type { Expression } from '../../plan/unresolved/query.js';
import {
  BIGINT,
  BINARY,
  type DecimalType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  TINYINT,
} from '../../types/data-type.js';

export type Literal = Extract<Expression, { kind: 'Literal' }>;

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ['0', '\0'],
  ['b', '\b'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['Z', '\x1a'],
  // These keep their backslash, so that they still mean a plain character to LIKE.
  ['%', '\\%'],
  ['_', '\\_'],
]);

const INTEGER_SUFFIXES = {
  Y: { type: TINYINT, bits: 8 },
  S: { type: SMALLINT, bits: 16 },
  L: { type: BIGINT, bits: 64 },
} as const;

function decodeEscape(sequence: string): string {
  if (sequence.length === 1) return ESCAPES.get(sequence) ?? sequence;
  const code = /^u/i.test(sequence) ? Number.parseInt(sequence.slice(1), 16) : Number.parseInt(sequence, 8);
  return code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
}

/** The text that a string token stands for. */
export function decodeString(image: string, keepEscapes: boolean): string {
  if (/^r/i.test(image)) return image.slice(2, -1);
  const quote = image[0];
  const body = image.slice(1, -1);
  if (keepEscapes) return body;
  return body.replace(/\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|[01][0-7]{2}|[\s\S])|''|""/g, (whole, sequence?: string) => {
    if (sequence !== undefined) return decodeEscape(sequence);
    return whole[0] === quote ? quote : whole;
  });
}

export function stringLiteral(value: string): Literal {
  return { kind: 'Literal', value, type: STRING };
}

export function checkedDecimalType(precision: number, scale: number): DecimalType {
  if (precision > MAX_PRECISION) {
    const reason = `A decimal has at most ${MAX_PRECISION} digits, and this one needs ${precision}.`;
    throw new SparkError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', reason);
  }
  if (scale > precision) {
    throw new SparkError('DECIMAL_SCALE_EXCEEDS_PRECISION', `The scale ${scale} exceeds the precision ${precision}.`);
  }
  return decimalType(precision, scale);
}

function decimalLiteral(text: string): Literal {
  const [mantissa, exponent = '0'] = text.split('E');
  const [whole, fraction = ''] = mantissa.split('.');
  const unscaled = BigInt(whole + fraction);
  const scale = fraction.length - Number(exponent);
  const digits = String(unscaled).replace('-', '').length;
  const type = scale < 0 ? checkedDecimalType(digits - scale, 0) : checkedDecimalType(Math.max(digits, scale), scale);
  return { kind: 'Literal', value: unscaled * 10n ** BigInt(type.scale - scale), type };
}

function outOfRange(text: string, typeName: string): SparkError {
  return new SparkError('INVALID_NUMERIC_LITERAL_RANGE', `${text} is outside the range of ${typeName.toUpperCase()}.`);
}

/** `image` is a number token, perhaps after a minus, which counts towards its type: -2147483648 is an INT. */
export function numberLiteral(image: string): Literal {
  const text = image.toUpperCase().replace(/(BD|[YSLFD])$/, '');
  const suffix = image.slice(text.length).toUpperCase();
  if (suffix === 'Y' || suffix === 'S' || suffix === 'L') {
    const { type, bits } = INTEGER_SUFFIXES[suffix];
    const value = BigInt(text);
    if (BigInt.asIntN(bits, value) !== value) throw outOfRange(text, type.kind);
    return { kind: 'Literal', value: bits === 64 ? value : Number(value), type };
  }
  if (suffix === 'F' || suffix === 'D' || (suffix === '' && text.includes('E'))) {
    const type = suffix === 'F' ? FLOAT : DOUBLE;
    const value = suffix === 'F' ? Math.fround(Number(text)) : Number(text);
    if (!Number.isFinite(value)) throw outOfRange(text, type.kind);
    return { kind: 'Literal', value, type };
  }
  if (suffix === 'BD' || text.includes('.')) return decimalLiteral(text);
  const value = BigInt(text);
  if (BigInt.asIntN(32, value) === value) return { kind: 'Literal', value: Number(value), type: INT };
  return BigInt.asIntN(64, value) === value ? { kind: 'Literal', value, type: BIGINT } : decimalLiteral(text);
}

export function binaryLiteral(hex: string): Literal {
  if (/[^\da-f]/i.test(hex)) throw new SparkError('INVALID_TYPED_LITERAL', `'${hex}' is not hexadecimal.`);
  const value = Uint8Array.from(Buffer.from(hex.length % 2 === 0 ? hex : `0${hex}`, 'hex'));
  return { kind: 'Literal', value, type: BINARY };
}
