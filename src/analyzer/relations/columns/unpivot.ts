import { ANSI_MODE } from '../../../common/config/dialect.js';
import { SparkError } from '../../../common/errors.js';
import { call } from '../../../functions/calls.js';
import { castTo } from '../../../functions/cast.js';
import { quoteType } from '../../../functions/errors.js';
import type { Attribute } from '../../../plan/expr.js';
import { anyNullable, literal, newAttribute, or } from '../../../plan/expr-builders.js';
import { distinctExprs } from '../../../plan/expr-key.js';
import { idsOf, referencesOf } from '../../../plan/expr-tree.js';
import type { Expand } from '../../../plan/logical-plan.js';
import { filter } from '../../../plan/plan-builders.js';
import type { Expression, Relation } from '../../../plan/unresolved/query.js';
import { commonTypeWithoutStrings } from '../../../types/coercion.js';
import { STRING } from '../../../types/data-type.js';
import type { Context } from '../../context.js';
import { labelled, labelOf, quoteExpr } from '../../labels.js';
import { columnsOf, type Resolved, type Scope, scopeOf, visible } from '../../scope.js';
import { projectItems } from '../projection.js';
import { resolveItems } from '../select/select-items.js';

function resolveColumn(syntax: Expression, scope: Scope, context: Context): Attribute {
  const expr = context.resolveExpression(syntax, scope, context);
  if (expr.kind === 'Attribute') return expr;
  throw new SparkError('UNPIVOT_REQUIRES_ATTRIBUTES', `UNPIVOT takes whole columns, not ${quoteExpr(expr)}.`, {
    span: syntax.span,
  });
}

function valueColumn(name: string, sources: readonly Attribute[], { settings }: Context): Attribute {
  const types = sources.map(({ type }) => type);
  const type = commonTypeWithoutStrings(types, ANSI_MODE.get(settings));
  if (type) return newAttribute(name, type, anyNullable(sources));
  const listed = [...new Set(types.map(quoteType))].join(' and ');
  throw new SparkError('UNPIVOT_VALUE_DATA_TYPE_MISMATCH', `UNPIVOT cannot put ${listed} in one column.`);
}

/** Gives each row once per group of columns. The columns that no group mentions are kept. */
export function resolveUnpivot(node: Extract<Relation, { kind: 'Unpivot' }>, context: Context): Resolved {
  const input = context.resolveRelation(node.input, context);
  const scope = scopeOf(input.columns);
  const ids = node.ids && resolveItems(node.ids, scope, context).items;
  const read = idsOf(referencesOf(ids?.map(({ expr }) => expr) ?? []));
  const groups =
    node.groups?.map(({ columns }) => columns.map((column) => resolveColumn(column, scope, context))) ??
    visible(input.columns).flatMap(({ name, expr }) => (read.has(expr.id) ? [] : [[labelled(expr, name)]]));
  if (groups.length === 0) throw new SparkError('UNPIVOT_REQUIRES_VALUE_COLUMNS', 'UNPIVOT needs a column of values.');
  const width = node.valueColumns.length;
  if (groups.some((group) => group.length !== width))
    throw new SparkError('UNPIVOT_VALUE_SIZE_MISMATCH', `Each group of this UNPIVOT needs ${width} columns.`);

  const mentioned = idsOf(groups.flat());
  const { plan: child, columns } = ids ? projectItems(input.plan, [...ids, ...input.columns], context) : input;
  const kept = ids ? columns.slice(0, ids.length) : visible(columns).filter(({ expr }) => !mentioned.has(expr.id));
  const carried = distinctExprs(kept.map(({ expr }) => expr));
  const heading = newAttribute(node.nameColumn, STRING, false);
  const values = node.valueColumns.map((name, index) =>
    valueColumn(
      name,
      groups.map((group) => group[index]),
      context,
    ),
  );
  const projections = groups.map((group, index) => [
    ...carried,
    literal(node.groups?.[index].alias ?? group.map(labelOf).join('_'), STRING),
    ...group.map((column, position) => castTo(column, values[position].type, context.settings)),
  ]);
  const plan: Expand = { kind: 'Expand', child, projections, output: [...carried, heading, ...values] };
  return {
    plan: node.includeNulls ? plan : filter(plan, [or(values.map((value) => call('isnotnull', value)))]),
    columns: [...kept, ...columnsOf([heading, ...values])],
  };
}
