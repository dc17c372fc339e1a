// The SQL types that Spark gives to a Parquet file's columns.
import { notImplemented, SparkError } from '../../../common/errors.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  field,
  INT,
  MAX_PRECISION,
  mapType,
  SMALLINT,
  STRING,
  type StructType,
  sameType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  typeSql,
} from '../../../types/data-type.js';
import { widerDecimal } from '../../../types/decimal.js';
import type { Leaf, SchemaNode, StructNode } from '../file-schema.js';
import type { PhysicalType } from '../metadata.js';

export interface TypeRules {
  readonly binaryAsString: boolean;
  readonly nanosAsLong: boolean;
  /** Nanoseconds, which Spark refuses, are rounded down to microseconds. */
  readonly nanosAsMicros: boolean;
}

const PLAIN_TYPES: Readonly<Record<PhysicalType, DataType>> = {
  BOOLEAN,
  INT32: INT,
  INT64: BIGINT,
  INT96: TIMESTAMP,
  FLOAT,
  DOUBLE,
  BYTE_ARRAY: BINARY,
  FIXED_LEN_BYTE_ARRAY: BINARY,
};

/** By width in bytes, doubling. An unsigned integer takes the next one up. */
const INTEGER_TYPES: readonly DataType[] = [TINYINT, SMALLINT, INT, BIGINT, decimalType(20, 0)];

function leafType({ physical, annotation, path }: Leaf, rules: TypeRules): DataType | undefined {
  switch (annotation.kind) {
    case 'none':
      return physical === 'BYTE_ARRAY' && rules.binaryAsString ? STRING : PLAIN_TYPES[physical];
    case 'null':
      return PLAIN_TYPES[physical];
    case 'string':
      return STRING;
    case 'bson':
      return BINARY;
    case 'date':
      return DATE;
    case 'integer':
      return INTEGER_TYPES[Math.log2(annotation.bits / 8) + (annotation.signed ? 0 : 1)];
    case 'decimal':
      return annotation.precision <= MAX_PRECISION ? decimalType(annotation.precision, annotation.scale) : undefined;
    case 'timestamp':
      if (annotation.unit === 'nanos' && rules.nanosAsLong) return BIGINT;
      if (annotation.unit === 'nanos' && !rules.nanosAsMicros) return undefined;
      return annotation.utc ? TIMESTAMP : TIMESTAMP_NTZ;
    case 'time':
      throw notImplemented(`The TIME type of the Parquet column ${path}`);
    default:
      return undefined;
  }
}

function sqlType(node: SchemaNode, rules: TypeRules): DataType {
  if (node.kind === 'struct') return sqlSchema(node, rules);
  if (node.kind !== 'leaf') {
    const element = sqlType(node.element, rules);
    const isMap = node.kind === 'map' && element.kind === 'struct';
    return isMap ? mapType(element.fields[0].type, element.fields[1].type) : arrayType(element);
  }
  const type = leafType(node, rules);
  if (type) return type;
  const parquetType = `${node.physical} (${node.annotation.kind})`;
  const reason = `The Parquet column ${node.path} is a ${parquetType}, which has no SQL type. Give a schema without it.`;
  throw new SparkError('PARQUET_TYPE_ILLEGAL', reason, { parameters: { parquetType } });
}

export function sqlSchema(root: StructNode, rules: TypeRules): StructType {
  return structType(root.fields.map(({ name, node }) => field(name, sqlType(node, rules))));
}

function mergeTypes(a: DataType, b: DataType, path: string): DataType {
  if (a.kind === 'struct' && b.kind === 'struct') return mergeSchemas(a, b, path);
  if (a.kind === 'array' && b.kind === 'array') return arrayType(mergeTypes(a.element, b.element, path));
  if (a.kind === 'map' && b.kind === 'map') {
    return mapType(mergeTypes(a.key, b.key, path), mergeTypes(a.value, b.value, path));
  }
  if (a.kind === 'decimal' && b.kind === 'decimal' && a.scale === b.scale) return widerDecimal(a, b);
  if (a.kind === 'void') return b;
  if (b.kind === 'void' || sameType(a, b)) return a;
  throw new SparkError('CANNOT_MERGE_SCHEMAS', `${path} has ${typeSql(b)} where earlier files have ${typeSql(a)}.`, {
    parameters: { left: typeSql(a), right: typeSql(b) },
  });
}

/** The fields of `a`, and then those that only `b`, the schema of the file at `path`, has. */
export function mergeSchemas(a: StructType, b: StructType, path: string): StructType {
  const merged = new Map(a.fields.map((each) => [each.name, each]));
  for (const each of b.fields) {
    const earlier = merged.get(each.name);
    merged.set(each.name, earlier ? { ...earlier, type: mergeTypes(earlier.type, each.type, path) } : each);
  }
  return structType([...merged.values()]);
}
