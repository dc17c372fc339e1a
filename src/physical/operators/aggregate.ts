import { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch } from '../../columnar/batch.js';
import { withPositiveZeros } from '../../columnar/hash/canonical.js';
import { rowRange } from '../../columnar/selection.js';
import { batchBytes } from '../../columnar/size.js';
import type { Vector } from '../../columnar/vector.js';
import { recycling, scratchInt32 } from '../../memory/scratch.js';
import type { DataType } from '../../types/data-type.js';
import { type AggregateOperator, givesStates, typesOf } from '../physical-plan.js';
import type { SpillContext } from '../spill/spilled-rows.js';
import { SpillingIndex } from '../spill/spilling-index.js';
import { compileCalls, GroupStates } from './group-states.js';
import type { Batches, BatchTask } from './operator.js';

/** A partial aggregate hands its groups on when it has this many, since a larger table mostly misses the cache. */
const PARTIAL_GROUPS = 1 << 20;
/** It gives up grouping if, with this many groups or a full table, it has found nearly a group for each row. */
const TRIAL_GROUPS = 1 << 18;
const FUTILE_GROUPS_PER_ROW = 0.9;
/** Estimates for each group, with the room that growing by doubling leaves. */
const SLOT_BYTES = 24;
const STATE_BYTES = 24;

/** What the tables of one task share. */
interface Aggregation {
  readonly inputTypes: readonly DataType[];
  readonly keyTypes: readonly DataType[];
  readonly context: SpillContext;
  keysOf(batch: Batch): Vector[];
  newStates(): GroupStates[];
}

class GroupTable {
  readonly index: SpillingIndex;
  rowCount = 0;
  private readonly aggregation: Aggregation;
  /** The keys of the groups, in the order of their ids. */
  private readonly keys: Batch[] = [];
  private readonly states: readonly GroupStates[];
  private groupBytes = 0;

  constructor(aggregation: Aggregation, round = 0) {
    this.aggregation = aggregation;
    this.index = new SpillingIndex(aggregation.inputTypes, aggregation.keyTypes, aggregation.context, round);
    this.states = aggregation.newStates();
  }

  get size(): number {
    return this.aggregation.keyTypes.length === 0 ? 1 : this.index.size;
  }

  get isFull(): boolean {
    const bytes = this.states.reduce((sum, { keptBytes }) => sum + keptBytes, this.groupBytes);
    return bytes > this.aggregation.context.memoryBytes;
  }

  add(batch: Batch): void {
    this.rowCount += batch.length;
    const keys = this.aggregation.keysOf(batch);
    if (keys.length === 0) {
      this.update(batch, scratchInt32(batch.length).fill(0));
      return;
    }
    const { rows, ids, firstRows } = this.index.number(batch, keys);
    if (firstRows.length > 0) {
      const newKeys = Batch.of(batch.length, keys).keep(firstRows).detach();
      this.keys.push(newKeys);
      // The index has a copy of each key.
      this.groupBytes += 2 * batchBytes(newKeys) + newKeys.length * (SLOT_BYTES + STATE_BYTES * this.states.length);
    }
    if (rows.length > 0) this.update(rows, ids);
  }

  async finish(): Promise<Batch> {
    const columns = Batch.concat(this.aggregation.keyTypes, this.keys.splice(0)).vectors().map(withPositiveZeros);
    for (const states of this.states) columns.push(await states.finish(this.size));
    return Batch.of(this.size, columns);
  }

  private update(rows: Batch, groups: Int32Array): void {
    for (const states of this.states) states.add(rows, groups, this.size);
  }
}

/** What a partial aggregate would give if each row were a group of its own. */
async function ungrouped(batch: Batch, { keysOf, newStates }: Aggregation): Promise<Batch> {
  const columns = keysOf(batch);
  const groups = rowRange(0, batch.length);
  for (const states of newStates()) {
    states.add(batch, groups, batch.length);
    columns.push(await states.finish(batch.length));
  }
  return Batch.of(batch.length, columns);
}

/** It never spills: the final aggregate will merge whatever groups it hands on twice. */
async function* aggregatePartly(batches: Batches, aggregation: Aggregation): Batches {
  let table: GroupTable | undefined;
  let isFutile = false;
  for await (const batch of batches) {
    if (isFutile) {
      yield await ungrouped(batch, aggregation);
      continue;
    }
    table ??= new GroupTable(aggregation);
    table.add(batch);
    const { size, isFull, rowCount }: GroupTable = table;
    isFutile = (isFull || size >= TRIAL_GROUPS) && size > FUTILE_GROUPS_PER_ROW * rowCount;
    if (!isFutile && !isFull && size < PARTIAL_GROUPS) continue;
    yield* (await table.finish()).split();
    table = undefined;
  }
  // Even with no rows, an aggregate without keys has its one group.
  yield* recycling((await (table ?? new GroupTable(aggregation)).finish()).split());
}

/** Finishes the groups that fit in memory, and returns the rows of the others. */
async function* aggregateFirstGroups(
  batches: Batches,
  aggregation: Aggregation,
  round: number,
): AsyncGenerator<Batch, readonly Batches[]> {
  const table = new GroupTable(aggregation, round);
  for await (const batch of batches) {
    table.add(batch);
    if (table.isFull) table.index.close();
  }
  yield* recycling((await table.finish()).split());
  return table.index.setAside();
}

async function* aggregateFully(batches: Batches, aggregation: Aggregation, round = 0): Batches {
  for (const rows of yield* aggregateFirstGroups(batches, aggregation, round))
    yield* aggregateFully(rows, aggregation, round + 1);
}

export async function* aggregate(operator: AggregateOperator, task: BatchTask): Batches {
  const { input, groups, aggregates, mode } = operator;
  const compiler = new ExpressionCompiler(input, task.partition);
  const keys = groups.map(({ expr }) => expr);
  const calls = compileCalls(operator, compiler);
  // The table, and the values that each DISTINCT has seen, get equal shares.
  const shares = 1 + aggregates.filter(({ expr }) => expr.distinct).length;
  const context = { ...task, memoryBytes: task.memoryBytes / shares };
  yield* (givesStates(mode) ? aggregatePartly : aggregateFully)(task.parents[0], {
    inputTypes: typesOf(input),
    keyTypes: typesOf(keys),
    context,
    keysOf: compiler.compileAll(keys),
    newStates: () => calls.map((call) => new GroupStates(call, mode, context)),
  });
}
