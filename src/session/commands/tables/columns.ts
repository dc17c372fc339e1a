import type { StoredColumn } from '../../../catalog/entries.js';
import { isCall } from '../../../functions/calls.js';
import type { AnalyzedQuery } from '../../../plan/analyzed-query.js';
import { outputOf, subplans } from '../../../plan/plan-tree.js';
import type { SessionState } from '../../session-state.js';

/** A query's columns. One that comes straight from a table keeps its comment, and stays CHAR or VARCHAR. */
export function declaredColumns({ plan, schema }: AnalyzedQuery, { sources }: SessionState): StoredColumn[] {
  const declared = new Map<number, StoredColumn | undefined>();
  for (const node of subplans(plan).reverse()) {
    if (node.kind === 'Scan') {
      const columns = sources.originOf(node.source)?.columns ?? [];
      for (const { id, name } of node.output)
        declared.set(
          id,
          columns.find((column) => column.name === name),
        );
    }
    if (node.kind !== 'Project') continue;
    for (const { attribute, expr } of node.bindings) {
      const input = isCall(expr, 'pad_chars') ? expr.args[0] : expr;
      if (input.kind === 'Attribute') declared.set(attribute.id, declared.get(input.id));
    }
  }
  return outputOf(plan).map(({ id }, index) => {
    const { name, type, nullable } = schema.fields[index];
    return { name, type: declared.get(id)?.type ?? type, nullable, comment: declared.get(id)?.comment };
  });
}
