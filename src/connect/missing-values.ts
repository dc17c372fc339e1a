// `df.na` as Spark Connect's relations, which take names as text and only the widest types of number.
import { internalError } from '../common/errors.js';
import type { Expression, Relation } from '../plan/unresolved/query.js';
import { nameText } from './expressions.js';
import type * as proto from './generated/messages.js';
import { toLiteral } from './literals.js';

type NaRelation = Extract<Relation, { kind: 'NADrop' | 'NAFill' | 'NAReplace' }>;

function columnText(column: Expression): string {
  if (column.kind === 'ColumnName') return nameText(column.name);
  if (column.kind === 'Star') return '*';
  throw internalError('A subset holds only names.');
}

function widened(expression: Expression): proto.Expression_Literal {
  const literal = toLiteral(expression);
  return literal.integer === undefined ? literal : { long: String(literal.integer) };
}

/** Spark compares and replaces every number as a double. */
function asDouble(expression: Expression): proto.Expression_Literal {
  const literal = widened(expression);
  const digits = literal.long ?? literal.decimal?.value;
  return digits === undefined ? literal : { double: Number(digits) };
}

export function toNaRelation(relation: NaRelation, input: proto.Relation): proto.Relation {
  const cols = relation.columns?.map(columnText);
  // To the server, no columns would mean all.
  if (cols?.length === 0) {
    const keepsRows = relation.kind !== 'NADrop' || (relation.minNonNulls ?? 0) <= 0;
    return { filter: { input, condition: { literal: { boolean: keepsRows } } } };
  }
  if (relation.kind === 'NADrop') return { dropNa: { input, cols, minNonNulls: relation.minNonNulls } };
  if (relation.kind === 'NAReplace') {
    const replacements = relation.replacements.map(({ from, to }) => ({
      oldValue: asDouble(from),
      newValue: asDouble(to),
    }));
    return { replace: { input, cols, replacements } };
  }
  if ('kind' in relation.value) return { fillNa: { input, cols, values: [widened(relation.value)] } };
  // The server takes a list of one value for the form that fills only columns of the value's sort, so each goes twice.
  const values = relation.value.map(widened);
  return { fillNa: { input, cols: cols?.concat(cols), values: values.concat(values) } };
}
