import { SparkError } from '../../../common/errors.js';
import type { Expr } from '../../../plan/expr.js';
import { nullOnError } from '../../../plan/expr-builders.js';
import type { DecimalType } from '../../../types/data-type.js';
import {
  BINARY,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isDatetime,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
  STRING,
} from '../../../types/data-type.js';
import { decimalTypeFor } from '../../../types/decimal.js';
import { textOf } from '../../../types/printing/text.js';
import type { Value } from '../../../types/value.js';
import { defineFunction, macro, scalar } from '../../define.js';
import type { BoundCall, CallSite } from '../../definition.js';
import { invalidParameter } from '../../errors.js';
import { ANY, ANY_DECIMAL, constant, exactly, family } from '../../parameters.js';
import { rememberingLast } from '../../remember.js';
import { decimalFormatter } from './decimal-pattern.js';
import { parseTemplate, readNumber, writeNumber } from './number-template.js';
import { printf } from './printf.js';

const NUMERIC = family<number | bigint>('NUMERIC', isNumeric, DOUBLE);
const MOST_PLACES = 340;
const scaleOf = (type: DataType): number => (type.kind === 'decimal' ? type.scale : 0);

function numberFormatter({
  types: [type],
}: BoundCall): (number: number | bigint, format: number | string) => string | null {
  const formatterFor = rememberingLast(decimalFormatter);
  return (number, format) => {
    if (typeof format === 'number' && format < 0) return null;
    const pattern =
      typeof format === 'string' ? format : format > 0 && `#,##0.${'0'.repeat(Math.min(format, MOST_PLACES))}`;
    return formatterFor(pattern || '#,##0')(
      typeof number === 'bigint' ? { unscaled: number, scale: scaleOf(type) } : number,
    );
  };
}

function stringFormatter({ types, settings }: BoundCall): (format: string | null, ...values: Value[]) => string | null {
  const printers = types.map((type) => textOf(type, settings));
  return (format, ...values) =>
    format &&
    printf(
      format,
      values.map((value, index) => ({ value, type: types[index + 1], text: () => String(printers[index + 1](value)) })),
    );
}

function templateType(site: CallSite): DecimalType {
  const { precision, scale } = parseTemplate(String(site.constant(1) ?? '9'));
  if (precision <= MAX_PRECISION) return decimalType(precision, scale);
  throw new SparkError(
    'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
    `A number format has at most ${MAX_PRECISION} digits.`,
  );
}

function numberReader(): (text: string, format: string) => bigint {
  const templateFor = rememberingLast(parseTemplate);
  return (text, format) => {
    const number = readNumber(text, templateFor(format));
    if (number !== undefined) return number;
    throw new SparkError('INVALID_FORMAT.MISMATCH_INPUT', `'${text}' does not fit the format '${format}'.`);
  };
}

function numberWriter({ types: [type] }: BoundCall): (number: bigint, format: string) => string {
  const templateFor = rememberingLast(parseTemplate);
  return (number, format) => writeNumber(number, scaleOf(type), templateFor(format));
}

function asDecimal(site: CallSite): Expr[] {
  const [value, format] = site.args;
  const { type } = value;
  if (isIntegral(type)) return [site.cast(value, decimalTypeFor(type)), format];
  if (type.kind === 'float' || type.kind === 'double')
    return [site.cast(value, type.kind === 'float' ? decimalType(14, 7) : decimalType(30, 15)), format];
  return [type.kind === 'string' ? site.cast(value, decimalType(38, 18)) : value, format];
}

function binaryAsText([bytes, format]: readonly Expr[], site: CallSite): Expr {
  const name = site.constant(1);
  if (name === undefined) throw new SparkError('NON_FOLDABLE_ARGUMENT', 'The format of a binary must be a constant.');
  if (name === null) throw invalidParameter(site.name, 'NULL', 'the format cannot be NULL');
  const lowered = String(name).toLowerCase();
  if (lowered === 'hex' || lowered === 'base64') return site.call(lowered, bytes);
  if (lowered === 'utf-8') return site.call('decode', bytes, format);
  throw invalidParameter(site.name, 'BINARY_FORMAT', "the format must be 'hex', 'base64' or 'utf-8'");
}

/** Spark names the column after the function that does the work. */
function toCharLabel([value, format]: readonly string[], { name, types: [type] }: CallSite): string {
  if (type.kind !== 'binary') return `${isDatetime(type) ? 'date_format' : 'to_char'}(${value}, ${format})`;
  const isText = format.toLowerCase() === 'utf-8';
  const worker = name === 'to_varchar' ? name : isText ? 'decode' : format.toLowerCase();
  return `${worker}(${value}${isText ? `, ${format}` : ''})`;
}

export const formatNumber = defineFunction({
  name: 'format_number',
  usage: 'format_number(number, format)',
  doc: "The number with commas between thousands and `format` decimal places, or in a pattern such as '#,##0.0#'.",
  examples: [{ sql: 'format_number(1234.565, 2)', result: '1,234.56' }],
  overloads: [exactly(INT), exactly(STRING)].map((format) =>
    scalar({ args: [NUMERIC, format], returns: STRING, nullable: true, bind: numberFormatter }),
  ),
});

export const formatString = defineFunction({
  name: 'format_string',
  aliases: ['printf'],
  usage: 'format_string(format, value, ...)',
  doc: "Fills in a format string as Java's `String.format` does.",
  examples: [
    {
      sql: "format_string('%-5s|%05d|%,.1f|%.2e', 'ab', -42, 1234.25D, 999.9D)",
      result: 'ab   |-0042|1,234.3|1.00e+03',
    },
  ],
  overloads: [
    scalar({
      args: [STRING],
      rest: ANY,
      returns: STRING,
      nulls: 'accept',
      nullable: ({ args }) => args[0].nullable,
      bind: stringFormatter,
    }),
  ],
});

export const toNumber = defineFunction({
  name: 'to_number',
  usage: 'to_number(text, format)',
  doc: 'Reads a decimal by a template of digits (0, 9), separators (, or G), a point (. or D), $, and signs (S, MI, PR).',
  examples: [{ sql: "to_number('<1,250.5>', '9,999.99PR')", result: '-1250.50' }],
  overloads: [scalar({ args: [STRING, constant(STRING)], returns: templateType, bind: numberReader })],
});

export const tryToNumber = defineFunction({
  name: 'try_to_number',
  usage: 'try_to_number(text, format)',
  doc: 'As `to_number`, but NULL when the text does not fit the template.',
  examples: [{ sql: "try_to_number('1250', '999')", result: 'NULL' }],
  overloads: [macro({ args: [STRING, STRING], expand: (args, site) => nullOnError(site.call('to_number', ...args)) })],
});

export const toChar = defineFunction({
  name: 'to_char',
  aliases: ['to_varchar'],
  usage: 'to_char(value, format)',
  doc: "Writes a number by a template of `to_number`, a datetime by a pattern of `date_format`, or a binary as 'hex', 'base64' or 'utf-8'.",
  examples: [{ sql: "to_char(-1250.5, 'S9,999.99')", result: '-1,250.50' }],
  coerce: asDecimal,
  display: toCharLabel,
  overloads: [
    scalar({
      args: [ANY_DECIMAL, constant(STRING)],
      returns: (site) => templateType(site) && STRING,
      bind: numberWriter,
    }),
    macro({ args: [exactly(BINARY), STRING], expand: binaryAsText }),
    macro({
      args: [family<Value>('a datetime', isDatetime, DATE), STRING],
      expand: (args, site) => site.call('date_format', ...args),
    }),
  ],
});
