import { ASCENDING } from '../../../columnar/ordering.js';
import { SparkError } from '../../../common/errors.js';
import type { JoinStrategy } from '../../../plan/logical-plan.js';
import type { Expression, Relation } from '../../../plan/unresolved/query.js';
import { type Context, isSuffixOf, nameMatcher } from '../../context.js';
import { nameParts } from '../../expressions/names.js';
import { withSubqueries } from '../../expressions/subquery-join.js';
import { requireRowLevel } from '../../placement.js';
import { droppedColumns, type Resolved, scopeOf } from '../../scope.js';
import { restoreColumns } from '../projection.js';

type Hint = Extract<Relation, { kind: 'Hint' }>;

const JOIN_HINTS: ReadonlyMap<string, JoinStrategy> = new Map([
  ...['BROADCAST', 'BROADCASTJOIN', 'MAPJOIN'].map((name) => [name, 'broadcast'] as const),
  ...['MERGE', 'SHUFFLE_MERGE', 'MERGEJOIN'].map((name) => [name, 'merge'] as const),
  ...['SHUFFLE_HASH', 'SHUFFLE_REPLICATE_NL'].map((name) => [name, 'shuffle'] as const),
]);

const PARTITIONING_HINTS = ['COALESCE', 'REPARTITION', 'REPARTITION_BY_RANGE', 'REBALANCE'];

export function repartition<R extends Resolved>(
  input: R,
  { by, directions, partitions, shuffle }: Omit<Extract<Relation, { kind: 'Repartition' }>, 'kind' | 'input'>,
  context: Context,
): R {
  if (partitions !== undefined && !(Number.isInteger(partitions) && partitions > 0)) {
    throw new SparkError('INVALID_OPERATION', `The number of partitions must be positive, not ${partitions}.`);
  }
  const scope = scopeOf(input.columns, ...droppedColumns(input));
  const keys = by.map((key) => requireRowLevel(context.resolveExpression(key, scope, context), 'DISTRIBUTE BY'));
  return {
    ...input,
    plan: withSubqueries(
      { kind: 'Repartition', child: restoreColumns(input, keys), by: keys, directions, partitions, shuffle },
      context,
    ),
  };
}

function relationName(arg: Expression, context: Context): readonly string[] {
  if (arg.kind === 'ColumnName') return nameParts(arg.name, context);
  if (arg.kind === 'Literal' && typeof arg.value === 'string') return context.host.parseName(arg.value);
  throw new SparkError('INVALID_OPERATION', 'A join hint takes the names of tables.', { span: arg.span });
}

export function resolveHint<R extends Resolved>(
  { name, args }: Hint,
  context: Context,
  resolveInput: (context: Context) => R,
): R {
  const strategy = JOIN_HINTS.get(name.toUpperCase());
  if (strategy && args.length > 0) {
    const hints = args.map((arg) => ({ name: relationName(arg, context), strategy }));
    return resolveInput({ ...context, joinHints: [...context.joinHints, ...hints] });
  }
  const input = resolveInput(context);
  if (strategy) return { ...input, plan: { kind: 'Hint', child: input.plan, strategy } };
  if (!PARTITIONING_HINTS.includes(name.toUpperCase())) {
    context.host.warn(`The hint ${name} has no effect.`);
    return input;
  }
  const [first, ...others] = args;
  const count = first?.kind === 'Literal' && typeof first.value === 'number' ? first.value : undefined;
  if (name.toUpperCase() === 'COALESCE' && (count === undefined || others.length > 0))
    throw new SparkError('INVALID_OPERATION', 'The COALESCE hint takes a number of partitions, and nothing else.');
  const by = count === undefined ? args : others;
  const isByRange = name.toUpperCase() === 'REPARTITION_BY_RANGE';
  const directions = isByRange ? by.map(() => ASCENDING) : undefined;
  return repartition(input, { by, directions, partitions: count, shuffle: name.toUpperCase() !== 'COALESCE' }, context);
}

/** Applies the join hint, if any, that mentions the table or alias `name`. */
export function hinted(relation: Resolved, name: readonly string[], context: Context): Resolved {
  const hint = context.joinHints.find((each) => isSuffixOf(each.name, name, nameMatcher(context)));
  return hint ? { ...relation, plan: { kind: 'Hint', child: relation.plan, strategy: hint.strategy } } : relation;
}
