// Estimates for the optimizer, from the footers.
import { SparkError } from '../../../common/errors.js';
import { readRange } from '../../../io/read-file.js';
import type { ColumnStatistics, TableStatistics } from '../../../plan/table-source.js';
import { isNested, type StructField, type StructType } from '../../../types/data-type.js';
import { comparatorFor } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import { ByteReader } from '../encodings/byte-reader.js';
import { type ChunkMetadata, PAGE_TYPE, type RowGroup } from '../metadata.js';
import { valueRange } from './chunk-bounds.js';
import { readPageHeader } from './page-header.js';
import type { ParquetFile } from './parquet-file.js';

const DICTIONARY_HEADER_BYTES = 64;
const SAMPLED_ROW_GROUPS = 4;

interface FileRowGroup {
  readonly file: ParquetFile;
  readonly group: RowGroup;
}

interface Sample {
  readonly path: string;
  readonly chunk: ChunkMetadata;
  readonly range?: readonly [Value, Value];
}

function distinctInChunk({ path, chunk }: Sample): number | undefined {
  if (chunk.statistics.distinctCount || !chunk.allInDictionary) return chunk.statistics.distinctCount;
  const { buffer, length } = readRange(path, chunk.location.start, DICTIONARY_HEADER_BYTES);
  try {
    const header = readPageHeader(new ByteReader(new Uint8Array(buffer, 0, length)));
    return header.type === PAGE_TYPE.DICTIONARY ? header.valueCount : undefined;
  } catch {
    // A damaged page is reported by the scan that reads it.
    return undefined;
  }
}

/** How many equally likely values, at most `limit`, give `distinct` different ones in `draws` draws. */
function populationFor(distinct: number, draws: number, limit: number): number {
  let [low, high] = [distinct, limit];
  while (high - low > 0.5) {
    const middle = (low + high) / 2;
    if (-middle * Math.expm1(-draws / middle) < distinct) low = middle;
    else high = middle;
  }
  return Math.round(low);
}

/** Row groups at even steps, from the first to the last. */
function sampledGroups(files: readonly ParquetFile[]): FileRowGroup[] {
  const all = files.flatMap((file) => file.footer.rowGroups.map((group) => ({ file, group })));
  if (all.length <= SAMPLED_ROW_GROUPS) return all;
  const step = (all.length - 1) / (SAMPLED_ROW_GROUPS - 1);
  return Array.from({ length: SAMPLED_ROW_GROUPS }, (_, i) => all[Math.round(i * step)]);
}

function samplesOf(groups: readonly FileRowGroup[], field: StructField): Sample[] {
  return groups.flatMap(({ file, group }) => {
    const plan = file.plan(field);
    if (plan.kind !== 'leaf') return [];
    const chunk = group.chunks[plan.leaf.index];
    return [{ path: file.path, chunk, range: valueRange(plan, chunk.statistics) }];
  });
}

function columnStatistics(groups: readonly FileRowGroup[], field: StructField, rowCount: number): ColumnStatistics {
  const samples = samplesOf(groups, field);
  if (samples.length === 0) return {};
  const compare = comparatorFor(field.type);
  const ranges = samples.flatMap(({ range }) => (range ? [range] : []));
  const isRanged = ranges.length === samples.length;
  // In sorted data every row group has values of its own. Otherwise each is a sample of the same values.
  const isSorted = isRanged && ranges.every(([min], i) => i === 0 || compare(ranges[i - 1][1], min) <= 0);
  const isConstant = isRanged && compare(ranges[0][0], ranges[ranges.length - 1][1]) === 0;
  const distinct = distinctInChunk(samples[0]);
  const draws = samples[0].chunk.location.valueCount;
  const scaled = (count: number): number =>
    (isSorted && !isConstant) || draws >= rowCount
      ? Math.round((count * rowCount) / draws)
      : populationFor(count, draws, rowCount);
  return {
    min: isRanged ? ranges.map(([min]) => min).sort(compare)[0] : undefined,
    max: isRanged
      ? ranges
          .map(([, max]) => max)
          .sort(compare)
          .at(-1)
      : undefined,
    distinctCount: distinct ? scaled(distinct) : undefined,
  };
}

export function tableStatistics(
  files: readonly ParquetFile[],
  schema: StructType,
  sizeInBytes: number,
): TableStatistics {
  const rowCount = files.flatMap((file) => file.footer.rowGroups).reduce((sum, group) => sum + group.rowCount, 0);
  const groups = sampledGroups(files);
  const columns = new Map<string, ColumnStatistics>();
  for (const field of schema.fields.filter(({ type }) => !isNested(type))) {
    try {
      columns.set(field.name, columnStatistics(groups, field, rowCount));
    } catch (error) {
      // A column that some file stores as another type fails only the queries that read it.
      if (!(error instanceof SparkError)) throw error;
    }
  }
  return { sizeInBytes, rowCount, columns };
}
