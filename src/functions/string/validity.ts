import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../../columnar/bytes.js';
import { SparkError } from '../../common/errors.js';
import type { Expr } from '../../plan/expr.js';
import { BINARY, BOOLEAN, isNested, STRING } from '../../types/data-type.js';
import { defineFunction, scalar } from '../define.js';
import type { CallSite } from '../definition.js';

/** Reading a string would repair it, so these functions look at its bytes. */
const asRawBytes = (site: CallSite): Expr[] =>
  site.args.map((arg) =>
    arg.type.kind === 'binary' || isNested(arg.type) ? arg : site.cast(site.cast(arg, STRING), BINARY),
  );

const repaired = (bytes: Uint8Array): string => asBuffer(bytes).toString();

function validated(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return repaired(bytes);
  throw new SparkError('INVALID_UTF8_STRING', `The bytes ${asBuffer(bytes).toString('hex')} are not valid UTF-8.`);
}

export const isValidUtf8 = defineFunction({
  name: 'is_valid_utf8',
  usage: 'is_valid_utf8(text)',
  doc: 'Whether the bytes are valid UTF-8.',
  examples: [{ sql: "is_valid_utf8(X'61FF')", result: 'false' }],
  coerce: asRawBytes,
  overloads: [scalar({ args: [BINARY], returns: BOOLEAN, kernel: (bytes) => isUtf8(bytes) })],
});

export const makeValidUtf8 = defineFunction({
  name: 'make_valid_utf8',
  usage: 'make_valid_utf8(text)',
  doc: 'The text with U+FFFD in place of each invalid sequence.',
  examples: [{ sql: "make_valid_utf8(X'61FF')", result: 'a�' }],
  coerce: asRawBytes,
  overloads: [scalar({ args: [BINARY], returns: STRING, kernel: repaired })],
});

export const validateUtf8 = defineFunction({
  name: 'validate_utf8',
  usage: 'validate_utf8(text)',
  doc: 'The text itself, or an error when it is not valid UTF-8.',
  examples: [{ sql: "validate_utf8(X'61')", result: 'a' }],
  coerce: asRawBytes,
  overloads: [scalar({ args: [BINARY], returns: STRING, kernel: validated })],
});

export const tryValidateUtf8 = defineFunction({
  name: 'try_validate_utf8',
  usage: 'try_validate_utf8(text)',
  doc: 'The text itself, or NULL when it is not valid UTF-8.',
  examples: [{ sql: "try_validate_utf8(X'61FF')", result: 'NULL' }],
  coerce: asRawBytes,
  overloads: [
    scalar({
      args: [BINARY],
      returns: STRING,
      nullable: true,
      kernel: (bytes) => (isUtf8(bytes) ? repaired(bytes) : null),
    }),
  ],
});
