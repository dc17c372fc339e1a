import { Batch } from '../../columnar/batch.js';
import { mix } from '../../columnar/hash/mix.js';
import { rowHashes } from '../../columnar/hash/row-hashes.js';
import { bucketRows } from '../../columnar/selection.js';
import { batchBytes } from '../../columnar/size.js';
import { expectLayout, int32Vector, type Vector } from '../../columnar/vector.js';
import { type DataType, INT } from '../../types/data-type.js';
import { type SpillContext, SpilledRows } from './spilled-rows.js';

const PARTITION_BITS = 5;
/** Rows wait in memory until they have this many bytes, so that each partition's share is worth a write. */
const BUFFER_BYTES = 4 << 20;

/** Rows dealt to disk by the hash of their keys. Equal keys meet in one partition, in the order that they came. */
export class HashPartitions {
  private readonly partitions: readonly SpilledRows[];
  private readonly types: readonly DataType[];
  private readonly keyTypes: readonly DataType[];
  private readonly round: number;
  private readonly bufferBytes: number;
  /** Each has its rows' partitions as a last column. */
  private waiting: Batch[] = [];
  private waitingBytes = 0;

  /** Rows that shared a shuffle bucket, or a partition in one `round`, are spread anew in the next. */
  constructor(types: readonly DataType[], keyTypes: readonly DataType[], context: SpillContext, round = 0) {
    this.partitions = Array.from({ length: 1 << PARTITION_BITS }, () => new SpilledRows(types, context));
    this.types = types;
    this.keyTypes = keyTypes;
    this.round = round;
    this.bufferBytes = Math.min(BUFFER_BYTES, context.memoryBytes);
  }

  add(batch: Batch, keys: readonly Vector[]): void {
    const targets = rowHashes(keys, this.keyTypes, batch.length);
    for (let row = 0; row < targets.length; row++)
      targets[row] = mix(mix(targets[row], this.round), 0) >>> (32 - PARTITION_BITS);
    this.waiting.push(batch.beside(Batch.of(batch.length, [int32Vector(targets)])).detach());
    this.waitingBytes += batchBytes(batch);
    if (this.waitingBytes >= this.bufferBytes) this.flush();
  }

  finish(): readonly SpilledRows[] {
    this.flush();
    return this.partitions;
  }

  private flush(): void {
    const all = Batch.concat([...this.types, INT], this.waiting);
    [this.waiting, this.waitingBytes] = [[], 0];
    const targets = expectLayout(all.vector(this.types.length), 'int32').values;
    const { offsets, rows } = bucketRows(targets, this.partitions.length);
    for (const [index, partition] of this.partitions.entries())
      partition.add(all.take(rows.subarray(offsets[index], offsets[index + 1])));
  }
}
