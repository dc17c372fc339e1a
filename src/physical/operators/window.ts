import { createAccumulator } from '../../codegen/accumulator.js';
import { boundCall } from '../../codegen/bound-call.js';
import { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch } from '../../columnar/batch.js';
import { ASCENDING, rowComparator } from '../../columnar/ordering.js';
import type { Vector } from '../../columnar/vector.js';
import { withSpan } from '../../common/errors.js';
import type { RowRanges, WindowRows } from '../../functions/definition.js';
import { overloadOf } from '../../functions/registry.js';
import type { Expr, WindowCall } from '../../plan/expr.js';
import type { OperatorOf } from '../physical-plan.js';
import { externalSort } from '../sort/external-sort.js';
import { SortKeys } from '../sort/sort-keys.js';
import { SortedCursor } from '../sort/sorted-cursor.js';
import { aggregateFrames } from './frame-aggregate.js';
import type { Batches, BatchTask } from './operator.js';
import { framesOf, runsOf } from './window-frames.js';

/** Computes a call over whole partitions in the window's order. */
type WindowEvaluator = (rows: Batch, layout: Omit<WindowRows, 'frames'>) => Vector;

function compileCall(call: WindowCall, compiler: ExpressionCompiler): WindowEvaluator {
  const { partition } = compiler;
  const overload = overloadOf(call);
  const argumentsOf = compiler.compileAll(call.args);
  return (rows, layout) => {
    const args = argumentsOf(rows);
    const frames = (): RowRanges => framesOf(call.window, layout, (expr: Expr) => compiler.compile(expr)(rows));
    if (overload.kind !== 'window') return aggregateFrames(() => createAccumulator(call, partition), args, frames());
    return withSpan(call.span, () => overload.bind(boundCall(call, partition))(args, { ...layout, frames }));
  };
}

/** Sorts the rows, and then holds only a batch of them at a time, and the rest of the partition that it ends in. */
export async function* window({ input, functions }: OperatorOf<'Window'>, task: BatchTask): Batches {
  const { partitionBy, orderBy } = functions[0].expr.window;
  const order = [...partitionBy.map((expr) => ({ expr, ...ASCENDING })), ...orderBy];
  const keys = new SortKeys(input, order, task.partition);
  const compiler = new ExpressionCompiler(input, task.partition);
  const evaluators = functions.map(({ expr }) => compileCall(expr, compiler));
  const cursor = new SortedCursor(externalSort(task.parents[0], keys, task), keys);

  for (let last = await cursor.lastKeys(); last; last = await cursor.lastKeys()) {
    const parts: Batch[] = [];
    for await (const part of cursor.through(last.slice(0, partitionBy.length))) parts.push(part);
    const keyed = Batch.concat(keys.types, parts.splice(0));
    const { length } = keyed;
    const runs = (keyCount: number): RowRanges =>
      runsOf(length, rowComparator(keys.of(keyed), keys.of(keyed), order.slice(0, keyCount)));
    const layout = { length, partitions: runs(partitionBy.length), peers: runs(order.length) };
    const rows = keys.withoutKeys(keyed);
    const results = evaluators.map((evaluate) => evaluate(rows, layout));
    yield* rows.beside(Batch.of(length, results)).split();
    await task.pause();
  }
}
