import { SparkError } from '../common/errors.js';
import type { Expression } from '../plan/unresolved/query.js';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
} from '../types/data-type.js';
import { digitCount } from '../types/decimal.js';
import { Timestamp } from '../types/javascript/timestamp.js';
import type { Value } from '../types/value.js';

/** A JavaScript value that can stand in a query. */
export type LiteralValue =
  | null
  | undefined
  | boolean
  | number
  | bigint
  | string
  | Date
  | Uint8Array
  | readonly LiteralValue[]
  | ReadonlyMap<LiteralValue, LiteralValue>;

const constant = (value: Value, type: DataType): Expression => ({ kind: 'Literal', value, type });
const construct = (name: string, parts: readonly LiteralValue[]): Expression => ({
  kind: 'FunctionCall',
  name: [name],
  args: parts.map(literalOf),
});

function numberLiteral(value: number): Expression {
  if (!Number.isSafeInteger(value) || Object.is(value, -0)) return constant(value, DOUBLE);
  return (value | 0) === value ? constant(value, INT) : constant(BigInt(value), BIGINT);
}

/** A whole number is an INT or a BIGINT, as it would be in SQL text, and any other number a DOUBLE. */
export function literalOf(value: LiteralValue): Expression {
  if (value === null || value === undefined) return constant(null, VOID);
  if (typeof value === 'boolean') return constant(value, BOOLEAN);
  if (typeof value === 'string') return constant(value, STRING);
  if (typeof value === 'number') return numberLiteral(value);
  if (typeof value === 'bigint' && digitCount(value) <= MAX_PRECISION) {
    return constant(value, BigInt.asIntN(64, value) === value ? BIGINT : decimalType(digitCount(value), 0));
  }
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return constant(value instanceof Timestamp ? value.epochMicros : BigInt(value.getTime()) * 1000n, TIMESTAMP);
  }
  if (value instanceof Uint8Array) return constant(new Uint8Array(value), BINARY);
  if (value instanceof Map) return construct('map', [...value].flat());
  if (Array.isArray(value)) return construct('array', value);
  throw new SparkError(
    'UNSUPPORTED_FEATURE.LITERAL_TYPE',
    `This ${typeof value} has no SQL value. Use a string, number, bigint, boolean, Date, Uint8Array, array or Map.`,
  );
}
