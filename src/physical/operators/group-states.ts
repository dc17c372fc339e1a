import { createAccumulator } from '../../codegen/accumulator.js';
import { compileSelector, type Selector } from '../../codegen/branching.js';
import type { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch } from '../../columnar/batch.js';
import { gatherInt32 } from '../../columnar/gather.js';
import { withPositiveZeros } from '../../columnar/hash/canonical.js';
import { totalBytes } from '../../columnar/size.js';
import { expectLayout, int32Vector, type Vector } from '../../columnar/vector.js';
import type { Accumulator } from '../../functions/definition.js';
import type { AggregateCall } from '../../plan/expr.js';
import { INT } from '../../types/data-type.js';
import { type AggregateOperator, givesStates, readsStates, typesOf } from '../physical-plan.js';
import { Deduplicator } from '../spill/deduplicator.js';
import type { SpillContext } from '../spill/spilled-rows.js';

/** How much more a value takes as a JavaScript object than in a vector. */
const BOXING_FACTOR = 4;

export interface CompiledCall {
  readonly call: AggregateCall;
  readonly select?: Selector;
  /** Its arguments or its states. */
  readonly inputsOf: (batch: Batch) => Vector[];
}

export function compileCalls(
  { mode, groups, aggregates }: AggregateOperator,
  compiler: ExpressionCompiler,
): CompiledCall[] {
  return aggregates.map(({ expr: call }, index) =>
    readsStates(mode)
      ? { call, inputsOf: (batch) => [batch.vector(groups.length + index)] }
      : {
          call,
          select: call.filter && compileSelector(call.filter, compiler),
          inputsOf: compiler.compileAll(call.args),
        },
  );
}

/** The state of one aggregate call in every group. */
export class GroupStates {
  /** An estimate of the memory that grows with the rows, and not with the groups. */
  keptBytes = 0;
  private readonly compiled: CompiledCall;
  private readonly mode: AggregateOperator['mode'];
  private readonly accumulator: Accumulator;
  /** For DISTINCT. Its rows are a group's id and the arguments. */
  private readonly seen?: Deduplicator;

  constructor(compiled: CompiledCall, mode: AggregateOperator['mode'], context: SpillContext) {
    const { call } = compiled;
    this.compiled = compiled;
    this.mode = mode;
    this.accumulator = createAccumulator(call, context.partition);
    if (call.distinct) this.seen = new Deduplicator([INT, ...typesOf(call.args)], context);
  }

  add(batch: Batch, groups: Int32Array, groupCount: number): void {
    const { select, inputsOf } = this.compiled;
    const selected = select?.(batch);
    if (selected?.length === 0) return;
    const ids = selected ? gatherInt32(groups, selected) : groups;
    const inputs = inputsOf(selected ? batch.keep(selected) : batch);
    if (this.accumulator.keepsValues) this.keptBytes += BOXING_FACTOR * totalBytes(inputs);
    if (this.seen) this.addDistinct(this.seen.newRows(Batch.of(ids.length, [int32Vector(ids), ...inputs])), groupCount);
    else if (readsStates(this.mode)) this.accumulator.merge(ids, groupCount, inputs[0]);
    else this.accumulator.update(ids, groupCount, inputs);
  }

  async finish(groupCount: number): Promise<Vector> {
    if (this.seen) for await (const rows of this.seen.remainingRows()) this.addDistinct(rows, groupCount);
    return givesStates(this.mode) ? this.accumulator.state(groupCount) : this.accumulator.result(groupCount);
  }

  private addDistinct(rows: Batch, groupCount: number): void {
    const [groups, ...args] = rows.vectors();
    this.accumulator.update(expectLayout(groups, 'int32').values, groupCount, args.map(withPositiveZeros));
  }
}
