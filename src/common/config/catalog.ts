// Settings for tables, views and writes.
import { defineSetting, flag, oneOf, text } from './setting.js';

export const WAREHOUSE = defineSetting(
  'spark.sql.warehouse.dir',
  text,
  'spark-warehouse',
  'The folder of the metastore and of managed tables. It is created when something is first stored.',
);

export const DEFAULT_FORMAT = defineSetting(
  'spark.sql.sources.default',
  text,
  'parquet',
  'The format of a table, a read or a write that names none.',
);

export const PARTITION_OVERWRITE_MODE = defineSetting(
  'spark.sql.sources.partitionOverwriteMode',
  oneOf('STATIC', 'DYNAMIC'),
  'STATIC',
  'An overwrite replaces every partition that it could write to or, when DYNAMIC, only those that get rows.',
);

export const MAX_RECORDS_PER_FILE = defineSetting(
  'spark.sql.files.maxRecordsPerFile',
  { expected: 'a whole number', parse: (value) => (/^-?\d+$/.test(value) ? Number(value) : undefined) },
  '0',
  'The most rows that are written to one file. Zero or less means no limit.',
);

export const STORE_ASSIGNMENT = defineSetting(
  'spark.sql.storeAssignmentPolicy',
  oneOf('ANSI', 'LEGACY', 'STRICT'),
  'ANSI',
  'The casts that INSERT makes: the reasonable ones, any (LEGACY), or only those that lose nothing (STRICT).',
);

export const VIEW_SCHEMA_COMPENSATION = defineSetting(
  'spark.sql.legacy.viewSchemaCompensation',
  flag,
  'true',
  'A new view casts its columns back when their types change under it. When false it allows only casts that lose nothing.',
);

export const VIEW_SCHEMA_MODES = defineSetting(
  'spark.sql.legacy.viewSchemaBindingMode',
  flag,
  'true',
  'Views take a WITH SCHEMA clause. When false they all follow spark.sql.legacy.viewSchemaCompensation.',
);
