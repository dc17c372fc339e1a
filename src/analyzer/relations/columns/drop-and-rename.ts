// The DataFrame methods that drop or rename columns.
import { SparkError } from '../../../common/errors.js';
import type { Expression, Relation } from '../../../plan/unresolved/query.js';
import { type Context, nameMatcher } from '../../context.js';
import { type Column, hidden, type Resolved, scopeOf, visible } from '../../scope.js';
import { projectItems } from '../projection.js';

type Syntax<K extends Relation['kind']> = Extract<Relation, { kind: K }>;

/** The column that `expression` is, if it is one. */
function findColumn(expression: Expression, columns: readonly Column[], context: Context): number | undefined {
  try {
    const expr = context.resolveExpression(expression, scopeOf(columns), context);
    return expr.kind === 'Attribute' ? expr.id : undefined;
  } catch (error) {
    const isMissing =
      error instanceof SparkError && /^(UNRESOLVED_COLUMN|CANNOT_RESOLVE_DATAFRAME)/.test(error.errorClass);
    if (isMissing) return undefined;
    throw error;
  }
}

export function resolveDrop(node: Syntax<'Drop'>, context: Context): Resolved {
  const input = context.resolveRelation(node.input, context);
  const same = nameMatcher(context);
  const ids = new Set(node.columns.map((column) => findColumn(column, input.columns, context)));
  const kept = visible(input.columns).filter(
    ({ name, expr }) => !ids.has(expr.id) && !node.columnNames.some((each) => same(each, name)),
  );
  return { ...projectItems(input.plan, [...kept, ...hidden(input.columns)], context), dropped: input };
}

function renamed(input: Resolved, names: readonly string[], context: Context): Resolved {
  const items = visible(input.columns).map((column, index) =>
    names[index] === column.name ? column : { name: names[index], qualifier: [], expr: column.expr },
  );
  return { ...projectItems(input.plan, items, context), dropped: input };
}

export function resolveRenames(node: Syntax<'WithColumnsRenamed'>, context: Context): Resolved {
  const input = context.resolveRelation(node.input, context);
  const same = nameMatcher(context);
  const names = visible(input.columns).map(({ name }) =>
    node.renames.reduce((current, [from, to]) => (same(current, from) ? to : current), name),
  );
  return renamed(input, names, context);
}

export function resolveToDF({ input: relation, names }: Syntax<'ToDF'>, context: Context): Resolved {
  const input = context.resolveRelation(relation, context);
  const { length } = visible(input.columns);
  if (names.length === length) return renamed(input, names, context);
  throw new SparkError('ASSIGNMENT_ARITY_MISMATCH', `${names.length} column names are given for ${length} columns.`);
}
