// Shapes the query of an INSERT into exactly the columns of its table.

import type { StoredColumn } from '../../catalog/entries.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { Expr } from '../../plan/expr.js';
import { bind } from '../../plan/expr-builders.js';
import { isDefaultKeyword } from '../../plan/unresolved/command.js';
import type { Expression, Relation } from '../../plan/unresolved/query.js';
import { field, structType } from '../../types/data-type.js';
import { type Context, nameMatcher } from '../context.js';
import { unresolvedColumn } from '../errors.js';
import { exactPlan } from '../relations/projection.js';
import { type Column, type Resolved, visible } from '../scope.js';
import { inFieldOrder, storeAssign } from './assignment.js';
import { padCharComparisons } from './char-comparison.js';
import { defaultOf } from './defaults.js';

export interface Insertion {
  /** For messages. */
  readonly table: string;
  readonly columns: readonly StoredColumn[];
  /** The partition columns that the statement gives a value. */
  readonly fixed: ReadonlyMap<StoredColumn, Expr>;
  /** The column list, if there is one. */
  readonly listed?: readonly string[];
  readonly byName: boolean;
  readonly query: Relation;
}

const lacksDefault = (error: unknown): boolean =>
  error instanceof SparkError && error.parameters.objectName?.toLowerCase() === '`default`';

/** DEFAULT may be a whole item of the outermost VALUES or SELECT. */
function withDefaults(query: Relation, valueAt: (position: number) => Expression | undefined): Relation {
  const fill = (items: readonly Expression[]): Expression[] =>
    items.map((item, position) => {
      if (item.kind === 'Alias' && isDefaultKeyword(item.child))
        return { ...item, child: valueAt(position) ?? item.child };
      return (isDefaultKeyword(item) && valueAt(position)) || item;
    });
  if (query.kind === 'Values') return { ...query, rows: query.rows.map(fill) };
  if (query.kind === 'Select') return { ...query, items: fill(query.items) };
  const passesRowsOn =
    query.kind === 'With' || query.kind === 'Aliased' || query.kind === 'Limit' || query.kind === 'Sort';
  return passesRowsOn ? { ...query, input: withDefaults(query.input, valueAt) } : query;
}

/** A column that is named `default` comes before the keyword. */
function resolveRows(query: Relation, targets: readonly StoredColumn[], context: Context): Resolved {
  const filled = (): Relation =>
    withDefaults(query, (position) => targets[position] && defaultOf(targets[position], context));
  for (const attempt of [() => query, filled]) {
    try {
      return context.resolveRelation(attempt(), context);
    } catch (error) {
      if (!lacksDefault(error)) throw error;
    }
  }
  throw new SparkError('DEFAULT_PLACEMENT_INVALID', 'DEFAULT must be a whole item of the VALUES or SELECT list.');
}

function namedTargets(
  names: readonly string[],
  { columns, fixed, byName }: Insertion,
  context: Context,
): StoredColumn[] {
  const same = nameMatcher(context);
  return names.map((name, position) => {
    const column = columns.find((each) => same(each.name, name));
    if (!column && byName) {
      throw new SparkError('INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS', `The table has no column ${quoteName(name)}.`);
    }
    if (!column) {
      const known = columns.map((each) => ({ name: each.name, qualifier: [], expr: defaultOf(each, context) }));
      throw unresolvedColumn([name], known);
    }
    if (names.slice(0, position).some((earlier) => same(earlier, name))) {
      const errorClass = byName ? 'INCOMPATIBLE_DATA_FOR_TABLE.AMBIGUOUS_COLUMN_NAME' : 'COLUMN_ALREADY_EXISTS';
      throw new SparkError(errorClass, `The column ${quoteName(name)} is given twice.`);
    }
    if (fixed.has(column)) {
      const reason = `${quoteName(name)} has its value in the PARTITION clause, and cannot be given again.`;
      throw new SparkError('INSERT_PARTITION_COLUMN_ARITY_MISMATCH', reason);
    }
    return column;
  });
}

function arityMismatch(insertion: Insertion, targets: readonly StoredColumn[], given: readonly Column[]): SparkError {
  const names = targets.map(({ name }) => quoteName(name)).join(', ');
  const subclass = given.length > targets.length ? 'TOO_MANY_DATA_COLUMNS' : 'NOT_ENOUGH_DATA_COLUMNS';
  const reason = `${insertion.table} needs values for ${targets.length} columns (${names}), and gets ${given.length}.`;
  return new SparkError(`INSERT_COLUMN_ARITY_MISMATCH.${subclass}`, reason);
}

export function resolveInsertion(insertion: Insertion, context: Context): AnalyzedQuery {
  const { columns, fixed, listed, byName, query } = insertion;
  const open = columns.filter((column) => !fixed.has(column));
  const positional = listed ? namedTargets(listed, insertion, context) : open;
  const rows = resolveRows(query, byName ? [] : positional, context);
  const given = visible(rows.columns);
  if (byName ? given.length > open.length : given.length !== positional.length)
    throw arityMismatch(insertion, positional, given);
  const givenNames = given.map(({ name }) => name);
  const targets = byName ? namedTargets(givenNames, insertion, context) : positional;
  const bindings = columns.map((column) => {
    const value = given[targets.indexOf(column)]?.expr;
    if (!value) return bind(column.name, fixed.get(column) ?? defaultOf(column, context));
    const ordered = byName ? inFieldOrder(value, column.type, nameMatcher(context)) : value;
    return bind(column.name, storeAssign(ordered, column, context.settings));
  });
  const fields = bindings.map(({ attribute }) => field(attribute.name, attribute.type));
  return {
    plan: { kind: 'Project', child: padCharComparisons(exactPlan(rows)), bindings },
    schema: structType(fields),
  };
}
