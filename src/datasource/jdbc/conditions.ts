import type { SourceFilter } from '../../plan/table-source.js';
import type { Condition, Database, RemoteColumn, Statement } from './dialect.js';

export function joined(operator: 'AND' | 'OR', parts: readonly Statement[]): Statement {
  return {
    sql: parts.map(({ sql }) => `(${sql})`).join(` ${operator} `),
    parameters: parts.flatMap(({ parameters }) => parameters),
  };
}

/** `filter` in the database's SQL, where that can lose no row. */
export function conditionFor(
  filter: SourceFilter,
  columns: readonly RemoteColumn[],
  database: Database,
): Condition | undefined {
  if ('column' in filter) {
    const column = columns.find(({ name }) => name === filter.column);
    return column && database.condition(filter, column);
  }
  if (filter.kind === 'not') {
    // The opposite of a test that keeps too many rows keeps too few.
    const operand = conditionFor(filter.operand, columns, database);
    return operand?.isExact ? { ...operand, sql: `NOT (${operand.sql})` } : undefined;
  }
  const operands = filter.operands.flatMap((operand) => conditionFor(operand, columns, database) ?? []);
  const isWhole = operands.length === filter.operands.length;
  if (operands.length === 0 || (filter.kind === 'or' && !isWhole)) return undefined;
  const isExact = isWhole && operands.every((operand) => operand.isExact);
  return { ...joined(filter.kind === 'or' ? 'OR' : 'AND', operands), isExact };
}
