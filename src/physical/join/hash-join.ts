import { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch } from '../../columnar/batch.js';
import type { Batches } from '../operators/operator.js';
import { type JoinOperator, typesOf } from '../physical-plan.js';
import { HashPartitions } from '../spill/hash-partitions.js';
import { ifFits } from '../spill/portions.js';
import type { SpillContext, SpilledRows } from '../spill/spilled-rows.js';
import { blockJoin } from './block-join.js';
import { joinRows } from './join-rows.js';
import { buildJoinTable } from './join-table.js';
import { mergeJoin } from './merge-join.js';

async function* flattened(portions: AsyncIterable<Batch[]>): Batches {
  for await (const batches of portions) yield* batches.splice(0);
}

async function partitioned(
  operator: JoinOperator,
  side: 'probe' | 'build',
  rows: Batches,
  context: SpillContext,
): Promise<readonly SpilledRows[]> {
  const exprs = operator.matching.keys.map((key) => key[side]);
  const keysOf = new ExpressionCompiler(operator[side], context.partition).compileAll(exprs);
  const partitions = new HashPartitions(typesOf(operator[side]), typesOf(exprs), context);
  for await (const batch of rows) partitions.add(batch, keysOf(batch));
  return partitions.finish();
}

/**
 * Joins through a hash table of the build side. If that does not fit, both sides are partitioned to disk. A partition
 * that still does not fit probably has a skewed key, which more hashing would not split, so it is sorted and merged.
 */
export function hashJoin(operator: JoinOperator, probes: Batches, builds: Batches, context: SpillContext): Batches {
  const { build, matching } = operator;
  const inMemory = (parts: Batch[], rows: Batches): Batches =>
    joinRows(operator, buildJoinTable(Batch.concat(typesOf(build), parts.splice(0)), build, matching), rows, context);

  async function* onDisk(portions: AsyncIterable<Batch[]>): Batches {
    const buildPartitions = await partitioned(operator, 'build', flattened(portions), context);
    for (const [index, rows] of (await partitioned(operator, 'probe', probes, context)).entries()) {
      if (rows.isEmpty && buildPartitions[index].isEmpty) continue;
      yield* ifFits(
        buildPartitions[index],
        context.memoryBytes,
        (parts) => inMemory(parts, rows),
        (skewed) => mergeJoin(operator, rows, flattened(skewed), context),
      );
    }
  }
  return ifFits(
    builds,
    context.memoryBytes,
    (parts) => inMemory(parts, probes),
    (portions) => (matching.keys.length > 0 ? onDisk(portions) : blockJoin(operator, portions, probes, context)),
  );
}
