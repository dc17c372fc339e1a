// The Parquet schema for a SQL one, in the standard layouts. Only a map's key is required.
import { isDeepStrictEqual } from 'node:util';
import { internalError, SparkError } from '../../../common/errors.js';
import type { DataType, StructType } from '../../../types/data-type.js';
import {
  type Annotation,
  CONVERTED_TYPES,
  PHYSICAL_TYPES,
  type PhysicalType,
  REPETITIONS,
  type SchemaElement,
} from '../metadata.js';
import type { Thrift } from '../thrift.js';

const NONE: Annotation = { kind: 'none' };
export const WIDE_DECIMAL_BYTES = 16;

function storedType(type: DataType): [PhysicalType, Annotation] {
  switch (type.kind) {
    case 'void':
      return ['INT32', { kind: 'null' }];
    case 'boolean':
      return ['BOOLEAN', NONE];
    case 'tinyint':
    case 'smallint':
      return ['INT32', { kind: 'integer', bits: type.kind === 'tinyint' ? 8 : 16, signed: true }];
    case 'int':
    case 'year_month_interval':
      return ['INT32', NONE];
    case 'bigint':
    case 'day_time_interval':
      return ['INT64', NONE];
    case 'float':
      return ['FLOAT', NONE];
    case 'double':
      return ['DOUBLE', NONE];
    case 'decimal':
      return [type.precision <= 9 ? 'INT32' : type.precision <= 18 ? 'INT64' : 'FIXED_LEN_BYTE_ARRAY', type];
    case 'string':
      return ['BYTE_ARRAY', { kind: 'string' }];
    case 'binary':
      return ['BYTE_ARRAY', NONE];
    case 'date':
      return ['INT32', { kind: 'date' }];
    case 'timestamp':
    case 'timestamp_ntz':
      return ['INT64', { kind: 'timestamp', unit: 'micros', utc: type.kind === 'timestamp' }];
    default:
      throw internalError(`A ${type.kind} is not a Parquet leaf.`);
  }
}

function elementsOf(name: string, type: DataType, repetition: SchemaElement['repetition']): SchemaElement[] {
  const group = (annotation: Annotation, childCount: number): SchemaElement => ({
    name,
    repetition,
    annotation,
    childCount,
  });
  const repeated = (inner: string, childCount: number): SchemaElement => ({
    ...group(NONE, childCount),
    name: inner,
    repetition: 'repeated',
  });
  switch (type.kind) {
    case 'struct':
      if (type.fields.length === 0) {
        throw new SparkError(
          'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
          'Parquet cannot hold a struct with no fields.',
        );
      }
      return [
        group(NONE, type.fields.length),
        ...type.fields.flatMap((each) => elementsOf(each.name, each.type, 'optional')),
      ];
    case 'array':
      return [group({ kind: 'list' }, 1), repeated('list', 1), ...elementsOf('element', type.element, 'optional')];
    case 'map': {
      const entry = [...elementsOf('key', type.key, 'required'), ...elementsOf('value', type.value, 'optional')];
      return [group({ kind: 'map' }, 1), repeated('key_value', 2), ...entry];
    }
    default: {
      const [physical, annotation] = storedType(type);
      const typeLength = physical === 'FIXED_LEN_BYTE_ARRAY' ? WIDE_DECIMAL_BYTES : undefined;
      return [{ ...group(annotation, 0), physical, typeLength }];
    }
  }
}

export function storedSchema(schema: StructType): SchemaElement[] {
  return elementsOf('spark_schema', schema, 'required');
}

/** Every reader derives the logical type from the converted one, so it is written only where there is none of those. */
function logicalType(annotation: Annotation, { create }: Thrift): object | undefined {
  if (annotation.kind === 'null') return create('LogicalType', { UNKNOWN: create('NullType') });
  if (annotation.kind !== 'timestamp') return undefined;
  const unit = create('TimeUnit', { MICROS: create('MicroSeconds') });
  return create('LogicalType', { TIMESTAMP: create('TimestampType', { isAdjustedToUTC: annotation.utc, unit }) });
}

export function thriftElement(element: SchemaElement, thrift: Thrift): object {
  const { name, repetition, annotation, childCount, physical, typeLength } = element;
  const converted = CONVERTED_TYPES.findIndex((each) =>
    annotation.kind === 'decimal' ? each.kind === 'decimal' : isDeepStrictEqual(each, annotation),
  );
  return thrift.create('SchemaElement', {
    name,
    type: physical && PHYSICAL_TYPES.indexOf(physical),
    type_length: typeLength,
    repetition_type: REPETITIONS.indexOf(repetition),
    num_children: physical ? undefined : childCount,
    converted_type: converted < 0 ? undefined : converted,
    logicalType: logicalType(annotation, thrift),
    ...(annotation.kind === 'decimal' && { precision: annotation.precision, scale: annotation.scale }),
  });
}
