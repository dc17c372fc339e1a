import { createAccumulator } from '../../codegen/accumulator.js';
import { boundCall } from '../../codegen/bound-call.js';
import { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch } from '../../columnar/batch.js';
import { gather } from '../../columnar/gather.js';
import { ASCENDING, rowComparator, sortedRows } from '../../columnar/ordering.js';
import type { Vector } from '../../columnar/vector.js';
import { withSpan } from '../../common/errors.js';
import type { RowRanges } from '../../functions/definition.js';
import { overloadOf } from '../../functions/registry.js';
import type { Expr } from '../../plan/expr.js';
import type { OperatorOf } from '../physical-plan.js';
import { aggregateFrames } from './frame-aggregate.js';
import { type Batches, type BatchTask, collect } from './operator.js';
import { framesOf, runsOf } from './window-frames.js';

export async function* window(
  { input, functions }: OperatorOf<'Window'>,
  { parents: [batches], partition }: BatchTask,
): Batches {
  const unsorted = await collect(batches, input);
  const { length } = unsorted;
  if (length === 0) return;
  const compiler = new ExpressionCompiler(input, partition);
  const { partitionBy, orderBy } = functions[0].expr.window;
  const directions = [...partitionBy.map(() => ASCENDING), ...orderBy];
  const unsortedKeys = compiler.compileAll([...partitionBy, ...orderBy.map(({ expr }) => expr)])(unsorted);
  const order = sortedRows(unsortedKeys, directions, length);
  const keys = unsortedKeys.map((key) => gather(key, order));
  const sorted = unsorted.take(order);

  const runs = (keyCount: number): RowRanges =>
    runsOf(length, rowComparator(keys, keys, directions.slice(0, keyCount)));
  const layout = { length, partitions: runs(partitionBy.length), peers: runs(keys.length) };
  const evaluate = (expr: Expr): Vector => compiler.compile(expr)(sorted);
  const results = functions.map(({ expr: call }) => {
    const overload = overloadOf(call);
    const args = call.args.map(evaluate);
    const frames = (): RowRanges => framesOf(call.window, layout, evaluate);
    if (overload.kind !== 'window') return aggregateFrames(() => createAccumulator(call, partition), args, frames());
    return withSpan(call.span, () => overload.bind(boundCall(call, partition))(args, { ...layout, frames }));
  });
  yield* sorted.beside(Batch.of(length, results)).split();
}
