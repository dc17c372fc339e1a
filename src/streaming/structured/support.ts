// Which plans a stream can run. Spark's rules come first, and then what we lack.
import { notImplemented, SparkError } from '../../common/errors.js';
import type { Aggregate, Join, LogicalPlan } from '../../plan/logical-plan.js';
import { inputsOf, readsStream, subplans } from '../../plan/plan-tree.js';

export type OutputMode = 'append' | 'update' | 'complete';

/**
 * Those whose partial states are part of the checkpoint's format. The sample checkpoint among the tests holds each, so
 * that a change to one cannot pass unnoticed.
 */
export const STORED_AGGREGATES: ReadonlySet<string> = new Set([
  ...['count', 'sum', 'try_sum', 'avg', 'try_avg', 'min', 'max', 'first', 'last', 'min_by', 'max_by'],
  ...['var_samp', 'var_pop', 'stddev_samp', 'stddev_pop', 'skewness', 'kurtosis', 'corr', 'covar_pop', 'covar_samp'],
  ...['count_if', 'bool_and', 'bool_or', 'bit_and', 'bit_or', 'bit_xor'],
  ...['collect_list', 'collect_set', 'approx_count_distinct', 'percentile_approx'],
]);

const refusal = (reason: string): SparkError => new SparkError('INVALID_OPERATION', reason);

export const unsupportedMode = (reason: string): SparkError =>
  new SparkError('STREAMING_OUTPUT_MODE.UNSUPPORTED_OPERATION', reason);

const aggregatesStream = (plan: LogicalPlan): boolean =>
  subplans(plan).some((node) => node.kind === 'Aggregate' && !node.dropsDuplicates && readsStream(node));

function checkAggregate({ child, aggregates, dropsDuplicates }: Aggregate): void {
  if (aggregatesStream(child))
    throw notImplemented(
      `${dropsDuplicates ? 'dropDuplicates' : 'A second aggregation'} after the aggregation of a stream`,
    );
  for (const { expr } of aggregates) {
    if (expr.distinct) throw refusal(`A stream cannot compute ${expr.name}(DISTINCT). See approx_count_distinct.`);
    if (expr.user || !STORED_AGGREGATES.has(expr.name)) throw notImplemented(`The aggregate ${expr.name} in a stream`);
  }
}

function checkJoin({ left, right, joinType, lateral }: Join): void {
  if (readsStream(left) && readsStream(right)) throw notImplemented('A join of two streams');
  // Whether a row of the table has no match in a stream can never be known.
  const isAllowed = readsStream(left)
    ? joinType !== 'right' && joinType !== 'full'
    : !lateral && (joinType === 'inner' || joinType === 'right');
  if (!isAllowed)
    throw refusal(
      `A ${joinType} join cannot have a stream on its ${readsStream(left) ? 'left' : 'right'} and a table on the other side.`,
    );
}

function checkNode(node: LogicalPlan, mode: OutputMode): void {
  const seesAllRows = mode === 'complete' && aggregatesStream(node);
  if (node.kind === 'Aggregate') checkAggregate(node);
  if (node.kind === 'Join') checkJoin(node);
  if (node.kind === 'Union' && !inputsOf(node).every(readsStream))
    throw refusal('A stream and a table cannot be in one union.');
  if (node.kind === 'Sort' && !seesAllRows)
    throw refusal('A stream can be sorted only after an aggregation, in complete mode.');
  if (node.kind === 'Limit' && !seesAllRows)
    throw notImplemented('A limit on a stream, other than after an aggregation in complete mode,');
  if (node.kind === 'Recursion') throw notImplemented('WITH RECURSIVE over a stream');
  if (node.kind === 'Generate' && node.generated[0]?.name === 'session_window')
    throw notImplemented('session_window in a stream');
  if (node.kind === 'Observe' && aggregatesStream(node))
    throw notImplemented('withWatermark after the aggregation of a stream');
  if (node.kind === 'Window')
    throw new SparkError(
      'NON_TIME_WINDOW_NOT_SUPPORTED_IN_STREAMING',
      'A stream cannot use OVER. Group by window(), or use foreachBatch.',
    );
}

export function checkSupported(plan: LogicalPlan, mode: OutputMode): void {
  if (!readsStream(plan)) {
    const reason = 'writeStream needs a DataFrame from readStream, with no typed function such as map on the way.';
    throw new SparkError('WRITE_STREAM_NOT_ALLOWED', reason);
  }
  for (const node of subplans(plan).reverse()) if (readsStream(node)) checkNode(node, mode);
  if (mode === 'complete' && !aggregatesStream(plan)) throw unsupportedMode('Complete mode needs an aggregation.');
}
