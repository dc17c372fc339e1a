// A Parquet footer as plain data. In each list of names, the position is the number that stands for it in a file.
import type { CodecName } from '../../io/codecs.js';

export const MAGIC = 'PAR1';
/** Holds the schema in Spark's own types, some of which Parquet's cannot tell apart. */
export const SPARK_SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';
export const SPARK_VERSION_KEY = 'org.apache.spark.version';

export const PHYSICAL_TYPES = [
  'BOOLEAN',
  'INT32',
  'INT64',
  'INT96',
  'FLOAT',
  'DOUBLE',
  'BYTE_ARRAY',
  'FIXED_LEN_BYTE_ARRAY',
] as const;
export const REPETITIONS = ['required', 'optional', 'repeated'] as const;
export const CODECS: readonly CodecName[] = [
  'uncompressed',
  'snappy',
  'gzip',
  'lzo',
  'brotli',
  'lz4',
  'zstd',
  'lz4_raw',
];

export const ENCODING = {
  PLAIN: 0,
  PLAIN_DICTIONARY: 2,
  RLE: 3,
  BIT_PACKED: 4,
  DELTA_BINARY_PACKED: 5,
  DELTA_LENGTH_BYTE_ARRAY: 6,
  DELTA_BYTE_ARRAY: 7,
  RLE_DICTIONARY: 8,
  BYTE_STREAM_SPLIT: 9,
} as const;

export const PAGE_TYPE = { DATA: 0, DICTIONARY: 2, DATA_V2: 3 } as const;

export type PhysicalType = (typeof PHYSICAL_TYPES)[number];

/** What the stored values mean: Parquet's logical types and its older converted types, as one. */
export type Annotation =
  | { readonly kind: 'none' | 'string' | 'bson' | 'date' | 'time' | 'null' | 'interval' | 'unknown' }
  | { readonly kind: 'list' | 'map' | 'mapEntry' }
  | { readonly kind: 'decimal'; readonly precision: number; readonly scale: number }
  | { readonly kind: 'integer'; readonly bits: number; readonly signed: boolean }
  | { readonly kind: 'timestamp'; readonly unit: 'millis' | 'micros' | 'nanos'; readonly utc: boolean };

/** One node of the schema tree, which the footer lists depth first. A group has no physical type. */
export interface SchemaElement {
  readonly name: string;
  readonly repetition: (typeof REPETITIONS)[number];
  readonly annotation: Annotation;
  readonly childCount: number;
  readonly physical?: PhysicalType;
  readonly typeLength?: number;
}

export interface ChunkLocation {
  readonly codec: CodecName;
  readonly start: number;
  readonly length: number;
  /** Counts NULLs and empty lists too. */
  readonly valueCount: number;
}

export interface ChunkStatistics {
  /** PLAIN-encoded, without the length before a byte array. */
  readonly min?: Uint8Array;
  readonly max?: Uint8Array;
  /** Old writers compared everything as signed, whatever its type. */
  readonly signedOrder: boolean;
  readonly nullCount?: number;
  readonly distinctCount?: number;
}

export interface ChunkMetadata {
  readonly location: ChunkLocation;
  readonly uncompressedLength: number;
  readonly statistics: ChunkStatistics;
  /** Known to have a dictionary that holds every value. */
  readonly allInDictionary: boolean;
}

export interface RowGroup {
  readonly rowCount: number;
  /** One for each leaf of the schema. */
  readonly chunks: readonly ChunkMetadata[];
}

export interface Footer {
  readonly elements: readonly SchemaElement[];
  readonly rowGroups: readonly RowGroup[];
  readonly properties: ReadonlyMap<string, string>;
}

export function isDictionaryEncoding(encoding: number): boolean {
  return encoding === ENCODING.RLE_DICTIONARY || encoding === ENCODING.PLAIN_DICTIONARY;
}

/** The annotation that each converted type stands for. DECIMAL takes its precision and scale from the element. */
export const CONVERTED_TYPES: readonly Annotation[] = [
  { kind: 'string' },
  { kind: 'map' },
  { kind: 'mapEntry' },
  { kind: 'list' },
  { kind: 'string' },
  { kind: 'decimal', precision: 0, scale: 0 },
  { kind: 'date' },
  { kind: 'time' },
  { kind: 'time' },
  { kind: 'timestamp', unit: 'millis', utc: true },
  { kind: 'timestamp', unit: 'micros', utc: true },
  ...[false, true].flatMap((signed) => [8, 16, 32, 64].map((bits): Annotation => ({ kind: 'integer', bits, signed }))),
  { kind: 'string' },
  { kind: 'bson' },
  { kind: 'interval' },
];
