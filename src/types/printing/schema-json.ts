import { catalogString, type DataType, type StructType } from '../data-type.js';

const JSON_NAMES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  string: 'string',
};

/** A schema in Spark's JSON notation. With `allNullable`, as files have it. */
export function schemaJson(schema: StructType, allNullable = false): string {
  function toJson(type: DataType): unknown {
    switch (type.kind) {
      case 'array':
        return { type: 'array', elementType: toJson(type.element), containsNull: allNullable || type.containsNull };
      case 'map': {
        const valueContainsNull = allNullable || type.valueContainsNull;
        return { type: 'map', keyType: toJson(type.key), valueType: toJson(type.value), valueContainsNull };
      }
      case 'struct':
        return {
          type: 'struct',
          fields: type.fields.map(({ name, type, nullable, comment }) => ({
            name,
            type: toJson(type),
            nullable: allNullable || nullable,
            metadata: { comment },
          })),
        };
      default:
        return JSON_NAMES[type.kind] ?? catalogString(type);
    }
  }
  return JSON.stringify(toJson(schema));
}
