import type { Batch } from '../columnar/batch.js';
import { RECURSION_LEVEL_LIMIT, RECURSION_ROW_LIMIT } from '../common/config/dialect.js';
import { SparkError } from '../common/errors.js';
import { isCall } from '../functions/calls.js';
import { literal } from '../plan/expr-builders.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { rewriteExpressions } from '../plan/plan-tree.js';
import type { Job } from '../rdd/job.js';
import { type Block, type Computation, mapPartitions, type Rdd } from '../rdd/rdd.js';
import { BIGINT } from '../types/data-type.js';
import type { OperatorOf } from './physical-plan.js';

export const countRows: Computation<null, Batch, Block, null> = {
  kind: 'CountRows',
  async *compute(_, { parents: [batches] }) {
    let count = 0;
    for await (const { length } of batches) count += length;
    yield { bucket: 0, bytes: new TextEncoder().encode(String(count)) };
  },
};

async function rowsIn(rdd: Rdd<Batch>, job: Job): Promise<number> {
  let rows = 0;
  for await (const count of job.results(mapPartitions(rdd, countRows, null)))
    rows += Number(new TextDecoder().decode(count));
  return rows;
}

/** Each round starts its random functions afresh, so with their own seeds they would repeat the round before. */
export function withShiftedSeeds(step: LogicalPlan, round: number): LogicalPlan {
  return rewriteExpressions(step, (expr) => {
    if (!isCall(expr, 'rand', 'randn', 'randstr', 'uuid', 'shuffle')) return expr;
    const seed = expr.args.at(-1);
    if (seed?.kind !== 'Literal' || (typeof seed.value !== 'number' && typeof seed.value !== 'bigint')) return expr;
    const shifted = literal(BigInt.asIntN(64, BigInt(seed.value) + BigInt(round)), BIGINT);
    return { ...expr, args: expr.args.with(-1, shifted) };
  });
}

/** The rounds of a recursion, up to the first empty one. Each is stored already, so reading it again costs little. */
export async function runRounds(
  { maxLevels, maxRows, enoughRows }: OperatorOf<'Recursion'>,
  first: Rdd<Batch>,
  next: (previous: Rdd<Batch>, round: number) => Promise<Rdd<Batch>>,
  job: Job,
): Promise<Rdd<Batch>[]> {
  const rounds: Rdd<Batch>[] = [];
  let total = 0;
  for (let round = first; ; round = await next(round, rounds.length - 1)) {
    const rows = await rowsIn(round, job);
    rounds.push(round);
    if (rows === 0) return rounds;
    if (rounds.length > maxLevels) {
      const reason = `The recursion goes deeper than ${maxLevels} levels. If it does end, raise MAX RECURSION LEVEL or ${RECURSION_LEVEL_LIMIT.key}.`;
      throw new SparkError('RECURSION_LEVEL_LIMIT_EXCEEDED', reason);
    }
    total += rows;
    if (total < (enoughRows ?? maxRows)) continue;
    if (enoughRows !== undefined) return rounds;
    const reason = `The recursion has reached ${maxRows} rows. If it does end, raise ${RECURSION_ROW_LIMIT.key}.`;
    throw new SparkError('RECURSION_ROW_LIMIT_EXCEEDED', reason);
  }
}
