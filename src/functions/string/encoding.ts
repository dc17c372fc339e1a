import { asBuffer } from '../../columnar/bytes.js';
import { LEGACY_CHARSETS, LEGACY_CODING_ERRORS } from '../../common/config/functions.js';
import { SparkError } from '../../common/errors.js';
import type { Expr } from '../../plan/expr.js';
import { caseWhen, literal, nullOnError } from '../../plan/expr-builders.js';
import { BINARY, STRING } from '../../types/data-type.js';
import { unify } from '../coercion.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { BoundCall, CallSite } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { ANY, constant, optional } from '../parameters.js';
import { type Charset, charsetNamed } from './charsets.js';

function converter<From, To>(
  name: string,
  fits: (charset: Charset, value: From) => boolean,
  convert: (charset: Charset, value: From) => To,
) {
  return ({ settings }: BoundCall) => {
    const [allowsOthers, substitutes] = [LEGACY_CHARSETS.get(settings), LEGACY_CODING_ERRORS.get(settings)];
    return (value: From, charsetName: string): To => {
      const charset = charsetNamed(charsetName, name, allowsOthers);
      if (substitutes || fits(charset, value)) return convert(charset, value);
      throw new SparkError('MALFORMED_CHARACTER_CODING', `Cannot ${name} the value as ${charsetName}.`);
    };
  };
}

function firstMatching([value, ...rest]: readonly Expr[], site: CallSite): Expr {
  const searches = rest.filter((_, index) => index % 2 === 0 && index + 1 < rest.length);
  const fallback = rest.length % 2 === 1 ? rest[rest.length - 1] : literal(null, STRING);
  const results = unify(site, [...rest.filter((_, index) => index % 2 === 1), fallback]);
  return caseWhen(
    searches.map((search, index) => [site.call('<=>', value, search), results[index]]),
    results[searches.length],
  );
}

const MIME_LINE = /.{76}(?=.)/g;

/** As Java's MIME decoder, which passes over foreign characters but not over a broken last unit. */
function fromBase64(text: string): Uint8Array {
  const digits = text.replace(/[^A-Za-z\d+/=]/g, '');
  if (/^(?:[^=]{4})*(?:[^=]{2}(?:==+)?|[^=]{3}=*)?$/.test(digits)) return Buffer.from(digits, 'base64');
  throw new SparkError('CONVERSION_INVALID_INPUT', `'${text}' is not valid base64.`);
}

const BINARY_FORMATS = new Map<string, (text: string) => Uint8Array | undefined>([
  [
    'hex',
    (text) => (/^[\da-f]*$/i.test(text) ? Buffer.from(text.length % 2 === 0 ? text : `0${text}`, 'hex') : undefined),
  ],
  ['base64', (text) => (/^[A-Za-z\d+/\s]*(?:={1,2}\s*)?$/.test(text) ? fromBase64(text) : undefined)],
  ['utf-8', (text) => Buffer.from(text)],
  ['utf8', (text) => Buffer.from(text)],
]);

const isBadFormat = (site: CallSite): boolean => !BINARY_FORMATS.has(String(site.constant(1) ?? 'hex').toLowerCase());

function checkBinaryFormat(site: CallSite): typeof BINARY {
  if (isBadFormat(site)) throw typeMismatch(site, 'INVALID_ARG_VALUE', "the format must be 'hex', 'base64' or 'utf-8'");
  return BINARY;
}

function parseBinary(text: string, format = 'hex'): Uint8Array {
  const bytes = BINARY_FORMATS.get(format.toLowerCase())?.(text);
  if (bytes) return bytes;
  throw new SparkError(
    'CONVERSION_INVALID_INPUT',
    `'${text}' is not valid ${format}. To get NULL instead, use try_to_binary.`,
  );
}

const BINARY_FORMAT = optional(constant(STRING));

export const encode = defineFunction({
  name: 'encode',
  usage: 'encode(text, charset)',
  doc: 'The bytes of `text` in US-ASCII, ISO-8859-1, UTF-8, UTF-16BE, UTF-16LE, UTF-16 or UTF-32.',
  examples: [{ sql: "hex(encode('ñ', 'UTF-16'))", result: 'FEFF00F1' }],
  overloads: [
    scalar({
      args: [STRING, STRING],
      returns: BINARY,
      bind: converter(
        'encode',
        (charset, text: string) => charset.canEncode(text),
        (charset, text) => charset.encode(text),
      ),
    }),
  ],
});

export const decode = defineFunction({
  name: 'decode',
  usage: 'decode(bytes, charset)',
  doc: 'The text that `bytes` spell in a charset. `decode(value, search, result, ..., default)` instead gives the result of the first search that equals `value`.',
  examples: [{ sql: "decode(X'F1', 'ISO-8859-1') || decode(2, 1, 'x', 2, 'y')", result: 'ñy' }],
  overloads: [
    scalar({
      args: [BINARY, STRING],
      returns: STRING,
      bind: converter(
        'decode',
        (charset, bytes: Uint8Array) => charset.canDecode(bytes),
        (charset, bytes) => charset.decode(bytes),
      ),
    }),
    macro({ args: [ANY, ANY, ANY], rest: ANY, expand: firstMatching }),
  ],
});

export const base64 = defineFunction({
  name: 'base64',
  usage: 'base64(bytes)',
  doc: 'The bytes in base64, in lines of 76 characters.',
  examples: [{ sql: "base64('flint')", result: 'ZmxpbnQ=' }],
  overloads: [
    scalar({
      args: [BINARY],
      returns: STRING,
      kernel: (bytes) => asBuffer(bytes).toString('base64').replace(MIME_LINE, '$&\r\n'),
    }),
  ],
});

export const unbase64 = defineFunction({
  name: 'unbase64',
  usage: 'unbase64(text)',
  doc: 'The bytes that base64 text stands for.',
  examples: [{ sql: "unbase64('ZmxpbnQ=')", result: 'flint' }],
  overloads: [scalar({ args: [STRING], returns: BINARY, kernel: fromBase64 })],
});

export const toBinary = defineFunction({
  name: 'to_binary',
  usage: 'to_binary(text[, format])',
  doc: "The bytes that `text` stands for in the format 'hex', which is the default, 'base64' or 'utf-8'.",
  examples: [{ sql: "to_binary('6f6b')", result: 'ok' }],
  overloads: [
    scalar({ args: [STRING, BINARY_FORMAT], returns: checkBinaryFormat, nullable: true, kernel: parseBinary }),
  ],
});

export const tryToBinary = defineFunction({
  name: 'try_to_binary',
  usage: 'try_to_binary(text[, format])',
  doc: 'As `to_binary`, but NULL when the text or the format is invalid.',
  examples: [{ sql: "try_to_binary('xyz')", result: 'NULL' }],
  overloads: [
    macro({
      args: [STRING, BINARY_FORMAT],
      expand: (args, site) =>
        isBadFormat(site) ? literal(null, BINARY) : nullOnError(site.call('to_binary', ...args)),
    }),
  ],
});
