// The schema that Spark keeps in a Parquet footer, in its JSON notation.

import { arrayType, type DataType, mapType, type StructType, structType, VOID } from '../../types/data-type.js';
import { DAY_TIME_UNITS } from '../../types/interval/units.js';
import { schemaJson } from '../../types/printing/schema-json.js';

export const sparkSchemaText = (schema: StructType): string => schemaJson(schema, true);

function member(json: unknown, ...keys: (string | number)[]): unknown {
  return keys.reduce(
    (value, key) => (typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined),
    json,
  );
}

function intervalNamed(name: unknown): DataType | undefined {
  const [, first, last = first] = /^interval (\w+)(?: to (\w+))?$/.exec(String(name)) ?? [];
  const [start, end] = [first, last].map((word) => DAY_TIME_UNITS.find((unit) => unit === word));
  if (start && end) return { kind: 'day_time_interval', start, end };
  const isYearMonth = (word: string): word is 'year' | 'month' => word === 'year' || word === 'month';
  return isYearMonth(first) && isYearMonth(last) ? { kind: 'year_month_interval', start: first, end: last } : undefined;
}

function refine(type: DataType, json: unknown): DataType {
  if (json === 'void') return VOID;
  if (type.kind === 'struct') return refineStruct(type, json);
  if (type.kind === 'array') return arrayType(refine(type.element, member(json, 'elementType')));
  if (type.kind !== 'map') return intervalNamed(json) ?? type;
  return mapType(refine(type.key, member(json, 'keyType')), refine(type.value, member(json, 'valueType')));
}

function refineStruct(type: StructType, json: unknown): StructType {
  return structType(
    type.fields.map((field, index) => {
      const noted = member(json, 'fields', index);
      if (member(noted, 'name') !== field.name) return field;
      const comment = member(noted, 'metadata', 'comment');
      return {
        ...field,
        type: refine(field.type, member(noted, 'type')),
        ...(typeof comment === 'string' && { comment }),
      };
    }),
  );
}

/** Adds what only Spark's own schema knows: which integers are intervals or VOID, and the comments. */
export function withSparkSchema(schema: StructType, text: string | undefined): StructType {
  try {
    return text === undefined ? schema : refineStruct(schema, JSON.parse(text));
  } catch {
    // Spark 1 wrote another notation, and had no intervals.
    return schema;
  }
}
