import { createAccumulator } from '../../codegen/accumulator.js';
import { compileSelector } from '../../codegen/branching.js';
import { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch } from '../../columnar/batch.js';
import { gather, gatherInt32 } from '../../columnar/gather.js';
import { KeyIndex, rowsOfNewIds } from '../../columnar/hash/key-index.js';
import { int32Vector, type Vector } from '../../columnar/vector.js';
import type { Accumulator } from '../../functions/definition.js';
import { scratchInt32 } from '../../memory/scratch.js';
import type { AggregateCall } from '../../plan/expr.js';
import { INT } from '../../types/data-type.js';
import { type AggregateOperator, typesOf } from '../physical-plan.js';
import type { Batches, BatchTask } from './operator.js';

/** A partial aggregate hands its groups on when it has this many, which bounds its memory. */
const PARTIAL_GROUPS = 1 << 20;

/** Gives a batch's rows to one accumulator. */
type Feed = (batch: Batch, groups: Int32Array, groupCount: number) => void;

function rowFeed(call: AggregateCall, accumulator: Accumulator, compiler: ExpressionCompiler): Feed {
  const argumentsOf = compiler.compileAll(call.args);
  const seen = call.distinct ? new KeyIndex([INT, ...typesOf(call.args)]) : undefined;
  const feed: Feed = (batch, groups, groupCount) => {
    const args = argumentsOf(batch);
    if (!seen) return accumulator.update(groups, groupCount, args);
    const known = seen.size;
    const rows = rowsOfNewIds(seen.insert([int32Vector(groups), ...args], batch.length), known, seen.size);
    return accumulator.update(
      gatherInt32(groups, rows),
      groupCount,
      args.map((arg) => gather(arg, rows)),
    );
  };
  if (!call.filter) return feed;
  const select = compileSelector(call.filter, compiler);
  return (batch, groups, groupCount) => {
    const rows = select(batch);
    if (rows.length > 0) feed(batch.keep(rows), gatherInt32(groups, rows), groupCount);
  };
}

class GroupTable {
  private readonly operator: AggregateOperator;
  private readonly keysOf: (batch: Batch) => Vector[];
  private readonly index: KeyIndex;
  /** The keys of the groups, in the order of their ids. */
  private readonly keys: Batch[] = [];
  private readonly accumulators: readonly Accumulator[];
  private readonly feeds: readonly Feed[];

  constructor(operator: AggregateOperator, compiler: ExpressionCompiler) {
    const { groups, aggregates, mode } = operator;
    this.operator = operator;
    this.keysOf = compiler.compileAll(groups.map(({ expr }) => expr));
    this.index = new KeyIndex(groups.map(({ expr }) => expr.type));
    this.accumulators = aggregates.map(({ expr }) => createAccumulator(expr, compiler.partition));
    this.feeds = this.accumulators.map((accumulator, index): Feed => {
      if (mode !== 'final') return rowFeed(aggregates[index].expr, accumulator, compiler);
      return (batch, ids, count) => accumulator.merge(ids, count, batch.vector(groups.length + index));
    });
  }

  get size(): number {
    return this.operator.groups.length === 0 ? 1 : this.index.size;
  }

  add(batch: Batch): void {
    const groups = this.operator.groups.length === 0 ? scratchInt32(batch.length).fill(0) : this.groupsOf(batch);
    for (const feed of this.feeds) feed(batch, groups, this.size);
  }

  finish(): Batch {
    const { size, operator } = this;
    const values = this.accumulators.map((each) =>
      operator.mode === 'partial' ? each.state(size) : each.result(size),
    );
    return Batch.of(size, [
      ...Batch.concat(
        operator.groups.map(({ expr }) => expr.type),
        this.keys,
      ).vectors(),
      ...values,
    ]);
  }

  private groupsOf(batch: Batch): Int32Array {
    const keys = this.keysOf(batch);
    const known = this.index.size;
    const groups = this.index.insert(keys, batch.length);
    if (this.index.size > known)
      this.keys.push(
        Batch.of(batch.length, keys)
          .keep(rowsOfNewIds(groups, known, this.index.size))
          .detach(),
      );
    return groups;
  }
}

export async function* aggregate(operator: AggregateOperator, { parents: [batches], partition }: BatchTask): Batches {
  const compiler = new ExpressionCompiler(operator.input, partition);
  let table = new GroupTable(operator, compiler);
  for await (const batch of batches) {
    table.add(batch);
    if (operator.mode === 'partial' && table.size >= PARTIAL_GROUPS) {
      yield* table.finish().split();
      table = new GroupTable(operator, compiler);
    }
  }
  yield* table.finish().split();
}
