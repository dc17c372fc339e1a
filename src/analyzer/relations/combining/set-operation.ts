import { ANSI_MODE } from '../../../common/config/dialect.js';
import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { nullSafeEqual, rowNumber } from '../../../functions/calls.js';
import { castTo } from '../../../functions/cast.js';
import { quoteType } from '../../../functions/errors.js';
import { bind, newAttribute, passThrough } from '../../../plan/expr-builders.js';
import type { LogicalPlan } from '../../../plan/logical-plan.js';
import { distinct, join, keepColumns, project } from '../../../plan/plan-builders.js';
import { outputOf } from '../../../plan/plan-tree.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { commonType, sharedShape } from '../../../types/coercion.js';
import { containsType, type DataType, withNullsOf } from '../../../types/data-type.js';
import type { Context } from '../../context.js';
import { type Column, columnsOf, type Resolved, visible } from '../../scope.js';
import { exactPlan } from '../projection.js';
import { alignedByName } from './union-by-name.js';

export type SetOperation = Extract<Relation, { kind: 'SetOperation' }>;

export function requireComparable(columns: readonly Column[], operation: string): void {
  const map = columns.find(({ expr }) => containsType(expr.type, ({ kind }) => kind === 'map'));
  if (!map) return;
  throw new SparkError(
    'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE',
    `${operation} cannot compare the maps in ${quoteName(map.name)}.`,
  );
}

export function resolveDistinct(input: Resolved, dropsDuplicates?: boolean): Resolved {
  const columns = visible(input.columns);
  requireComparable(columns, 'DISTINCT');
  const plan = distinct(exactPlan(input));
  return { plan: dropsDuplicates && plan.kind === 'Aggregate' ? { ...plan, dropsDuplicates } : plan, columns };
}

export function requireSameWidth(inputs: readonly Resolved[], operator: string): void {
  const [left, right] = inputs.map(({ columns }) => visible(columns).length);
  if (left === right) return;
  throw new SparkError('NUM_COLUMNS_MISMATCH', `One side of ${operator} has ${left} columns, and the other ${right}.`);
}

/** The inputs' plans, with each column cast to the type that it has in common across them. */
function aligned(inputs: readonly Resolved[], operator: string, { settings }: Context): LogicalPlan[] {
  const plans = inputs.map(exactPlan);
  const tables = plans.map(outputOf);
  requireSameWidth(inputs, operator);
  const types = tables[0].map((_, index): DataType => {
    const candidates = tables.map((table) => table[index].type);
    const type = commonType(candidates, ANSI_MODE.get(settings)) ?? sharedShape(candidates);
    if (type) return type;
    const listed = [...new Set(candidates.map(quoteType))].join(' and ');
    throw new SparkError(
      'INCOMPATIBLE_COLUMN_TYPE',
      `Column ${index + 1} of ${operator} mixes ${listed}, which have no type in common.`,
    );
  });
  return plans.map((plan, side) =>
    project(
      plan,
      tables[side].map((column, index) => {
        const cast = castTo(column, types[index], settings);
        return cast === column ? passThrough(column) : bind(column.name, cast);
      }),
    ),
  );
}

/** Numbers the copies of each row, so that a join can match them one for one. */
function numberCopies(child: LogicalPlan): LogicalPlan {
  return { kind: 'Window', child, functions: [bind('copy', rowNumber({ partitionBy: outputOf(child), orderBy: [] }))] };
}

function compareSides({ operator, all }: SetOperation, sides: readonly LogicalPlan[]): LogicalPlan {
  const [left, right] = all ? sides.map(numberCopies) : sides.with(0, withDuplicates(sides[0]));
  const conditions = outputOf(left).map((column, index) => nullSafeEqual(column, outputOf(right)[index]));
  const kept = join(operator === 'intersect' ? 'semi' : 'anti', left, right, conditions);
  return all ? keepColumns(kept, outputOf(sides[0])) : distinct(kept);
}

/** Appends to a union whose columns need no cast, so that a long chain stays one node. */
function union([left, right]: readonly LogicalPlan[]): LogicalPlan {
  const output = outputOf(left).map(({ name, type, nullable }, index) => {
    const other = outputOf(right)[index];
    return newAttribute(name, withNullsOf(type, other.type), nullable || other.nullable);
  });
  return { kind: 'Union', inputs: [...(left.kind === 'Union' ? left.inputs : [left]), right], output };
}

/** What a set operation deduplicates, or any other plan as it is. The next in a chain would deduplicate its rows again. */
function withDuplicates(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Aggregate' || plan.aggregates.length > 0) return plan;
  const { child, groups } = plan;
  if (child.kind !== 'Union' && child.kind !== 'Join') return plan;
  const output = outputOf(child);
  const isOfAll =
    groups.length === output.length && groups.every(({ attribute }, index) => attribute.id === output[index].id);
  return isOfAll ? child : plan;
}

export function combine(node: SetOperation, left: Resolved, right: Resolved, context: Context): Resolved {
  const operator = node.operator.toUpperCase();
  const sides = aligned([left, right], operator, context);
  if (node.operator !== 'union' || !node.all) requireComparable(columnsOf(outputOf(sides[0])), operator);
  const plan =
    node.operator !== 'union'
      ? compareSides(node, sides)
      : node.all
        ? union(sides)
        : distinct(union(sides.map(withDuplicates)));
  const nullable = (index: number): boolean =>
    [left, right].some(({ columns }) => visible(columns)[index].expr.nullable);
  const columns = visible(left.columns).map(({ name, qualifier }, index) => ({
    name,
    qualifier,
    expr: { ...outputOf(plan)[index], nullable: nullable(index) },
  }));
  return { plan, columns };
}

export function resolveSetOperation(node: SetOperation, context: Context): Resolved {
  // A chain leans left. Walking it in a loop keeps a thousand UNIONs off the stack.
  const chain = [node];
  for (let { left } = node; left.kind === 'SetOperation'; left = left.left) chain.push(left);
  chain.reverse();
  const [first, ...rights] = context.host.mapTogether([chain[0].left, ...chain.map(({ right }) => right)], (side) =>
    context.resolveRelation(side, context),
  );
  return chain.reduce((left, link, index) => {
    const right = rights[index];
    const [a, b] = link.byName ? alignedByName(left, right, link.allowMissingColumns ?? false, context) : [left, right];
    return combine(link, a, b, context);
  }, first);
}
