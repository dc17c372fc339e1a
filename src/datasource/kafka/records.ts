// Kafka's records as columns. Keys and values stay where they are, as ranges of the bytes that were fetched.
import { Batch } from '../../columnar/batch.js';
import { constantVector, vectorFrom } from '../../columnar/builder.js';
import { bytesVector, int32Vector, int64Vector, type Vector } from '../../columnar/vector.js';
import { arrayType, BIGINT, BINARY, field, INT, STRING, structType, TIMESTAMP } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { RecordBatch } from './fetch.js';
import type { OffsetRange } from './offsets.js';

export const HEADERS = field('headers', arrayType(structType([field('key', STRING), field('value', BINARY)])));

export const RECORD_FIELDS = [
  field('key', BINARY),
  field('value', BINARY),
  field('topic', STRING),
  field('partition', INT),
  field('offset', BIGINT),
  field('timestamp', TIMESTAMP),
  field('timestampType', INT),
];

class Cursor {
  at = 0;

  constructor(readonly data: Buffer) {}

  /** A zigzag varint. */
  next(): number {
    let byte = this.data[this.at++];
    let value = byte & 0x7f;
    if (byte < 0x80) return (value >> 1) ^ -(value & 1);
    for (let scale = 128; byte > 0x7f; scale *= 128) {
      byte = this.data[this.at++];
      value += (byte & 0x7f) * scale;
    }
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  bytes(): Buffer | null {
    const length = this.next();
    this.at += Math.max(length, 0);
    return length < 0 ? null : this.data.subarray(this.at - length, this.at);
  }
}

class BytesColumn {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private nulls?: Uint8Array;

  constructor(capacity: number) {
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
  }

  read(cursor: Cursor, row: number): void {
    const length = cursor.next();
    this.starts[row] = cursor.at;
    if (length >= 0) cursor.at += length;
    else {
      this.nulls ??= new Uint8Array(this.starts.length);
      this.nulls[row] = 1;
    }
    this.ends[row] = cursor.at;
  }

  vector({ buffer, byteOffset, length: size }: Buffer, length: number): Vector {
    const data = new Uint8Array(buffer, byteOffset, size);
    return bytesVector(
      data,
      this.starts.subarray(0, length),
      this.ends.subarray(0, length),
      this.nulls?.subarray(0, length),
    );
  }
}

function headersAt(cursor: Cursor, at: number): Value {
  cursor.at = at;
  const count = cursor.next();
  return count > 0 ? Array.from({ length: count }, () => [String(cursor.bytes()), cursor.bytes()]) : null;
}

/** The records of `batches` that are in `range`. */
export function recordColumns(batches: readonly RecordBatch[], range: OffsetRange, columns: readonly string[]): Batch {
  const capacity = batches.reduce((sum, { count }) => sum + count, 0);
  const cursor = new Cursor(Buffer.concat(batches.map(({ records }) => records)));
  const [keys, values] = [new BytesColumn(capacity), new BytesColumn(capacity)];
  const [offsets, millis, timeTypes] = [
    new Float64Array(capacity),
    new Float64Array(capacity),
    new Int32Array(capacity),
  ];
  let length = 0;
  for (const { baseOffset, baseMillis, isAppendTime, count } of batches) {
    for (let i = 0; i < count; i++) {
      const end = cursor.next() + cursor.at++;
      const timeDelta = cursor.next();
      const offset = baseOffset + cursor.next();
      if (offset >= range.fromOffset && offset < range.untilOffset) {
        offsets[length] = offset;
        millis[length] = isAppendTime ? baseMillis : baseMillis + timeDelta;
        timeTypes[length] = isAppendTime ? 1 : 0;
        keys.read(cursor, length);
        values.read(cursor, length++);
      }
      cursor.at = end;
    }
  }
  const longs = (numbers: Float64Array, scale: bigint): Vector => {
    const result = new BigInt64Array(length);
    for (let row = 0; row < length; row++) result[row] = BigInt(numbers[row]) * scale;
    return int64Vector(result);
  };
  const makers: Readonly<Record<string, () => Vector>> = {
    key: () => keys.vector(cursor.data, length),
    value: () => values.vector(cursor.data, length),
    topic: () => constantVector(STRING, range.topic, length),
    partition: () => constantVector(INT, range.partition, length),
    offset: () => longs(offsets, 1n),
    timestamp: () => longs(millis, 1000n),
    timestampType: () => int32Vector(timeTypes.subarray(0, length)),
    headers: () =>
      vectorFrom(
        HEADERS.type,
        Array.from(values.ends.subarray(0, length), (at) => headersAt(cursor, at)),
      ),
  };
  return Batch.of(
    length,
    columns.map((name) => makers[name]()),
  );
}
