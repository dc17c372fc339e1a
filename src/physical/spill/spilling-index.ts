import type { Batch } from '../../columnar/batch.js';
import { gather, gatherInt32 } from '../../columnar/gather.js';
import { KeyIndex, rowsOfNewIds } from '../../columnar/hash/key-index.js';
import { flaggedRows } from '../../columnar/selection.js';
import type { Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { HashPartitions } from './hash-partitions.js';
import type { SpillContext, SpilledRows } from './spilled-rows.js';

export interface Numbered {
  /** The rows that were not set aside, and the id of each one's key. */
  readonly rows: Batch;
  readonly ids: Int32Array;
  /** Among those, the first row of each key that is new. */
  readonly firstRows: Int32Array;
}

const NO_ROWS = new Int32Array(0);

/**
 * Numbers keys until it is closed. From then on it serves only the keys that it has, and sets the other rows aside on
 * disk. So all the rows of a key are in one place and in their order, and no state ever needs to be written out.
 */
export class SpillingIndex {
  private readonly index: KeyIndex;
  private readonly openPartitions: () => HashPartitions;
  private overflow?: HashPartitions;

  /** `round` counts how often these rows have been set aside before. */
  constructor(rowTypes: readonly DataType[], keyTypes: readonly DataType[], context: SpillContext, round: number) {
    this.index = new KeyIndex(keyTypes);
    this.openPartitions = () => new HashPartitions(rowTypes, keyTypes, context, round);
  }

  get size(): number {
    return this.index.size;
  }

  number(batch: Batch, keys: readonly Vector[]): Numbered {
    const { index, overflow, size } = this;
    if (!overflow) {
      const ids = index.insert(keys, batch.length);
      return { rows: batch, ids, firstRows: index.size > size ? rowsOfNewIds(ids, size, index.size) : NO_ROWS };
    }
    const ids = index.lookup(keys, batch.length);
    const isUnknown = new Uint8Array(ids.length);
    for (let row = 0; row < ids.length; row++) isUnknown[row] = ids[row] >>> 31;
    const [known, unknown] = [flaggedRows(isUnknown, 0), flaggedRows(isUnknown, 1)];
    overflow.add(
      batch.keep(unknown),
      keys.map((key) => gather(key, unknown)),
    );
    return { rows: batch.keep(known), ids: gatherInt32(ids, known), firstRows: NO_ROWS };
  }

  close(): void {
    this.overflow ??= this.openPartitions();
  }

  /** The rows set aside. No two of the parts share a key. */
  setAside(): SpilledRows[] {
    return this.overflow?.finish().filter(({ isEmpty }) => !isEmpty) ?? [];
  }
}
