import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { newAttribute } from '../../plan/expr-builders.js';
import { type DataType, field, structType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';

/** A command's output, as a query of constant rows. */
export function commandResult(
  columns: Readonly<Record<string, DataType>> = {},
  rows: readonly (readonly Value[])[] = [],
  nullable = true,
): AnalyzedQuery {
  const fields = Object.entries(columns).map(([name, type]) => field(name, type, nullable));
  const output = fields.map(({ name, type }) => newAttribute(name, type, nullable));
  return { plan: { kind: 'LocalRelation', output, rows }, schema: structType(fields) };
}
