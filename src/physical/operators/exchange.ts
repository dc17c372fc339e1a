// Batches to blocks and back: the two ends of a shuffle.

import { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch } from '../../columnar/batch.js';
import { concat } from '../../columnar/concat.js';
import { gather } from '../../columnar/gather.js';
import { rowHashes } from '../../columnar/hash/row-hashes.js';
import { type Direction, firstPassing, rowComparator } from '../../columnar/ordering.js';
import { pack, unpack } from '../../columnar/pack.js';
import { bucketRows, rowRange } from '../../columnar/selection.js';
import type { Vector } from '../../columnar/vector.js';
import { recycling } from '../../memory/scratch.js';
import type { Attribute, Expr } from '../../plan/expr.js';
import type { Block, Computation } from '../../rdd/rdd.js';
import { loadBytes, type StoredBytes } from '../../rdd/spill-file.js';
import { typesOf } from '../physical-plan.js';
import type { Batches } from './operator.js';

/** Rows are gathered until there are this many, so that each bucket's share is worth a block. */
const CHUNK_ROWS = 1 << 17;

interface PackedBatch {
  readonly length: number;
  readonly vectors: readonly Vector[];
}

/** All that its vectors point into goes with them, so they should be compact. */
export const packBatch = (batch: Batch): Uint8Array =>
  pack<PackedBatch>({ length: batch.length, vectors: batch.vectors() });

export function* unpackBatches(blocks: Iterable<StoredBytes>): Generator<Batch> {
  for (const block of blocks) {
    const { length, vectors } = unpack<PackedBatch>(loadBytes(block));
    yield Batch.of(length, vectors);
  }
}

async function* chunks(batches: Batches, input: readonly Attribute[]): Batches {
  let parts: Batch[] = [];
  let rows = 0;
  for await (const batch of batches) {
    parts.push(batch.detach());
    rows += batch.length;
    if (rows < CHUNK_ROWS) continue;
    yield Batch.concat(typesOf(input), parts);
    [parts, rows] = [[], 0];
  }
  if (rows > 0) yield Batch.concat(typesOf(input), parts);
}

export interface ShuffleSpec {
  readonly input: readonly Attribute[];
  readonly bucketCount: number;
  /** Without keys, rows are dealt out in turn. */
  readonly keys: readonly Expr[];
  /** With these, buckets are ranges of the keys, and the task is given the keys at which they end. */
  readonly directions?: readonly Direction[];
}

function rangeBuckets(keys: readonly Vector[], bounds: Batch, directions: readonly Direction[]): Int32Array {
  const compare = rowComparator(keys, bounds.vectors(), directions);
  const buckets = new Int32Array(keys[0].length);
  let row = 0;
  const reachesRow = (bound: number): boolean => compare(row, bound) <= 0;
  for (; row < buckets.length; row++) buckets[row] = firstPassing(0, bounds.length, reachesRow);
  return buckets;
}

/** Turns each number into a bucket. */
function remainders(numbers: Int32Array, bucketCount: number): Int32Array {
  for (let row = 0; row < numbers.length; row++) numbers[row] = (numbers[row] & 0x7fffffff) % bucketCount;
  return numbers;
}

export const writeShuffle: Computation<ShuffleSpec, Batch, Block, null> = {
  kind: 'ShuffleWrite',
  async *compute({ input, bucketCount, keys, directions }, { parents: [batches], shuffled, partition }) {
    const keysOf = new ExpressionCompiler(input, partition).compileAll(keys);
    const [bounds] = unpackBatches(shuffled.flat());
    let turn = partition;
    const bucketsOf = (chunk: Batch): Int32Array => {
      if (directions) return rangeBuckets(keysOf(chunk), bounds, directions);
      if (keys.length > 0) return remainders(rowHashes(keysOf(chunk), typesOf(keys), chunk.length), bucketCount);
      turn = (turn % bucketCount) + chunk.length;
      return remainders(rowRange(turn - chunk.length, turn), bucketCount);
    };
    for await (const chunk of chunks(batches, input)) {
      if (bucketCount === 1) {
        yield { bucket: 0, bytes: packBatch(chunk) };
        continue;
      }
      const { offsets, rows } = bucketRows(bucketsOf(chunk), bucketCount);
      for (let bucket = 0; bucket < bucketCount; bucket++) {
        const own = rows.subarray(offsets[bucket], offsets[bucket + 1]);
        if (own.length === 0) continue;
        // A gathered string or list still points into the whole chunk, until it is compacted.
        const vectors = chunk
          .vectors()
          .map((vector) => ('values' in vector ? gather(vector, own) : concat([gather(vector, own)])));
        yield { bucket, bytes: packBatch(Batch.of(own.length, vectors)) };
      }
    }
  },
};

export const readShuffle: Computation<null, never, Batch, null> = {
  kind: 'ShuffleRead',
  async *compute(_, { shuffled: [blocks], pause }) {
    for (const block of unpackBatches(blocks)) {
      await pause();
      yield* recycling(block.split());
    }
  },
};
