// What each type of join makes of the matches.
import { Batch } from '../../columnar/batch.js';
import { flaggedRows, flagRows } from '../../columnar/selection.js';
import { int32Vector, type Nulls } from '../../columnar/vector.js';
import { SparkError } from '../../common/errors.js';
import type { Batches, BatchTask } from '../operators/operator.js';
import { type JoinOperator, typesOf } from '../physical-plan.js';
import type { JoinTable } from './join-table.js';
import { Matcher } from './matcher.js';
import { unknownMatcher } from './unknown-matcher.js';

type Context = Pick<BatchTask, 'partition' | 'pause'>;

/** Semi, anti and mark joins only ask whether a left row has a match. */
export function testsExistence({ joinType }: JoinOperator): boolean {
  return joinType === 'semi' || joinType === 'anti' || joinType === 'mark';
}

/** The output of such a join, from its left rows and the answer for each. */
export function* answered(
  { joinType }: JoinOperator,
  left: Batch,
  matched: Uint8Array,
  unknown: Nulls = null,
): Generator<Batch> {
  if (joinType === 'mark') {
    yield left.beside(Batch.of(left.length, [int32Vector(new Int32Array(matched), unknown)]));
    return;
  }
  const rows =
    joinType === 'semi'
      ? flaggedRows(matched, 1)
      : flaggedRows(unknown?.map((flag, row) => flag | matched[row]) ?? matched, 0);
  if (rows.length > 0) yield left.keep(rows);
}

/** A flag for each build row: whether any probe row matched it. */
export async function matchedBuildRows(
  operator: JoinOperator,
  table: JoinTable,
  probes: Batches,
  { partition, pause }: Context,
): Promise<Uint8Array> {
  const matcher = new Matcher(table, operator.matching, operator, partition);
  const flags = new Uint8Array(table.length);
  for await (const probe of probes) {
    for (const { buildRows } of matcher.pairs(probe)) {
      flagRows(flags, buildRows);
      await pause();
    }
  }
  return flags;
}

export function* answeredBuildRows(operator: JoinOperator, table: JoinTable, matched: Uint8Array): Generator<Batch> {
  let start = 0;
  for (const batch of Batch.of(table.length, table.vectors).split()) {
    yield* answered(operator, batch, matched.subarray(start, start + batch.length));
    start += batch.length;
  }
}

async function* answeredProbeRows(
  operator: JoinOperator,
  matcher: Matcher,
  probes: Batches,
  { partition, pause }: Context,
): Batches {
  const findUnknown = unknownMatcher(operator, matcher.build, partition, pause);
  for await (const probe of probes) {
    const matched = await matcher.matched(probe, pause);
    yield* answered(operator, probe, matched, await findUnknown?.(probe, matched));
  }
}

export const tooManyRows = (): SparkError =>
  new SparkError('SCALAR_SUBQUERY_TOO_MANY_ROWS', 'A subquery that is used as a value gave more than one row.');

function requireSingleMatches(probeRows: Int32Array, matched: Uint8Array): void {
  if (probeRows.some((row, at) => matched[row] || probeRows[at + 1] === row)) throw tooManyRows();
}

async function* pairedRows(operator: JoinOperator, matcher: Matcher, probes: Batches, { pause }: Context): Batches {
  const { joinType, buildSide } = operator;
  const { build } = matcher;
  const keepsBuild = joinType === 'full' || joinType === buildSide;
  const keepsProbe = joinType === 'full' || (joinType !== 'inner' && !keepsBuild);
  const inOrder = (probe: Batch, built: Batch): Batch =>
    buildSide === 'right' ? probe.beside(built) : built.beside(probe);
  const buildMatched = new Uint8Array(keepsBuild ? build.length : 0);

  for await (const probe of probes) {
    const probeMatched = new Uint8Array(keepsProbe ? probe.length : 0);
    for (const { probeRows, buildRows } of matcher.pairs(probe)) {
      if (joinType === 'single') requireSingleMatches(probeRows, probeMatched);
      if (keepsProbe) flagRows(probeMatched, probeRows);
      if (keepsBuild) flagRows(buildMatched, buildRows);
      if (probeRows.length > 0) yield inOrder(matcher.probeSide(probe, probeRows), build.take(buildRows));
      await pause();
    }
    const lonely = flaggedRows(probeMatched, 0);
    if (lonely.length > 0) yield inOrder(probe.keep(lonely), Batch.ofNulls(typesOf(operator.build), lonely.length));
  }
  for (const lonely of build.take(flaggedRows(buildMatched, 0)).split())
    yield inOrder(Batch.ofNulls(typesOf(operator.probe), lonely.length), lonely);
}

/** Joins `probes` with `table`. Where the output depends on which build rows matched, `probes` must be all that can. */
export async function* joinRows(operator: JoinOperator, table: JoinTable, probes: Batches, context: Context): Batches {
  if (testsExistence(operator) && operator.buildSide === 'left') {
    yield* answeredBuildRows(operator, table, await matchedBuildRows(operator, table, probes, context));
    return;
  }
  const matcher = new Matcher(table, operator.matching, operator, context.partition);
  yield* (testsExistence(operator) ? answeredProbeRows : pairedRows)(operator, matcher, probes, context);
}
