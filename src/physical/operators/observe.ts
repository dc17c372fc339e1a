import { ExpressionCompiler } from '../../codegen/compile.js';
import { expectLayout, type Vector, wordsOf } from '../../columnar/vector.js';
import type { OperatorOf } from '../physical-plan.js';
import type { Batches, BatchTask } from './operator.js';

function latestMillis(times: Vector): number {
  const { values, nulls } = expectLayout(times, 'int64');
  const words = wordsOf(values);
  let latest = -Infinity;
  for (let row = 0; row < values.length; row++)
    if (!nulls?.[row]) latest = Math.max(latest, words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0));
  return Math.floor(latest / 1000);
}

export async function* observe({ input, time, observer }: OperatorOf<'Observe'>, task: BatchTask): Batches {
  const timesOf = time && new ExpressionCompiler(input, task.partition).compileAll([time]);
  for await (const batch of task.parents[0]) {
    observer?.add(timesOf ? latestMillis(timesOf(batch)[0]) : batch.length);
    yield batch;
  }
}
