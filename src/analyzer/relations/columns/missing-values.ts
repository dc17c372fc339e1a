// `df.na`: dropping, filling and replacing.
import { SparkError } from '../../../common/errors.js';
import { call, not } from '../../../functions/calls.js';
import { castTo } from '../../../functions/cast.js';
import type { Expr } from '../../../plan/expr.js';
import { and, type Branch, caseWhen, coalesce, literal } from '../../../plan/expr-builders.js';
import { filter } from '../../../plan/plan-builders.js';
import type { Expression, Relation } from '../../../plan/unresolved/query.js';
import { type DataType, DOUBLE, INT, isFloating, isNumeric } from '../../../types/data-type.js';
import type { Context } from '../../context.js';
import { type Column, EMPTY_SCOPE, type Resolved, scopeOf, visible } from '../../scope.js';
import { projectItems } from '../projection.js';

type Syntax<K extends Relation['kind']> = Extract<Relation, { kind: K }>;

const areOfOneSort = (a: DataType, b: DataType): boolean => a.kind === b.kind || (isNumeric(a) && isNumeric(b));

function chosen(names: readonly Expression[] | undefined, { columns }: Resolved, context: Context): Expr[] {
  return (
    names?.map((name) => context.resolveExpression(name, scopeOf(columns), context)) ??
    visible(columns).map(({ expr }) => expr)
  );
}

const isColumn = (expr: Expr, column: Column): boolean => expr.kind === 'Attribute' && expr.id === column.expr.id;

/** `input`, with each column replaced by what `change` gives for it, if anything. */
function changed(input: Resolved, change: (column: Column) => Expr | undefined, context: Context): Resolved {
  const items = visible(input.columns).map((column) => {
    const expr = change(column);
    return expr ? { name: column.name, qualifier: [], expr } : column;
  });
  return { ...projectItems(input.plan, items, context), dropped: input };
}

export function resolveNADrop({ input: relation, columns, minNonNulls }: Syntax<'NADrop'>, context: Context): Resolved {
  const input = context.resolveRelation(relation, context);
  const present = chosen(columns, input, context).map((expr) =>
    and([call('isnotnull', expr), ...(isFloating(expr.type) ? [not(call('isnan', expr))] : [])]),
  );
  if (minNonNulls === undefined) return { ...input, plan: filter(input.plan, present) };
  const count = present.reduce((sum, test) => call('+', sum, castTo(test, INT, context.settings)), literal(0, INT));
  return { ...input, plan: filter(input.plan, [call('>=', count, literal(minNonNulls, INT))]) };
}

export function resolveNAFill({ input: relation, columns, value }: Syntax<'NAFill'>, context: Context): Resolved {
  const input = context.resolveRelation(relation, context);
  const constant = (syntax: Expression): Expr => context.resolveExpression(syntax, EMPTY_SCOPE, context);
  const fills =
    'kind' in value
      ? chosen(columns, input, context)
          .map((target) => ({ target, fill: constant(value) }))
          .filter(({ target, fill }) => areOfOneSort(target.type, fill.type))
      : chosen(columns, input, context).map((target, index) => ({ target, fill: constant(value[index]) }));
  return changed(
    input,
    (column) => {
      const { fill } = fills.find(({ target }) => isColumn(target, column)) ?? {};
      const { expr } = column;
      const known = isFloating(expr.type) ? call('nanvl', expr, literal(null, expr.type)) : expr;
      return fill && coalesce([known, castTo(fill, expr.type, context.settings)]);
    },
    context,
  );
}

export function resolveNAReplace(
  { input: relation, columns, replacements }: Syntax<'NAReplace'>,
  context: Context,
): Resolved {
  const input = context.resolveRelation(relation, context);
  const targets = chosen(columns, input, context);
  if (targets.some(({ kind }) => kind !== 'Attribute'))
    throw new SparkError(
      'UNSUPPORTED_FEATURE.REPLACE_NESTED_COLUMN',
      'na.replace takes whole columns, not their fields.',
    );
  const pairs = replacements.map(({ from, to }) =>
    [from, to].map((each) => context.resolveExpression(each, EMPTY_SCOPE, context)),
  );
  // Spark compares all numbers as doubles here.
  const comparable = (expr: Expr): Expr => (isNumeric(expr.type) ? castTo(expr, DOUBLE, context.settings) : expr);
  return changed(
    input,
    (column) => {
      const { expr } = column;
      const branches = pairs
        .filter(([from]) => areOfOneSort(from.type, expr.type))
        .map(
          ([from, to]): Branch => [
            call('=', comparable(expr), comparable(from)),
            castTo(to, expr.type, context.settings),
          ],
        );
      return branches.length > 0 && targets.some((target) => isColumn(target, column))
        ? caseWhen(branches, expr)
        : undefined;
    },
    context,
  );
}
