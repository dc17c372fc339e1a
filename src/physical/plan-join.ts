import { BROADCAST_THRESHOLD } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import { internalError } from '../common/errors.js';
import { call, isCall } from '../functions/calls.js';
import { estimateBytes } from '../plan/estimates.js';
import type { Expr } from '../plan/expr.js';
import { and, conjunctsOf, isLiteral } from '../plan/expr-builders.js';
import { isDeterministic, readsOnly, referencesOf } from '../plan/expr-tree.js';
import type { Join, JoinStrategy, LogicalPlan } from '../plan/logical-plan.js';
import { outputIds, outputOf } from '../plan/plan-tree.js';
import { clustered, type JoinOperator, type Matching, type PhysicalPlan } from './physical-plan.js';

type Side = JoinOperator['buildSide'];
const SIDES: readonly Side[] = ['right', 'left'];
const opposite = (side: Side): Side => (side === 'left' ? 'right' : 'left');

function matchingOf(conditions: readonly Expr[], probe: LogicalPlan, build: LogicalPlan): Matching {
  const [probeIds, buildIds] = [probe, build].map(outputIds);
  const keys: Matching['keys'][number][] = [];
  const others = conditions.flatMap(conjunctsOf).filter((conjunct) => {
    if (!isCall(conjunct, '=', '<=>') || !isDeterministic(conjunct) || referencesOf([conjunct]).length === 0)
      return true;
    const [a, b] = conjunct.args;
    const pair = [
      [a, b],
      [b, a],
    ].find(([x, y]) => readsOnly(x, probeIds) && readsOnly(y, buildIds));
    if (pair) keys.push({ probe: pair[0], build: pair[1], nullSafe: conjunct.name === '<=>' });
    return !pair;
  });
  return { keys, residual: and(others) };
}

function hintOn(plan: LogicalPlan): JoinStrategy | undefined {
  if (plan.kind === 'Hint') return plan.strategy;
  return 'child' in plan ? hintOn(plan.child) : undefined;
}

/** An outer join must know which rows of its preserved side never matched, and no one task of a broadcast join does. */
function canBroadcast({ joinType }: Join, side: Side): boolean {
  return joinType !== 'full' && joinType !== side;
}

function chooseBuild(join: Join, hasKeys: boolean, settings: Settings): Pick<JoinOperator, 'buildSide' | 'strategy'> {
  if (join.membership) return { buildSide: 'right', strategy: 'broadcast' };
  const sides =
    join.joinType === 'single'
      ? SIDES.slice(0, 1)
      : SIDES.toSorted((a, b) => estimateBytes(join[a]) - estimateBytes(join[b]));
  const broadcastable = sides.filter((side) => canBroadcast(join, side));
  const hinted =
    broadcastable.find((side) => hintOn(join[side]) === 'broadcast') ?? (hasKeys ? undefined : broadcastable[0]);
  if (hinted) return { buildSide: hinted, strategy: 'broadcast' };

  if (hasKeys && SIDES.some((side) => hintOn(join[side]) === 'merge'))
    return { buildSide: sides[0], strategy: 'merge' };
  const shuffleHinted = sides.find((side) => hintOn(join[side]) === 'shuffle');
  const threshold = BROADCAST_THRESHOLD.get(settings);
  if (shuffleHinted || threshold < 0) return { buildSide: shuffleHinted ?? sides[0], strategy: 'shuffle' };
  const [smaller] = sides;
  const small = broadcastable.find((side) => estimateBytes(join[side]) <= threshold);
  if (small) return { buildSide: small, strategy: 'broadcast' };
  return { buildSide: smaller, strategy: canBroadcast(join, smaller) ? 'adaptive' : 'shuffle' };
}

function unknownMatching(
  { condition, membership }: Join,
  probe: LogicalPlan,
  build: LogicalPlan,
): JoinOperator['unknown'] {
  if (!membership) return undefined;
  const compared = matchingOf([membership], probe, build);
  return {
    matching: matchingOf([condition, call('isnull', membership)], probe, build),
    operands: isLiteral(compared.residual, true) ? compared.keys : undefined,
  };
}

export function planJoin(join: Join, planInput: (plan: LogicalPlan) => PhysicalPlan, settings: Settings): PhysicalPlan {
  if (join.lateral) throw internalError('A correlated subquery outlived the optimizer.');
  const conditions = join.membership ? [join.condition, join.membership] : [join.condition];
  const hasKeys = matchingOf(conditions, join.left, join.right).keys.length > 0;
  const { buildSide, strategy } = chooseBuild(join, hasKeys, settings);
  const [probe, build] = [join[opposite(buildSide)], join[buildSide]];
  const matching = matchingOf(conditions, probe, build);

  const input = (side: Side): PhysicalPlan => {
    const plan = planInput(join[side]);
    if (strategy !== 'broadcast')
      return clustered(
        plan,
        matching.keys.map((key) => (side === buildSide ? key.build : key.probe)),
      );
    return side === buildSide ? { operator: { kind: 'BroadcastExchange' }, inputs: [plan], output: plan.output } : plan;
  };
  const unknown = unknownMatching(join, probe, build);
  return {
    operator: {
      kind: 'Join',
      joinType: join.joinType,
      buildSide,
      strategy,
      probe: outputOf(probe),
      build: outputOf(build),
      matching,
      unknown,
    },
    inputs: [input('left'), input('right')],
    output: outputOf(join),
  };
}
