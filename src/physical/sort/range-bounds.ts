// Cuts the rows of a global sort into ranges of about equal size, one for each bucket of a shuffle.
import { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch } from '../../columnar/batch.js';
import { mix } from '../../columnar/hash/mix.js';
import { sortedRows } from '../../columnar/sort/sorted-rows.js';
import type { Attribute, SortOrder } from '../../plan/expr.js';
import type { Block, Computation } from '../../rdd/rdd.js';
import { byteCount } from '../../rdd/spill-file.js';
import { packBatch, unpackBatches } from '../operators/exchange.js';
import { typesOf } from '../physical-plan.js';

/** With this many, a bucket is seldom a fifth off its share. */
const SAMPLES_PER_BUCKET = 128;

interface RangeSpec {
  readonly input: readonly Attribute[];
  readonly order: readonly SortOrder[];
  readonly bucketCount: number;
}

/** `count` rows, one from each equal stretch. Its place in the stretch varies, lest the data have the same period. */
function sampleOf(batch: Batch, count: number): Batch {
  const stride = batch.length / count;
  const jitter = (index: number): number => (mix(mix(index, batch.length), 0) >>> 0) / 2 ** 32;
  return batch.take(Int32Array.from({ length: count }, (_, index) => (index + jitter(index)) * stride));
}

/** Samples the blocks of all the rows, and gives one batch: the keys at which each bucket but the last ends. */
export const chooseRangeBounds: Computation<RangeSpec, never, Block, null> = {
  kind: 'RangeBounds',
  async *compute({ input, order, bucketCount }, { shuffled: [blocks], pause }) {
    const exprs = order.map(({ expr }) => expr);
    const keysOf = new ExpressionCompiler(input, 0).compileAll(exprs);
    const samplesPerByte = (bucketCount * SAMPLES_PER_BUCKET) / byteCount(blocks);
    const samples: Batch[] = [];
    for (const block of blocks) {
      const [batch] = unpackBatches([block]);
      const sample = sampleOf(batch, Math.min(batch.length, Math.ceil(block.length * samplesPerByte)));
      samples.push(Batch.concat(typesOf(exprs), [Batch.of(sample.length, keysOf(sample))]));
      await pause();
    }
    const all = Batch.concat(typesOf(exprs), samples);
    const sorted = sortedRows(all.vectors(), order, all.length);
    const ends = Int32Array.from(
      { length: all.length > 0 ? bucketCount - 1 : 0 },
      (_, bucket) => sorted[Math.ceil(((bucket + 1) * all.length) / bucketCount) - 1],
    );
    yield { bucket: 0, bytes: packBatch(Batch.concat(typesOf(exprs), [all.take(ends)])) };
  },
};
