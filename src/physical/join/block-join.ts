import { Batch } from '../../columnar/batch.js';
import { flaggedRows } from '../../columnar/selection.js';
import type { Batches } from '../operators/operator.js';
import { type JoinOperator, typesOf } from '../physical-plan.js';
import { type SpillContext, SpilledRows } from '../spill/spilled-rows.js';
import { joinRows, testsExistence, tooManyRows } from './join-rows.js';
import { buildJoinTable, type JoinTable } from './join-table.js';
import { Matcher } from './matcher.js';

/**
 * Joins rows that no key can split: a portion of the build side at a time, each against all the probe rows. A portion
 * is shown only the probe rows that match it, so that none passes for unmatched until every portion has been tried.
 */
export async function* blockJoin(
  operator: JoinOperator,
  builds: AsyncIterable<Batch[]>,
  probes: Batches,
  context: SpillContext,
): Batches {
  const { build, matching, joinType, buildSide } = operator;
  const tableOf = (parts: Batch[]): JoinTable => buildJoinTable(Batch.concat(typesOf(build), parts), build, matching);
  const stored = await new SpilledRows(typesOf(operator.probe), context).addAll(probes);
  const oneMatchSuffices = testsExistence(operator) && buildSide === 'right';
  /** For each stored batch, a flag for each row that some portion has matched. */
  const matchedSoFar: Uint8Array[] = [];

  async function* matchesOf(table: JoinTable): Batches {
    const matcher = new Matcher(table, matching, operator, context.partition);
    let index = 0;
    for await (const probe of stored) {
      const matched = await matcher.matched(probe, context.pause);
      matchedSoFar[index] ??= new Uint8Array(probe.length);
      const earlier = matchedSoFar[index++];
      for (let row = 0; row < probe.length; row++) {
        if (!matched[row]) continue;
        if (earlier[row] && joinType === 'single') throw tooManyRows();
        if (earlier[row] && oneMatchSuffices) matched[row] = 0;
        earlier[row] = 1;
      }
      if (matched.includes(1)) yield probe.keep(flaggedRows(matched, 1));
    }
  }
  async function* unmatched(): Batches {
    let index = 0;
    for await (const probe of stored) {
      const rows = flaggedRows(matchedSoFar[index++], 0);
      if (rows.length > 0) yield probe.keep(rows);
    }
  }

  for await (const portion of builds) {
    const table = tableOf(portion.splice(0));
    yield* joinRows(operator, table, matchesOf(table), context);
  }
  yield* joinRows(operator, tableOf([]), unmatched(), context);
}
