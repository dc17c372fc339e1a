import { BATCH_ROWS, Batch } from '../../columnar/batch.js';
import { int64Vector } from '../../columnar/vector.js';
import { findFormat } from '../../datasource/registry.js';
import { recycling } from '../../memory/scratch.js';
import type { Computation } from '../../rdd/rdd.js';
import type { DataType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';

export const scanSource: Computation<{ readonly format: string; readonly task: unknown }, never, Batch, unknown> = {
  kind: 'Scan',
  async *compute(spec, { split, warn, pause }) {
    const format = await findFormat(spec.format);
    for await (const batch of recycling(format.read(spec.task, split, { warn }))) {
      await pause();
      if (batch.length > 0) yield batch;
    }
  },
};

export const localRows: Computation<readonly DataType[], never, Batch, readonly (readonly Value[])[]> = {
  kind: 'LocalTableScan',
  async *compute(types, { split }) {
    yield* Batch.fromRows(types, split).split();
  },
};

export interface RangeSplit {
  readonly first: bigint;
  readonly count: number;
}

function progression(first: bigint, step: bigint, length: number): BigInt64Array {
  const values = new BigInt64Array(length);
  values[0] = first;
  for (let i = 1; i < length; i++) values[i] = values[i - 1] + step;
  return values;
}

export const rangeRows: Computation<{ readonly step: bigint; readonly hasColumn: boolean }, never, Batch, RangeSplit> =
  {
    kind: 'Range',
    async *compute({ step, hasColumn }, { split: { first, count }, pause }) {
      for (let done = 0; done < count; done += BATCH_ROWS) {
        await pause();
        const length = Math.min(BATCH_ROWS, count - done);
        yield Batch.of(length, hasColumn ? [int64Vector(progression(first + BigInt(done) * step, step, length))] : []);
      }
    },
  };
