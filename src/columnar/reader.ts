import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { asBuffer, decodeUtf8 } from './bytes.js';
import { storedTypes, type Vector } from './vector.js';

export type ValueReader = (row: number) => Value;

function presentReader(vector: Vector, type: DataType): ValueReader {
  switch (vector.kind) {
    case 'int32':
      return type.kind === 'boolean' ? (row) => vector.values[row] === 1 : (row) => vector.values[row];
    case 'int64':
    case 'float64':
    case 'wide':
      return (row) => vector.values[row];
    case 'bytes': {
      const { data, starts, ends } = vector;
      // A copy, since the vector's memory may be pooled and reused.
      if (type.kind === 'binary') return (row) => new Uint8Array(data.subarray(starts[row], ends[row]));
      const buffer = asBuffer(data);
      return (row) => decodeUtf8(buffer, starts[row], ends[row]);
    }
    case 'dictionary': {
      const entry = presentReader(vector.dictionary, type);
      return (row) => entry(vector.codes[row]);
    }
    case 'list': {
      const element = valueReader(vector.elements, storedTypes(type)[0]);
      return (row) => {
        const elements: Value[] = [];
        for (let i = vector.starts[row]; i < vector.ends[row]; i++) elements.push(element(i));
        return elements;
      };
    }
    case 'struct': {
      const fields = storedTypes(type).map((fieldType, index) => valueReader(vector.fields[index], fieldType));
      return (row) => fields.map((field) => field(row));
    }
  }
}

/** Reads single values. It creates an object per value, so it serves the edges of the engine and not its loops. */
export function valueReader(vector: Vector, type: DataType): ValueReader {
  const read = presentReader(vector, type);
  const { nulls } = vector;
  return nulls === null ? read : (row) => (nulls[row] ? null : read(row));
}

export function valuesOf(vector: Vector, type: DataType): Value[] {
  const read = valueReader(vector, type);
  return Array.from({ length: vector.length }, (_, row) => read(row));
}
