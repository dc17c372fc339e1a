import * as arrow from 'apache-arrow';
import { SparkError } from '../../common/errors.js';
import type { StructType } from '../../types/data-type.js';
import { fitsLong } from '../../types/long.js';
import type { Batch } from '../batch.js';
import { BytesBuilder } from '../builder.js';
import { asBytes } from '../gather.js';
import { flattenList } from '../list.js';
import { type BytesVector, expectLayout, type StructVector, type Vector } from '../vector.js';
import { toArrowSchema } from './schema.js';

const { DataType: Is, BufferType } = arrow;

interface Contents {
  readonly values?: ArrayBufferView;
  readonly offsets?: Int32Array;
  readonly children?: arrow.Data[];
}

/** A bit for each of `flags` that equals `wanted`. */
function bitmap(flags: Uint8Array | Int32Array, wanted: 0 | 1): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 64) * 8);
  for (let i = 0; i < flags.length; i++) if (flags[i] === wanted) bits[i >> 3] |= 1 << (i & 7);
  return bits;
}

function decimalWords(values: BigInt64Array | readonly bigint[]): Uint32Array {
  const halves = new BigInt64Array(values.length * 2);
  for (let row = 0; row < values.length; row++) {
    halves[2 * row] = values[row];
    halves[2 * row + 1] = values[row] >> 64n;
  }
  return new Uint32Array(halves.buffer);
}

function adjacentBytes({ data, starts, ends, nulls, length }: BytesVector): Contents {
  const builder = new BytesBuilder(length);
  for (let row = 0; row < length; row++) builder.appendBytes(data, starts[row], nulls?.[row] ? starts[row] : ends[row]);
  const packed = builder.finish();
  const offsets = new Int32Array(length + 1);
  offsets.set(packed.ends, 1);
  return { values: packed.data, offsets };
}

function monthDayNanos({ fields, nulls, length }: StructVector): Int32Array {
  const [months, days] = [0, 1].map((index) => expectLayout(fields[index], 'int32').values);
  const micros = expectLayout(fields[2], 'int64').values;
  const words = new Int32Array(length * 4);
  const longs = new BigInt64Array(words.buffer);
  for (let row = 0; row < length; row++) {
    if (nulls?.[row]) continue;
    const nanos = micros[row] * 1000n;
    if (!fitsLong(nanos)) throw new SparkError('DATETIME_OVERFLOW', "An interval is too long for Arrow's nanoseconds.");
    words[4 * row] = months[row];
    words[4 * row + 1] = days[row];
    longs[2 * row + 1] = nanos;
  }
  return words;
}

function contents(vector: Vector, type: arrow.DataType): Contents {
  if (Is.isDecimal(type)) return { values: decimalWords(expectLayout(vector, 'int64', 'wide').values) };
  switch (vector.kind) {
    case 'bytes':
    case 'dictionary':
      return adjacentBytes(asBytes(vector));
    case 'list': {
      const { elements, offsets } = flattenList(vector);
      return { offsets, children: [toData(elements, type.children[0].type)] };
    }
    case 'struct':
      if (Is.isInterval(type)) return { values: monthDayNanos(vector) };
      return { children: vector.fields.map((field, index) => toData(field, type.children[index].type)) };
    default: {
      if (vector.kind === 'int32' && Is.isBool(type)) return { values: bitmap(vector.values, 1) };
      const values = new type.ArrayType(vector.length);
      values.set(vector.values);
      return { values };
    }
  }
}

function toData(vector: Vector, type: arrow.DataType): arrow.Data {
  const { length, nulls } = vector;
  if (Is.isNull(type)) return arrow.makeData({ type, length });
  const { values, offsets, children } = contents(vector, type);
  const buffers = {
    [BufferType.OFFSET]: offsets,
    [BufferType.DATA]: values,
    [BufferType.VALIDITY]: nulls ? bitmap(nulls, 0) : new Uint8Array(0),
  };
  return new arrow.Data(type, 0, length, nulls?.reduce((count, flag) => count + flag, 0) ?? 0, buffers, children);
}

/** A copy of `batch`, since a vector's memory may be pooled and reused. `schema` comes from `toArrowSchema`. */
export function toArrowBatch(schema: arrow.Schema, batch: Batch): arrow.RecordBatch {
  const children = schema.fields.map(({ type }, index) => toData(batch.vector(index), type));
  const type = new arrow.Struct(schema.fields);
  return new arrow.RecordBatch(schema, arrow.makeData({ type, length: batch.length, nullCount: 0, children }));
}

export async function toArrowTable(
  sqlSchema: StructType,
  zone: string,
  batches: Iterable<Batch> | AsyncIterable<Batch>,
): Promise<arrow.Table> {
  const schema = toArrowSchema(sqlSchema, zone);
  const converted: arrow.RecordBatch[] = [];
  for await (const batch of batches) converted.push(toArrowBatch(schema, batch));
  return new arrow.Table(schema, converted);
}
