// Settings for reading and writing files.
import { byteSize, defineSetting, flag, oneOf, text } from './setting.js';

export const MAX_PARTITION_BYTES = defineSetting(
  'spark.sql.files.maxPartitionBytes',
  byteSize,
  '128MB',
  'The most bytes of files that one task reads.',
);

export const DETECT_FILES = defineSetting(
  'firesteel.files.detect',
  flag,
  'true',
  "Where an option is unset and Spark's default would misread an ordinary file, read it right or say what is wrong.",
);

export const PARTITION_TYPE_INFERENCE = defineSetting(
  'spark.sql.sources.partitionColumnTypeInference.enabled',
  flag,
  'true',
  'Partition columns get a type from the folder names. When false they are strings.',
);

export const CORRUPT_RECORD_COLUMN = defineSetting(
  'spark.sql.columnNameOfCorruptRecord',
  text,
  '_corrupt_record',
  'The column that receives the text of a malformed CSV or JSON record.',
);

export const PARQUET_MERGE_SCHEMA = defineSetting(
  'spark.sql.parquet.mergeSchema',
  flag,
  'false',
  "A Parquet table has the columns of all its files, and not only the first file's.",
);

export const PARQUET_BINARY_AS_STRING = defineSetting(
  'spark.sql.parquet.binaryAsString',
  flag,
  'false',
  'Parquet binaries with no annotation are strings, as old writers meant them.',
);

export const PARQUET_NANOS_AS_LONG = defineSetting(
  'spark.sql.legacy.parquet.nanosAsLong',
  flag,
  'false',
  'Parquet timestamps in nanoseconds are read as BIGINT.',
);

export const PARQUET_FILTER_PUSHDOWN = defineSetting(
  'spark.sql.parquet.filterPushdown',
  flag,
  'true',
  'Row groups whose statistics rule out a filter are skipped.',
);

export const PARQUET_CODEC = defineSetting(
  'spark.sql.parquet.compression.codec',
  oneOf('none', 'uncompressed', 'snappy', 'gzip', 'lzo', 'brotli', 'lz4', 'lz4_raw', 'zstd'),
  'snappy',
  'The compression of Parquet files that are written.',
);
