import { constantVector } from '../../columnar/builder.js';
import { structVector, type Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';

/** A vector of `part`, which is `whole` with fewer struct fields, as a vector of `whole` with NULL in the others. */
export function withAllFields(vector: Vector, part: DataType, whole: DataType): Vector {
  if (vector.kind !== 'struct' || part.kind !== 'struct' || whole.kind !== 'struct') return vector;
  const fields = whole.fields.map(({ name, type }) => {
    const index = part.fields.findIndex((field) => field.name === name);
    if (index < 0) return constantVector(type, null, vector.length);
    return withAllFields(vector.fields[index], part.fields[index].type, type);
  });
  return structVector(vector.length, fields, vector.nulls);
}
