import { notImplemented } from '../common/errors.js';
import type { Expression } from '../plan/unresolved/query.js';
import { formatDecimal } from '../types/decimal.js';
import { toProtoType } from './data-types.js';
import type * as proto from './generated/messages.js';

/** A constant of the DataFrame API. `role` starts the sentence that refuses any other expression. */
export function toLiteral(expression: Expression, role = 'An argument'): proto.Expression_Literal {
  if (expression.kind !== 'Literal') throw notImplemented(`${role} that is not a plain value, on a cluster,`);
  const { value, type } = expression;
  if (value === null) return { null: toProtoType(type) };
  if (value instanceof Uint8Array) return { binary: value };
  switch (type.kind) {
    case 'boolean':
      return { boolean: Boolean(value) };
    case 'int':
      return { integer: Number(value) };
    case 'bigint':
      return { long: String(value) };
    case 'double':
      return { double: Number(value) };
    case 'string':
      return { string: String(value) };
    case 'timestamp':
      return { timestamp: String(value) };
    case 'decimal': {
      const { precision, scale } = type;
      return { decimal: { value: formatDecimal(BigInt(String(value)), scale), precision, scale } };
    }
    default:
      throw notImplemented(`A literal of type ${type.kind}, on a cluster,`);
  }
}
