import { serialize } from 'node:v8';
import type { Batch } from '../../columnar/batch.js';
import { findSink } from '../../datasource/sinks.js';
import type { Block, Computation } from '../../rdd/rdd.js';

export interface WriteSpec {
  readonly format: string;
  /** What the format's sink gave when the write began. */
  readonly spec: unknown;
}

/** A sink may hold batches until it has enough to write. */
async function* detached(batches: AsyncIterable<Batch>): AsyncIterable<Batch> {
  for await (const batch of batches) yield batch.detach();
}

export const writeRows: Computation<WriteSpec, Batch, Block, null> = {
  kind: 'Write',
  async *compute({ format, spec }, { parents: [batches], partition }) {
    const report = await (await findSink(format)).write(spec, partition, detached(batches));
    yield { bucket: 0, bytes: new Uint8Array(serialize(report)) };
  },
};
