import { Batch } from '../columnar/batch.js';
import { batchBytes } from '../columnar/size.js';
import type { Vector } from '../columnar/vector.js';
import { internalError } from '../common/errors.js';
import type { ScanPlan, ScanRequest, TableSource, TableStatistics } from '../plan/table-source.js';
import { field, type StructType, structType } from '../types/data-type.js';
import type { DataFormat } from './data-format.js';

type Split = readonly { readonly length: number; readonly vectors: readonly Vector[] }[];

/** Batches that the calling thread holds. A scan reads those that it has at that moment. */
export class MemoryTable implements TableSource<null, Split> {
  readonly format = 'memory table';
  readonly schema: StructType;

  constructor(
    readonly location: string,
    columns: readonly Pick<StructType['fields'][number], 'name' | 'type'>[],
    public batches: readonly Batch[],
  ) {
    // A scan asks for its columns by name, so no two may share one.
    this.schema = structType(columns.map(({ name, type }, index) => field(`${name}@${index}`, type)));
  }

  get statistics(): TableStatistics {
    const total = (measure: (batch: Batch) => number): number =>
      this.batches.reduce((sum, each) => sum + measure(each), 0);
    return { sizeInBytes: total(batchBytes), rowCount: total(({ length }) => length), columns: new Map() };
  }

  pushdown(): 'unsupported' {
    return 'unsupported';
  }

  async planScan({ columns }: ScanRequest): Promise<ScanPlan<null, Split>> {
    const places = columns.map((column) => this.schema.fields.findIndex(({ name }) => name === column));
    const split = this.batches.map((batch) => ({
      length: batch.length,
      vectors: places.map((at) => batch.vector(at)),
    }));
    return { task: null, splits: [split], bytes: this.statistics.sizeInBytes };
  }
}

export const memoryFormat: DataFormat<null, Split> = {
  open: () => Promise.reject(internalError('A memory table is made, and not opened.')),
  *read(_, split) {
    for (const { length, vectors } of split) yield* Batch.of(length, vectors).split();
  },
};
