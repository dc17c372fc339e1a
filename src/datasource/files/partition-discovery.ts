import { dirname, relative, sep } from 'node:path';
import { PARTITION_TYPE_INFERENCE } from '../../common/config/files.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { ListedFile } from '../../io/listing.js';
import { converterFor } from '../../types/cast/converter.js';
import { parseDouble } from '../../types/cast/parse-scalars.js';
import { widerType } from '../../types/coercion.js';
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  field,
  INT,
  MAX_PRECISION,
  STRING,
  type StructField,
  type StructType,
  typeSql,
  VOID,
} from '../../types/data-type.js';
import { parseDate, parseTimestampNtz } from '../../types/datetime/parse.js';
import { digitCount } from '../../types/decimal.js';
import { defaultTimestampType } from '../../types/literals.js';
import type { Value } from '../../types/value.js';
import { nameFolder } from '../schemas.js';
import { parsePartitionFolder } from './partition-names.js';

/** The columns that folder names hold, and their values for each file. */
export interface Partitioning {
  readonly fields: readonly StructField[];
  readonly files: readonly { readonly file: ListedFile; readonly values: readonly Value[] }[];
}

export function unpartitioned(files: readonly ListedFile[]): Partitioning {
  return { fields: [], files: files.map((file) => ({ file, values: [] })) };
}

function textType(text: string, settings: Settings): DataType {
  if (/^[+-]?\d+$/.test(text)) {
    const value = BigInt(text);
    if (BigInt.asIntN(64, value) === value) return BigInt.asIntN(32, value) === value ? INT : BIGINT;
    if (digitCount(value) <= MAX_PRECISION) return decimalType(digitCount(value), 0);
  }
  if (/\d|^NaN$|Infinity$/.test(text) && parseDouble(text) !== undefined) return DOUBLE;
  if (/^\d{4}-\d\d-\d\d$/.test(text) && parseDate(text) !== undefined) return DATE;
  const isTimestamp = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/.test(text) && parseTimestampNtz(text) !== undefined;
  return isTimestamp ? defaultTimestampType(settings) : STRING;
}

/** A double cannot hold every BIGINT or decimal, so such a mix stays text. */
function mergeTypes(a: DataType, b: DataType): DataType {
  const kinds = [a.kind, b.kind];
  const isLossy = kinds.includes('double') && (kinds.includes('bigint') || kinds.includes('decimal'));
  return isLossy ? STRING : (widerType(a, b, false) ?? STRING);
}

function inferType(texts: readonly (string | null)[], settings: Settings): DataType {
  if (!PARTITION_TYPE_INFERENCE.get(settings)) return STRING;
  return [...new Set(texts)].map((text) => (text === null ? VOID : textType(text, settings))).reduce(mergeTypes);
}

export function valueParser({ name, type }: StructField, settings: Settings): (text: string | null) => Value {
  if (type.kind === 'string' || type.kind === 'void') return (text) => text;
  const convert = converterFor(STRING, type, 'try', settings);
  return (text) => {
    const value = text === null ? null : convert(text);
    if (value !== null || text === null) return value;
    const parameters = { value: `'${text}'`, dataType: typeSql(type), columnName: quoteName(name) };
    const reason = `The folder for ${parameters.columnName} = '${text}' does not name a value of type ${parameters.dataType}.`;
    throw new SparkError('INVALID_PARTITION_VALUE', reason, { parameters });
  };
}

/** The folders between a file and its root that are named `column=value`. */
export function partitionFolders({ path, root }: ListedFile): { column: string; value: string | null }[] {
  return relative(root, dirname(path))
    .split(sep)
    .flatMap((name) => parsePartitionFolder(name) ?? []);
}

/** Finds the partition columns of files that all lie in partition folders. Types come from `given` where it has them. */
export function discoverPartitions(
  files: readonly ListedFile[],
  given: StructType | undefined,
  settings: Settings,
): Partitioning {
  const fold = nameFolder(settings);
  const folders = files.map(partitionFolders);
  const layouts = folders.map((parts) => parts.map(({ column }) => fold(column)).join(', '));
  const odd = layouts.findIndex((layout) => layout !== layouts[0]);
  if (odd >= 0) {
    const reason = `${files[0].path} is partitioned by (${layouts[0]}), but ${files[odd].path} by (${layouts[odd]}).`;
    throw new SparkError('CONFLICTING_PARTITION_COLUMN_NAMES', reason);
  }
  const fields = folders[0].map(({ column }, index) => {
    const declared = given?.fields.find(({ name }) => fold(name) === fold(column));
    const texts = folders.map((parts) => parts[index].value);
    return declared ? { ...declared, nullable: true } : field(column, inferType(texts, settings));
  });
  const parsers = fields.map((each) => valueParser(each, settings));
  const valuesOf = (index: number): Value[] => folders[index].map(({ value }, column) => parsers[column](value));
  return { fields, files: files.map((file, index) => ({ file, values: valuesOf(index) })) };
}
