// Pushes the dependence on the outer row down a subquery, until an equality or the domain can stand in for that row.
import { resultOfNoRows } from '../../codegen/accumulator.js';
import { internalError } from '../../common/errors.js';
import { call, nullSafeEqual, rowNumber } from '../../functions/calls.js';
import type { Attribute, Binding, Expr, SortOrder } from '../../plan/expr.js';
import { and, bind, coalesce, isPassThrough, literal, passThrough, renewed } from '../../plan/expr-builders.js';
import { substitution, zipBindings } from '../../plan/expr-tree.js';
import type { Aggregate, Join, Limit, LogicalPlan, Union } from '../../plan/logical-plan.js';
import { addColumns, filter, join, keepColumns } from '../../plan/plan-builders.js';
import { mapExpressions, outputOf } from '../../plan/plan-tree.js';
import { BIGINT, sameType } from '../../types/data-type.js';
import { equalOperands } from '../conditions.js';
import type { Correlation } from './correlation.js';
import { type Pulled, pullUp } from './pull-up.js';

/** The column that says which value of one outer reference a row is for. */
interface Key {
  readonly column: Attribute;
  /** False when an equality gave the column. An outer NULL then has no rows, whatever rows have NULL here. */
  readonly matchesNull: boolean;
}

/** The subquery's rows for all outer values at once, with a key for each outer reference. It may have further columns. */
interface Unnested {
  readonly plan: LogicalPlan;
  readonly keys: readonly Key[];
  /** The order in which the rows of each outer value are meant to be, which only a limit needs. */
  readonly order?: readonly SortOrder[];
}

const columnsOf = (keys: readonly Key[]): Attribute[] => keys.map(({ column }) => column);
const keysFor = (columns: readonly Attribute[]): Key[] => columns.map((column) => ({ column, matchesNull: true }));

/** The conditions that pick the rows for the outer values `values`. */
export function joinBack(values: readonly Expr[], keys: readonly Key[]): Expr[] {
  return keys.map(({ column, matchesNull }, i) => call(matchesNull ? '<=>' : '=', values[i], column));
}

/** Makes `node` read keys in place of outer references. */
function localized<P extends LogicalPlan>(node: P, keys: readonly Key[], { references }: Correlation): P {
  return mapExpressions(node, substitution(zipBindings(references, columnsOf(keys))));
}

/** Without the rows that belong to no outer value, so that a NULL key always stands for an outer NULL. */
function withExactKeys({ plan, keys }: Unnested): Unnested {
  const present = keys.filter(({ matchesNull }) => !matchesNull).map(({ column }) => call('isnotnull', column));
  return { plan: filter(plan, present), keys: keysFor(columnsOf(keys)) };
}

/** An equality gives an outer reference its value in each row. The other references are tried with every value they have. */
function bindReferences({ plan, conditions }: Pulled, correlation: Correlation): Unnested {
  const { references, affects } = correlation;
  const equalities = conditions.flatMap((condition) =>
    equalOperands(condition).flatMap(([outer, inner]) =>
      outer.kind === 'Attribute' && !affects(inner) && sameType(outer.type, inner.type)
        ? [{ id: outer.id, condition, binding: bind(outer.name, inner) }]
        : [],
    ),
  );
  const bound = references.map((reference) => equalities.find(({ id }) => id === reference.id));
  const free = references.filter((_, index) => !bound[index]);
  const domain = free.length > 0 ? correlation.domain(free) : undefined;
  const tried = domain ? outputOf(domain) : [];
  const keys = references.map((reference, index) => ({
    column: bound[index]?.binding.attribute ?? tried[free.indexOf(reference)],
    matchesNull: !bound[index],
  }));
  const extended = addColumns(
    plan,
    bound.flatMap((each) => each?.binding ?? []),
  );
  const others = conditions.filter((condition) => !bound.some((each) => each?.condition === condition));
  const localize = substitution(zipBindings(references, columnsOf(keys)));
  return { plan: filter(domain ? join('inner', extended, domain) : extended, others.map(localize)), keys };
}

function groupByKeys(aggregate: Aggregate, correlation: Correlation): Unnested {
  const { plan: child, keys } = unnest(aggregate.child, correlation);
  const local = localized(aggregate, keys, correlation);
  return { plan: { ...local, child, groups: [...columnsOf(keys).map(passThrough), ...local.groups] }, keys };
}

/**
 * Adds to each row of `outer` the result of an aggregate without groups, for the outer values `values`.
 * Values that no row has form no group, and yet must get the result of no rows, such as a count of zero: the COUNT bug.
 */
export function attachAggregate(
  outer: LogicalPlan,
  values: readonly Expr[],
  aggregate: Aggregate,
  correlation: Correlation,
): LogicalPlan {
  const defaults: Binding[] = [];
  const aggregates = aggregate.aggregates.map((binding) => {
    const { attribute, expr } = binding;
    const empty = resultOfNoRows(expr);
    if (empty === null) return binding;
    const found = renewed(attribute);
    defaults.push({ attribute, expr: coalesce([found, literal(empty, expr.type)]) });
    return { attribute: found, expr };
  });
  const { plan, keys } = groupByKeys({ ...aggregate, aggregates }, correlation);
  return addColumns(join('left', outer, plan, joinBack(values, keys)), defaults);
}

function unnestAggregate(aggregate: Aggregate, correlation: Correlation): Unnested {
  if (aggregate.groups.length > 0) return groupByKeys(aggregate, correlation);
  const domain = correlation.domain(correlation.references);
  return { plan: attachAggregate(domain, outputOf(domain), aggregate, correlation), keys: keysFor(outputOf(domain)) };
}

function unnestLimit({ child, count, offset }: Limit, correlation: Correlation): Unnested {
  const input = unnest(child, correlation);
  const number = bind('row_number', rowNumber({ partitionBy: columnsOf(input.keys), orderBy: input.order ?? [] }));
  const compare = (operator: string, bound: number): Expr =>
    call(operator, number.attribute, literal(BigInt(bound), BIGINT));
  const bounds = [
    ...(offset > 0 ? [compare('>', offset)] : []),
    ...(count < Infinity ? [compare('<=', offset + count)] : []),
  ];
  return { ...input, plan: filter({ kind: 'Window', child: input.plan, functions: [number] }, bounds) };
}

function unnestUnion(union: Union, correlation: Correlation): Unnested {
  const inputs = union.inputs.map((input) => {
    const { plan, keys } = withExactKeys(unnest(input, correlation));
    return keepColumns(plan, [...outputOf(input), ...columnsOf(keys)]);
  });
  const columns = correlation.references.map(renewed);
  return { plan: { ...union, inputs, output: [...union.output, ...columns] }, keys: keysFor(columns) };
}

function unnestFullJoin(node: Join, correlation: Correlation): Unnested {
  const [left, right] = [node.left, node.right].map((side) => withExactKeys(unnest(side, correlation)));
  const pairs = left.keys.map(({ column }, index) => [column, right.keys[index].column]);
  const local = localized(node, left.keys, correlation);
  const condition = and([...pairs.map(([a, b]) => nullSafeEqual(a, b)), local.condition]);
  const merged = pairs.map((pair) => bind(pair[0].name, coalesce(pair)));
  const plan = addColumns({ ...local, left: left.plan, right: right.plan, condition }, merged);
  return { plan, keys: keysFor(merged.map(({ attribute }) => attribute)) };
}

/** The keys come from a side that is never padded. The other side needs its own only if it is correlated too. */
function unnestJoin(node: Join, correlation: Correlation): Unnested {
  const { joinType } = node;
  if (joinType === 'full') return unnestFullJoin(node, correlation);
  const isRightCorrelated = correlation.affectsPlan(node.right);
  if (joinType === 'right' || (joinType === 'inner' && isRightCorrelated && !correlation.affectsPlan(node.left))) {
    const mirrored = joinType === 'right' ? 'left' : 'inner';
    return unnestJoin({ ...node, joinType: mirrored, left: node.right, right: node.left }, correlation);
  }
  const { plan: left, keys } = unnest(node.left, correlation);
  const local = { ...localized(node, keys, correlation), left };
  if (!isRightCorrelated) return { plan: local, keys };
  const right = unnest(node.right, correlation);
  const condition = and([...joinBack(columnsOf(keys), right.keys), local.condition]);
  return { plan: { ...local, right: right.plan, condition }, keys };
}

function unnestOver(node: Extract<LogicalPlan, { child: unknown }>, input: Unnested): Unnested {
  const { plan: child, keys } = input;
  const columns = columnsOf(keys);
  switch (node.kind) {
    case 'Project': {
      const computed = node.bindings.filter((binding) => !isPassThrough(binding));
      return { ...input, plan: addColumns(child, computed) };
    }
    case 'Sort':
      return { ...input, order: node.order };
    case 'Repartition':
      return input;
    case 'Window': {
      const functions = node.functions.map(({ attribute, expr }) => ({
        attribute,
        expr: { ...expr, window: { ...expr.window, partitionBy: [...columns, ...expr.window.partitionBy] } },
      }));
      return { plan: { ...node, child, functions }, keys };
    }
    case 'Expand': {
      const copies = keys.map((key) => ({ ...key, column: renewed(key.column) }));
      const projections = node.projections.map((projection) => [...projection, ...columns]);
      return { plan: { ...node, child, projections, output: [...node.output, ...columnsOf(copies)] }, keys: copies };
    }
    default:
      return { ...input, plan: { ...node, child } };
  }
}

export function unnest(plan: LogicalPlan, correlation: Correlation): Unnested {
  const sortsRows = (node: LogicalPlan): boolean =>
    node.kind === 'Sort' || ((node.kind === 'Project' || node.kind === 'Filter') && sortsRows(node.child));
  const pulled = sortsRows(plan) ? undefined : pullUp(plan, correlation);
  if (pulled) return bindReferences(pulled, correlation);
  switch (plan.kind) {
    case 'Aggregate':
      return unnestAggregate(plan, correlation);
    case 'Limit':
      return unnestLimit(plan, correlation);
    case 'Union':
      return unnestUnion(plan, correlation);
    case 'Join':
      return unnestJoin(plan, correlation);
    case 'Scan':
    case 'LocalRelation':
    case 'Range':
    case 'Recursion':
    case 'PreviousRound':
      throw internalError(`A ${plan.kind} cannot be correlated.`);
    default: {
      const input = unnest(plan.child, correlation);
      return unnestOver(localized(plan, input.keys, correlation), input);
    }
  }
}
