import { kernelsFor } from '../memory/kernels.js';
import { scratchBytes, scratchFloat64, scratchInt32, scratchInt64, withinReach } from '../memory/scratch.js';
import {
  type BytesVector,
  bytesVector,
  dictionaryVector,
  expectLayout,
  float64Vector,
  int32Vector,
  int64Vector,
  listVector,
  type Nulls,
  structVector,
  type Vector,
  wideVector,
} from './vector.js';

/** With this share of the values wanted, copying them all to where the kernels can reach them is a gain. */
const WORTH_A_COPY = 0.3;

/** False if the kernels cannot do it. */
function gatherInScratch(
  source: Int32Array | BigInt64Array | Float64Array,
  rows: Int32Array,
  out: ArrayBufferView,
): boolean {
  const values = rows.length > source.length * WORTH_A_COPY ? withinReach(source) : source;
  const kernels = kernelsFor(rows.length, values, rows, out);
  const kernel = values.BYTES_PER_ELEMENT === 4 ? kernels?.gather32 : kernels?.gather64;
  return kernel?.(values.byteOffset, values.length, rows.byteOffset, rows.length, out.byteOffset) === 1;
}

// One loop per array type: a loop that has seen two of them runs at half the speed.
export function gatherInt32(values: Int32Array, rows: Int32Array): Int32Array {
  const out = scratchInt32(rows.length);
  if (!gatherInScratch(values, rows, out)) for (let i = 0; i < out.length; i++) out[i] = values[rows[i]];
  return out;
}

function gatherInt64(values: BigInt64Array, rows: Int32Array): BigInt64Array {
  const out = scratchInt64(rows.length);
  if (!gatherInScratch(values, rows, out)) for (let i = 0; i < out.length; i++) out[i] = values[rows[i]];
  return out;
}

function gatherFloat64(values: Float64Array, rows: Int32Array): Float64Array {
  const out = scratchFloat64(rows.length);
  if (!gatherInScratch(values, rows, out)) for (let i = 0; i < out.length; i++) out[i] = values[rows[i]];
  return out;
}

export function gatherNulls(nulls: Nulls, rows: Int32Array): Nulls {
  if (nulls === null) return null;
  const out = scratchBytes(rows.length);
  let any = 0;
  for (let i = 0; i < out.length; i++) {
    out[i] = nulls[rows[i]];
    any |= out[i];
  }
  return any ? out : null;
}

/** The given rows of `vector`, in the given order. Bytes, dictionaries and list elements are shared, not copied. */
export function gather(vector: Vector, rows: Int32Array): Vector {
  const nulls = gatherNulls(vector.nulls, rows);
  switch (vector.kind) {
    case 'int32':
      return int32Vector(gatherInt32(vector.values, rows), nulls);
    case 'int64':
      return int64Vector(gatherInt64(vector.values, rows), nulls);
    case 'float64':
      return float64Vector(gatherFloat64(vector.values, rows), nulls);
    case 'wide':
      return wideVector(
        Array.from(rows, (row) => vector.values[row]),
        nulls,
      );
    case 'bytes':
      return bytesVector(vector.data, gatherInt32(vector.starts, rows), gatherInt32(vector.ends, rows), nulls);
    case 'dictionary':
      return dictionaryVector(gatherInt32(vector.codes, rows), vector.dictionary, nulls);
    case 'list':
      return listVector(vector.elements, gatherInt32(vector.starts, rows), gatherInt32(vector.ends, rows), nulls);
    case 'struct':
      return structVector(
        rows.length,
        vector.fields.map((field) => gather(field, rows)),
        nulls,
      );
  }
}

/** The rows from `start` up to `end`, over the same memory. */
export function slice(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === vector.length) return vector;
  const nulls = vector.nulls?.subarray(start, end) ?? null;
  switch (vector.kind) {
    case 'int32':
      return int32Vector(vector.values.subarray(start, end), nulls);
    case 'int64':
      return int64Vector(vector.values.subarray(start, end), nulls);
    case 'float64':
      return float64Vector(vector.values.subarray(start, end), nulls);
    case 'wide':
      return wideVector(vector.values.slice(start, end), nulls);
    case 'bytes':
      return bytesVector(vector.data, vector.starts.subarray(start, end), vector.ends.subarray(start, end), nulls);
    case 'dictionary':
      return dictionaryVector(vector.codes.subarray(start, end), vector.dictionary, nulls);
    case 'list':
      return listVector(vector.elements, vector.starts.subarray(start, end), vector.ends.subarray(start, end), nulls);
    case 'struct':
      return structVector(
        end - start,
        vector.fields.map((field) => slice(field, start, end)),
        nulls,
      );
  }
}

/** A string or binary vector with its dictionary, if any, looked through. */
export function asBytes(vector: Vector): BytesVector {
  if (vector.kind !== 'dictionary') return expectLayout(vector, 'bytes');
  const { codes, dictionary, nulls } = vector;
  return bytesVector(
    dictionary.data,
    gatherInt32(dictionary.starts, codes),
    gatherInt32(dictionary.ends, codes),
    nulls,
  );
}
