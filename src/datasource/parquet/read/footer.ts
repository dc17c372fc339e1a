import { notImplemented, SparkError } from '../../../common/errors.js';
import type { ListedFile } from '../../../io/listing.js';
import { readRange } from '../../../io/read-file.js';
import {
  type Annotation,
  type ChunkMetadata,
  type ChunkStatistics,
  CODECS,
  CONVERTED_TYPES,
  type Footer,
  isDictionaryEncoding,
  MAGIC,
  PAGE_TYPE,
  PHYSICAL_TYPES,
  REPETITIONS,
  type SchemaElement,
} from '../metadata.js';
import type { Thrift } from '../thrift.js';

type Optional<T> = { readonly [K in keyof T]: T[K] | null };

type RawLogicalType = Optional<
  Record<'STRING' | 'ENUM' | 'JSON' | 'BSON' | 'MAP' | 'LIST' | 'DATE' | 'TIME' | 'UNKNOWN', object> & {
    DECIMAL: { precision: number; scale: number };
    INTEGER: { bitWidth: number; isSigned: boolean };
    TIMESTAMP: { isAdjustedToUTC: boolean; unit: Optional<{ MILLIS: object; MICROS: object }> };
  }
>;

type RawElement = { name: Buffer } & Optional<
  Record<'type' | 'type_length' | 'repetition_type' | 'num_children' | 'converted_type' | 'scale' | 'precision', number>
> &
  Optional<{ logicalType: RawLogicalType }>;

type RawStatistics = Optional<
  Record<'min' | 'max' | 'min_value' | 'max_value', Buffer> & Record<'null_count' | 'distinct_count', number>
>;

interface RawChunk {
  readonly codec: number;
  readonly num_values: number;
  readonly total_compressed_size: number;
  readonly total_uncompressed_size: number;
  readonly data_page_offset: number;
  readonly dictionary_page_offset: number | null;
  readonly statistics: RawStatistics | null;
  readonly encoding_stats: readonly { page_type: number; encoding: number }[] | null;
}

interface RawFooter {
  readonly schema: readonly RawElement[];
  readonly row_groups: readonly { num_rows: number; columns: readonly { meta_data: RawChunk }[] }[];
  readonly key_value_metadata: readonly { key: Buffer; value: Buffer | null }[] | null;
}

/** The footer's length, and the magic. */
const TAIL_BYTES = 8;

function logicalAnnotation(logical: RawLogicalType): Annotation | undefined {
  const { DECIMAL, INTEGER, TIMESTAMP } = logical;
  if (DECIMAL) return { kind: 'decimal', precision: DECIMAL.precision, scale: DECIMAL.scale };
  if (INTEGER) return { kind: 'integer', bits: INTEGER.bitWidth, signed: INTEGER.isSigned };
  if (TIMESTAMP) {
    // The library predates nanoseconds, the only other unit.
    const unit = TIMESTAMP.unit.MILLIS ? 'millis' : TIMESTAMP.unit.MICROS ? 'micros' : 'nanos';
    return { kind: 'timestamp', unit, utc: TIMESTAMP.isAdjustedToUTC };
  }
  if (logical.STRING || logical.ENUM || logical.JSON) return { kind: 'string' };
  if (logical.BSON) return { kind: 'bson' };
  if (logical.MAP) return { kind: 'map' };
  if (logical.LIST) return { kind: 'list' };
  if (logical.DATE) return { kind: 'date' };
  if (logical.TIME) return { kind: 'time' };
  return logical.UNKNOWN ? { kind: 'null' } : undefined;
}

function annotationOf({ logicalType, converted_type, precision, scale }: RawElement): Annotation {
  const logical = logicalType && logicalAnnotation(logicalType);
  if (logical) return logical;
  if (converted_type === null) return { kind: logicalType ? 'unknown' : 'none' };
  const converted = CONVERTED_TYPES[converted_type] ?? { kind: 'unknown' };
  return converted.kind === 'decimal' ? { kind: 'decimal', precision: precision ?? 0, scale: scale ?? 0 } : converted;
}

function elementOf(raw: RawElement): SchemaElement {
  if (raw.type !== null && PHYSICAL_TYPES[raw.type] === 'FIXED_LEN_BYTE_ARRAY' && (raw.type_length ?? -1) < 0)
    throw new Error(`the column ${raw.name} has no valid length`);
  return {
    name: String(raw.name),
    repetition: REPETITIONS[raw.repetition_type ?? 0],
    annotation: annotationOf(raw),
    childCount: raw.num_children ?? 0,
    physical: raw.type === null || raw.num_children ? undefined : PHYSICAL_TYPES[raw.type],
    typeLength: raw.type_length ?? undefined,
  };
}

function statisticsOf(raw: RawStatistics | null): ChunkStatistics {
  if (raw === null) return { signedOrder: false };
  const signedOrder = raw.min_value === null || raw.max_value === null;
  const min = (signedOrder ? raw.min : raw.min_value) ?? undefined;
  const max = (signedOrder ? raw.max : raw.max_value) ?? undefined;
  const count = (value: number | null): number | undefined => (value !== null && value >= 0 ? value : undefined);
  return { min, max, signedOrder, nullCount: count(raw.null_count), distinctCount: count(raw.distinct_count) };
}

function chunkOf(raw: RawChunk, dataEnd: number): ChunkMetadata {
  // Writers give an absent dictionary page, or the data pages of an empty chunk, the offset zero.
  const offsets = [raw.dictionary_page_offset ?? 0, raw.data_page_offset].filter((offset) => offset > 0);
  const length = raw.total_compressed_size;
  const start = offsets.length > 0 ? Math.min(...offsets) : 0;
  if (!(length >= 0 && start + length <= dataEnd)) throw new Error('a column lies outside the file');
  if (!(raw.codec in CODECS)) throw new Error(`it names the unknown codec ${raw.codec}`);
  return {
    location: { codec: CODECS[raw.codec], start, length, valueCount: raw.num_values },
    uncompressedLength: raw.total_uncompressed_size,
    statistics: statisticsOf(raw.statistics),
    allInDictionary:
      raw.encoding_stats?.every(
        (pages) => pages.page_type === PAGE_TYPE.DICTIONARY || isDictionaryEncoding(pages.encoding),
      ) ?? false,
  };
}

function parseFooter({ path, size }: ListedFile, thrift: Thrift): Footer {
  const tail = readRange(path, Math.max(size - TAIL_BYTES, 0), TAIL_BYTES);
  const magic = tail.toString('latin1', 4);
  if (magic === 'PARE') throw notImplemented(`Reading encrypted Parquet files such as ${path}`);
  if (magic !== MAGIC) throw new Error(`it does not end with ${MAGIC}, so it is cut short or is another kind of file`);
  const length = tail.readUInt32LE(0);
  const start = size - TAIL_BYTES - length;
  if (start < MAGIC.length) throw new Error('its footer is longer than the file');
  // The generated class has these fields, and one that a damaged footer lacks fails below.
  const raw = thrift.decode('FileMetaData', readRange(path, start, length)) as RawFooter;
  const elements = raw.schema.map(elementOf);
  const leafCount = elements.filter((element) => element.physical).length;
  const rowGroups = raw.row_groups.map(({ num_rows: rowCount, columns }) => {
    const chunks = columns.map((column) => chunkOf(column.meta_data, start));
    if (
      chunks.length !== leafCount ||
      !(rowCount >= 0) ||
      chunks.some((chunk) => chunk.location.valueCount < rowCount)
    ) {
      throw new Error('a row group does not agree with the schema');
    }
    return { rowCount, chunks };
  });
  const properties = new Map(raw.key_value_metadata?.map(({ key, value }) => [String(key), String(value ?? '')]));
  return { elements, rowGroups: rowGroups.filter((group) => group.rowCount > 0), properties };
}

export function readFooter(file: ListedFile, thrift: Thrift): Footer {
  try {
    return parseFooter(file, thrift);
  } catch (cause) {
    if (cause instanceof SparkError) throw cause;
    // Only our own checks throw a plain Error with words that a user can act on.
    const reason = cause instanceof Error && cause.constructor === Error ? cause.message : 'its footer is damaged';
    throw new SparkError(
      'FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER',
      `Cannot read ${file.path} as Parquet: ${reason}.`,
      {
        parameters: { path: file.path },
        cause,
      },
    );
  }
}
