import { BATCH_ROWS, Batch } from '../../../columnar/batch.js';
import { constantVector } from '../../../columnar/builder.js';
import { gather, slice } from '../../../columnar/gather.js';
import type { Vector } from '../../../columnar/vector.js';
import { type Decompressor, loadDecompressor } from '../../../io/codecs.js';
import { readingFile } from '../../../io/read-file.js';
import { lasting, sharingPages } from '../../../memory/scratch.js';
import type { ChunkLocation } from '../metadata.js';
import { ColumnChunk } from './column-chunk.js';
import type { ColumnPlan, LeafPlan } from './column-plan.js';
import { assemble } from './nested-column.js';

/** All that a worker needs to read a row group, so that it never sees the footer. */
export interface RowGroupPart {
  readonly rowCount: number;
  /** The rows of it that this part covers. */
  readonly rows: readonly [start: number, end: number];
  readonly columns: readonly ColumnPlan[];
  /** By leaf index, for the leaves that the columns use. */
  readonly chunks: Readonly<Record<number, ChunkLocation>>;
}

type ColumnReader = (start: number, end: number, rows: Int32Array | null) => Vector;

function columnReader(plan: ColumnPlan, rowCount: number, openChunk: (plan: LeafPlan) => ColumnChunk): ColumnReader {
  if (plan.kind === 'missing')
    return (start, end, rows) => constantVector(plan.type, null, rows?.length ?? end - start);
  if (plan.kind === 'leaf') {
    let chunk: ColumnChunk | undefined;
    return (start, end, rows) => {
      chunk ??= openChunk(plan);
      return chunk.read(start, end, rows);
    };
  }
  let whole: Vector | undefined;
  return (start, end, rows) => {
    whole ??= lasting(() => assemble(plan, rowCount, openChunk));
    const range = slice(whole, start, end);
    return rows === null ? range : gather(range, rows);
  };
}

/** Batches whose columns touch the file only when they are first asked for. */
export async function* readRowGroup(path: string, part: RowGroupPart): AsyncGenerator<Batch> {
  const { rowCount, columns, chunks } = part;
  const [first, last] = part.rows;
  const codecs: Record<string, Decompressor> = {};
  for (const { codec } of Object.values(chunks)) codecs[codec] ??= await loadDecompressor(codec);
  const openChunk = (plan: LeafPlan): ColumnChunk => {
    const location = chunks[plan.leaf.index];
    return new ColumnChunk(path, location, plan, codecs[location.codec]);
  };
  const readers = columns.map((plan) => columnReader(plan, rowCount, openChunk));
  function* batches(): Generator<Batch> {
    for (let start = first; start < last; start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, last);
      yield Batch.of(
        end - start,
        readers.map((read) => (rows) => readingFile(path, () => read(start, end, rows))),
      );
    }
  }
  yield* sharingPages(batches());
}
