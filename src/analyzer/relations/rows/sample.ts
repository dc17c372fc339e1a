// Spark's sampler draws the same numbers as `rand` with that seed, so a sample is a filter.
import { internalError, SparkError } from '../../../common/errors.js';
import { call } from '../../../functions/calls.js';
import { callSite } from '../../../functions/resolve.js';
import type { Attribute } from '../../../plan/expr.js';
import { type Branch, bind, caseWhen, literal, newAttribute, TRUE } from '../../../plan/expr-builders.js';
import type { LogicalPlan } from '../../../plan/logical-plan.js';
import { addColumns, filter } from '../../../plan/plan-builders.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { BIGINT, BOOLEAN, DOUBLE, INT, isOrderable } from '../../../types/data-type.js';
import { type Context, callEnvironment } from '../../context.js';
import { type Resolved, visible } from '../../scope.js';

/** The chance of more copies than a table has entries for. */
const NEGLIGIBLE = 1e-12;

/** The chance that a Poisson variable is at most 0, at most 1, and so on. */
function poissonTable(mean: number): number[] {
  const table: number[] = [];
  for (let [count, logChance, sum] = [0, -mean, 0]; count <= mean || Math.exp(logChance) > NEGLIGIBLE; ) {
    sum += Math.exp(logChance);
    table.push(sum);
    logChance += Math.log(mean / ++count);
  }
  return table;
}

/** Each row as many times as its `draw` says. */
function repeated(child: LogicalPlan, draw: Attribute, mean: number): LogicalPlan {
  const branches = poissonTable(mean).map(
    (chance, count): Branch => [call('<', draw, literal(chance, DOUBLE)), literal(count, INT)],
  );
  const generator = call('explode', call('array_repeat', TRUE, caseWhen(branches, literal(branches.length, INT))));
  if (generator.kind !== 'GeneratorCall') throw internalError('explode is not a generator.');
  return { kind: 'Generate', child, generator, generated: [newAttribute('copy', BOOLEAN)], outer: false };
}

/** Samples that must not overlap have to meet each partition's rows in the same order. */
function inOrder({ plan, columns }: Resolved): LogicalPlan {
  const order = visible(columns)
    .filter(({ expr }) => isOrderable(expr.type))
    .map(({ expr }) => ({ expr, descending: false, nullsFirst: true }));
  return order.length > 0 ? { kind: 'Sort', child: plan, order, global: false } : plan;
}

export function resolveSample(node: Extract<Relation, { kind: 'Sample' }>, context: Context): Resolved {
  const { fraction, lowerBound = 0, seed, withReplacement } = node;
  const input = context.resolveRelation(node.input, context);
  if (!(fraction >= 0 && (fraction <= 1 || withReplacement)))
    throw new SparkError('INVALID_OPERATION', `A sample's fraction must be from 0 to 1, not ${fraction}.`);
  const site = callSite({ name: 'TABLESAMPLE', args: [] }, callEnvironment(context));
  const random = seed === undefined ? site.call('rand') : site.call('rand', literal(seed, BIGINT));
  const rows = node.deterministicOrder ? inOrder(input) : input.plan;
  if (!withReplacement && lowerBound === 0)
    return { ...input, plan: filter(rows, [call('<', random, literal(fraction, DOUBLE))]) };
  const draw = bind('draw', random);
  const drawn = addColumns(rows, [draw]);
  if (withReplacement) return { ...input, plan: repeated(drawn, draw.attribute, fraction) };
  const bounds = [
    call('>=', draw.attribute, literal(lowerBound, DOUBLE)),
    call('<', draw.attribute, literal(fraction, DOUBLE)),
  ];
  return { ...input, plan: filter(drawn, bounds) };
}
