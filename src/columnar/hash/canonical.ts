import { scratchFloat64, scratchInt32 } from '../../memory/scratch.js';
import { type DataType, STRING } from '../../types/data-type.js';
import { identityOf } from '../../types/ordering.js';
import { vectorFrom } from '../builder.js';
import { valuesOf } from '../reader.js';
import { float64Vector, listVector, mayBeWide, storageOf, structVector, type Vector, wordsOf } from '../vector.js';

/** The 32-bit words that one key value takes; zero for a value that is keyed by bytes. */
export function wordsPerValue(type: DataType): number {
  const storage = storageOf(type);
  if (storage === 'int32') return 1;
  if (storage === 'int64' || storage === 'float64') return mayBeWide(type) ? 4 : 2;
  return 0;
}

/** The words of a fixed-width column, row after row, such that values are equal exactly when their words are. */
export function canonicalWords(vector: Vector, type: DataType): Int32Array | undefined {
  switch (vector.kind) {
    case 'int32':
      return vector.values;
    case 'float64':
      return wordsOf(canonicalDoubles(vector.values));
    case 'int64':
      return mayBeWide(type) ? signExtend(wordsOf(vector.values)) : wordsOf(vector.values);
    case 'wide':
      return wordsOf(BigInt64Array.from(vector.values.flatMap((value) => [value, value >> 64n])));
    default:
      return undefined;
  }
}

/** Adding zero turns -0 into 0, and storing the constant gives every NaN the same bits. */
function canonicalDoubles(values: Float64Array): Float64Array {
  const out = scratchFloat64(values.length);
  for (let i = 0; i < out.length; i++) out[i] = Number.isNaN(values[i]) ? Number.NaN : values[i] + 0;
  return out;
}

/** A key as Spark shows it: the group of -0.0 and 0.0 is 0.0, whichever came first. */
export function withPositiveZeros(vector: Vector): Vector {
  switch (vector.kind) {
    case 'float64':
      return float64Vector(canonicalDoubles(vector.values), vector.nulls);
    case 'list':
      return listVector(withPositiveZeros(vector.elements), vector.starts, vector.ends, vector.nulls);
    case 'struct':
      return structVector(vector.length, vector.fields.map(withPositiveZeros), vector.nulls);
    default:
      return vector;
  }
}

function signExtend(words: Int32Array): Int32Array {
  const wide = scratchInt32(words.length * 2);
  for (let i = 0; i < words.length; i += 2) {
    wide[2 * i] = words[i];
    wide[2 * i + 1] = words[i + 1];
    wide[2 * i + 2] = wide[2 * i + 3] = words[i + 1] >> 31;
  }
  return wide;
}

/** Any other column as strings, such that values are equal exactly when their bytes are. */
export function canonicalBytes(vector: Vector, type: DataType): Vector {
  if (storageOf(type) === 'bytes') return vector;
  const identity = identityOf(type);
  return vectorFrom(
    STRING,
    valuesOf(vector, type).map((value) => (value === null ? null : String(identity(value)))),
  );
}
