import * as arrow from 'apache-arrow';
import { checkedTimestamp } from '../../types/datetime/micros.js';
import { divideFloor } from '../../types/decimal.js';
import { Batch } from '../batch.js';
import { BytesBuilder, bigintVector } from '../builder.js';
import { concat } from '../concat.js';
import { gather } from '../gather.js';
import { listFromOffsets } from '../list.js';
import { withNulls } from '../nulls.js';
import {
  bytesVector,
  dictionaryVector,
  float64Vector,
  int32Vector,
  int64Vector,
  type Nulls,
  structVector,
  type Vector,
} from '../vector.js';

const { DataType: Is, TimeUnit } = arrow;
const MILLIS_PER_DAY = 86_400_000n;

function nullsOf(data: arrow.Data): Nulls {
  if (data.nullCount === 0) return null;
  const { nullBitmap, offset, length } = data;
  const nulls = new Uint8Array(length);
  for (let row = 0, bit = offset; row < length; row++, bit++) nulls[row] = ~(nullBitmap[bit >> 3] >> (bit & 7)) & 1;
  return nulls;
}

/** Arrow's buffers may be padded beyond the last row. */
function valuesOf<Values extends arrow.Data['values']>({ values, length, stride }: arrow.Data): Values {
  return values.subarray(0, length * stride);
}

function asInt32(values: Int32Array | BigInt64Array): Int32Array {
  return values instanceof Int32Array ? values : Int32Array.from(values, Number);
}

function offsetsOf({ valueOffsets, length }: arrow.Data): Int32Array {
  return length === 0 ? new Int32Array(1) : asInt32(valueOffsets.subarray(0, length + 1));
}

function multiplesOf(width: number, length: number): Int32Array {
  return Int32Array.from({ length: length + 1 }, (_, row) => row * width);
}

function bytesAt({ buffer, byteOffset, length }: Uint8Array, offsets: Int32Array): Vector {
  return bytesVector(new Uint8Array(buffer, byteOffset, length), offsets.subarray(0, -1), offsets.subarray(1));
}

function integers(data: arrow.Data, { bitWidth, isSigned }: arrow.Int): Vector {
  if (bitWidth === 64)
    return isSigned ? int64Vector(valuesOf(data)) : bigintVector([...valuesOf<BigUint64Array>(data)], null);
  if (bitWidth === 32 && !isSigned) return int64Vector(BigInt64Array.from(valuesOf<Uint32Array>(data), BigInt));
  return int32Vector(asInt32(valuesOf(data)));
}

function decimals({ values, length }: arrow.Data, { bitWidth }: arrow.Decimal): Vector {
  const words = bitWidth / 32;
  const read = (_: unknown, row: number): bigint => {
    let value = 0n;
    for (let word = words - 1; word >= 0; word--) value = (value << 32n) | BigInt(values[row * words + word]);
    return BigInt.asIntN(bitWidth, value);
  };
  return bigintVector(Array.from({ length }, read), null);
}

function micros(counts: BigInt64Array, unit: arrow.TimeUnit, nulls: Nulls): BigInt64Array {
  if (unit === TimeUnit.MICROSECOND) return counts;
  if (unit === TimeUnit.NANOSECOND) return counts.map((nanos) => divideFloor(nanos, 1000n));
  const factor = unit === TimeUnit.SECOND ? 1_000_000n : 1000n;
  return counts.map((count, row) => (nulls?.[row] ? 0n : checkedTimestamp(count * factor)));
}

function calendarIntervals({ values, length }: arrow.Data): Vector {
  const word = (index: number): Int32Array => Int32Array.from({ length }, (_, row) => values[4 * row + index]);
  const nanos = (row: number): bigint => (BigInt(values[4 * row + 3]) << 32n) | BigInt(values[4 * row + 2] >>> 0);
  const time = int64Vector(BigInt64Array.from({ length }, (_, row) => nanos(row) / 1000n));
  return structVector(length, [int32Vector(word(0)), int32Vector(word(1)), time]);
}

function views(data: arrow.Data): Vector {
  const builder = new BytesBuilder(data.length);
  for (const value of arrow.makeVector(data)) {
    if (typeof value === 'string') builder.appendString(value);
    else if (value instanceof Uint8Array) builder.appendBytes(value, 0, value.length);
    else builder.endRow();
  }
  return builder.finish();
}

function decoded(data: arrow.Data, type: arrow.Dictionary, nulls: Nulls): Vector {
  if (!data.dictionary?.length)
    return fromData(arrow.vectorFromArray(Array(data.length).fill(null), type.dictionary).data[0]);
  const parts = data.dictionary.data.map(fromData);
  const entries = parts.length === 1 ? parts[0] : concat(parts);
  // The code under a NULL need not be in the dictionary.
  const codes = asInt32(valuesOf(data)).map((code, row) => (nulls?.[row] ? 0 : code));
  return entries.kind === 'bytes' && !entries.nulls ? dictionaryVector(codes, entries) : gather(entries, codes);
}

function present(data: arrow.Data, nulls: Nulls): Vector {
  const { length, offset, values, children } = data;
  const type: arrow.DataType = data.type;
  if (Is.isDictionary(type)) return decoded(data, type, nulls);
  if (Is.isBool(type)) {
    return int32Vector(
      new Int32Array(length).map((_, row) => (values[(offset + row) >> 3] >> ((offset + row) & 7)) & 1),
    );
  }
  if (Is.isInt(type)) return integers(data, type);
  if (Is.isFloat(type)) {
    const isHalf = type.precision === arrow.Precision.HALF;
    const stored = valuesOf<Float64Array>(data);
    return float64Vector(isHalf ? Float64Array.from(stored, arrow.util.uint16ToFloat64) : new Float64Array(stored));
  }
  if (Is.isDecimal(type)) return decimals(data, type);
  if (Is.isDate(type) && type.unit === arrow.DateUnit.MILLISECOND) {
    return int32Vector(asInt32(valuesOf<BigInt64Array>(data).map((millis) => divideFloor(millis, MILLIS_PER_DAY))));
  }
  if (Is.isTimestamp(type) || Is.isDuration(type)) return int64Vector(micros(valuesOf(data), type.unit, nulls));
  if (Is.isInterval(type) && type.unit === arrow.IntervalUnit.MONTH_DAY_NANO) return calendarIntervals(data);
  if (Is.isDate(type) || Is.isInterval(type)) return int32Vector(values.subarray(0, length));
  if (Is.isUtf8View(type) || Is.isBinaryView(type)) return views(data);
  if (Is.isFixedSizeBinary(type)) return bytesAt(values, multiplesOf(type.byteWidth, length));
  if (Is.isFixedSizeList(type)) return listFromOffsets(fromData(children[0]), multiplesOf(type.listSize, length));
  if (Is.isStruct(type)) return structVector(length, children.map(fromData));
  if (children.length > 0) return listFromOffsets(fromData(children[0]), offsetsOf(data));
  return bytesAt(values, offsetsOf(data));
}

function fromData(data: arrow.Data): Vector {
  if (Is.isNull(data.type)) return int32Vector(new Int32Array(data.length), new Uint8Array(data.length).fill(1));
  const nulls = nullsOf(data);
  return withNulls(present(data, nulls), nulls);
}

/** Of the types that `fromArrowSchema` gives. It shares the record batch's memory and length: `split` cuts it to size. */
export function fromArrowBatch({ numRows, data }: arrow.RecordBatch): Batch {
  return Batch.of(
    numRows,
    data.children.map((child) => {
      let vector: Vector | undefined;
      return (rows) => {
        vector ??= fromData(child);
        return rows ? gather(vector, rows) : vector;
      };
    }),
  );
}
