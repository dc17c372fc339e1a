import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { copyBytes } from './bytes.js';
import { gather } from './gather.js';
import { ensureLength } from './grow.js';
import {
  type BytesVector,
  bytesVector,
  dictionaryVector,
  float64Vector,
  int32Vector,
  int64Vector,
  listVector,
  type Nulls,
  storageOf,
  storedTypes,
  structVector,
  type Vector,
  wideVector,
} from './vector.js';

const encoder = new TextEncoder();

/** Builds a string or binary vector row by row. */
export class BytesBuilder {
  private data: Uint8Array;
  private offsets: Int32Array;
  private nulls: Nulls = null;
  private length = 0;
  /** Where the next byte goes. */
  private pending = 0;

  constructor(rows = 16, bytes = rows * 8) {
    this.offsets = new Int32Array(rows + 1);
    this.data = new Uint8Array(bytes);
  }

  /** Adds bytes to the row that is being built. `endRow` completes it. */
  write(source: Uint8Array, start: number, end: number): void {
    const at = this.reserve(end - start);
    copyBytes(source, start, end, this.data, at);
    this.pending += end - start;
  }

  endRow(): void {
    if (this.offsets.length < this.length + 2) this.offsets = ensureLength(this.offsets, this.length + 2);
    this.offsets[++this.length] = this.pending;
  }

  appendBytes(source: Uint8Array, start: number, end: number): void {
    this.write(source, start, end);
    this.endRow();
  }

  appendString(text: string): void {
    // A UTF-16 unit takes at most three bytes.
    const at = this.reserve(text.length * 3);
    const { data } = this;
    let ascii = 0;
    while (ascii < text.length && text.charCodeAt(ascii) < 0x80) data[at + ascii] = text.charCodeAt(ascii++);
    this.pending += ascii === text.length ? ascii : encoder.encodeInto(text, data.subarray(at)).written;
    this.endRow();
  }

  appendNull(): void {
    this.nulls = ensureLength(this.nulls ?? new Uint8Array(this.offsets.length), this.length + 1);
    this.nulls[this.length] = 1;
    this.endRow();
  }

  finish(): BytesVector {
    const { length, offsets } = this;
    const nulls = this.nulls && ensureLength(this.nulls, length).subarray(0, length);
    const data = this.data.subarray(0, offsets[length]);
    return bytesVector(data, offsets.subarray(0, length), offsets.subarray(1, length + 1), nulls);
  }

  private reserve(bytes: number): number {
    if (this.data.length < this.pending + bytes) this.data = ensureLength(this.data, this.pending + bytes);
    return this.pending;
  }
}

function nullsOf(values: readonly Value[]): Nulls {
  if (!values.includes(null)) return null;
  const nulls = new Uint8Array(values.length);
  for (let row = 0; row < nulls.length; row++) if (values[row] === null) nulls[row] = 1;
  return nulls;
}

/** A decimal vector: 64-bit unless one of the values needs more. */
export function bigintVector(values: readonly bigint[], nulls: Nulls): Vector {
  const isNarrow = values.every((value) => BigInt.asIntN(64, value) === value);
  return isNarrow ? int64Vector(new BigInt64Array(values), nulls) : wideVector(values, nulls);
}

function bytesFrom(values: readonly Value[]): BytesVector {
  const builder = new BytesBuilder(values.length);
  for (const value of values) {
    if (typeof value === 'string') builder.appendString(value);
    else if (value instanceof Uint8Array) builder.appendBytes(value, 0, value.length);
    else builder.appendNull();
  }
  return builder.finish();
}

function listFrom(elementType: DataType, values: readonly Value[]): Vector {
  const offsets = new Int32Array(values.length + 1);
  const elements: Value[] = [];
  values.forEach((value, row) => {
    if (Array.isArray(value)) for (const element of value) elements.push(element);
    offsets[row + 1] = elements.length;
  });
  return listVector(vectorFrom(elementType, elements), offsets.subarray(0, -1), offsets.subarray(1), nullsOf(values));
}

/** A vector of `values`, each in the form that `ValueOf` gives for `type`. */
export function vectorFrom(type: DataType, values: readonly Value[]): Vector {
  switch (storageOf(type)) {
    case 'int32':
      return int32Vector(new Int32Array(values.map(Number)), nullsOf(values));
    case 'float64':
      return float64Vector(new Float64Array(values.map(Number)), nullsOf(values));
    case 'int64':
      return bigintVector(
        values.map((value) => (typeof value === 'bigint' ? value : 0n)),
        nullsOf(values),
      );
    case 'bytes':
      return bytesFrom(values);
    case 'list':
      return listFrom(storedTypes(type)[0], values);
    case 'struct': {
      const fieldAt = (index: number): Value[] => values.map((value) => (Array.isArray(value) ? value[index] : null));
      const fields = storedTypes(type).map((fieldType, index) => vectorFrom(fieldType, fieldAt(index)));
      return structVector(values.length, fields, nullsOf(values));
    }
  }
}

/** `value`, `length` times. */
export function constantVector(type: DataType, value: Value, length: number): Vector {
  const one = vectorFrom(type, [value]);
  const zeros = new Int32Array(length);
  return one.kind === 'bytes' && value !== null ? dictionaryVector(zeros, one) : gather(one, zeros);
}
