import { SparkError } from '../common/errors.js';
import { type Allocator, lastingArray, scratchArray, scratchInt32 } from '../memory/scratch.js';
import { copyWords, viewOf } from './bytes.js';
import { asBytes, gather } from './gather.js';
import { flattenList, listFromOffsets } from './list.js';
import { shifted } from './selection.js';
import {
  type BytesVector,
  bytesVector,
  dictionaryVector,
  expectLayout,
  float64Vector,
  int32Vector,
  int64Vector,
  type Nulls,
  structVector,
  type Vector,
  wideVector,
} from './vector.js';

const MAX_VECTOR_BYTES = 2 ** 31 - 1;

/** Copies each part's array into `target`, at that part's first row. */
function fill<P, A extends { set(part: P, at: number): void }>(
  target: A,
  parts: readonly Vector[],
  arrayOf: (part: Vector) => P | null,
): A {
  let at = 0;
  for (const part of parts) {
    const array = arrayOf(part);
    if (array !== null) target.set(array, at);
    at += part.length;
  }
  return target;
}

/** Below this many bytes, a loop beats a call into native code. */
const NATIVE_COPY_FROM = 256;

function copyRows({ data, starts, ends }: BytesVector, target: Uint8Array, offsets: Int32Array): void {
  const [from, to] = [viewOf(data), viewOf(target)];
  // Rows that lie end to end move in one copy.
  for (let first = 0, last = 0; first < starts.length; first = ++last) {
    while (last + 1 < starts.length && starts[last + 1] === ends[last]) last++;
    const length = ends[last] - starts[first];
    if (length < NATIVE_COPY_FROM) copyWords(from, starts[first], to, offsets[first], length);
    else target.set(data.subarray(starts[first], ends[last]), offsets[first]);
  }
}

function concatBytes(parts: readonly BytesVector[], length: number, nulls: Nulls, allocate: Allocator): BytesVector {
  const offsets = allocate(Int32Array, length + 1).fill(0, 0, 1);
  let row = 0;
  let size = 0;
  for (const { starts, ends } of parts) {
    for (let i = 0; i < starts.length; i++) {
      size += ends[i] - starts[i];
      offsets[++row] = size;
    }
  }
  if (size > MAX_VECTOR_BYTES) {
    throw new SparkError('EXCEED_LIMIT_LENGTH', 'One partition of a string column cannot hold more than 2 GB.');
  }
  const data = allocate(Uint8Array, size);
  row = 0;
  for (const part of parts) {
    copyRows(part, data, offsets.subarray(row));
    row += part.length;
  }
  return bytesVector(data, offsets.subarray(0, length), offsets.subarray(1), nulls);
}

function concatStrings(parts: readonly Vector[], length: number, nulls: Nulls, allocate: Allocator): Vector {
  const dictionaries = new Set<BytesVector>();
  for (const part of parts) {
    if (part.kind !== 'dictionary') return concatBytes(parts.map(asBytes), length, nulls, allocate);
    dictionaries.add(part.dictionary);
  }
  const firstCode = new Map<BytesVector, number>();
  let entries = 0;
  for (const dictionary of dictionaries) {
    firstCode.set(dictionary, entries);
    entries += dictionary.length;
  }
  if (entries * 2 > length) return concatBytes(parts.map(asBytes), length, nulls, allocate);
  const codes = fill(allocate(Int32Array, length), parts, (part) => {
    const { codes, dictionary } = expectLayout(part, 'dictionary');
    const shift = firstCode.get(dictionary) ?? 0;
    return shift === 0 ? codes : shifted(codes, shift);
  });
  return dictionaryVector(codes, concatBytes([...dictionaries], entries, null, allocate), nulls);
}

function concatLists(parts: readonly Vector[], length: number, nulls: Nulls, allocate: Allocator): Vector {
  const flats = parts.map((part) => flattenList(expectLayout(part, 'list')));
  const offsets = allocate(Int32Array, length + 1).fill(0, 0, 1);
  let row = 0;
  for (const flat of flats) {
    const base = offsets[row];
    for (let i = 1; i < flat.offsets.length; i++) offsets[++row] = base + flat.offsets[i];
  }
  return listFromOffsets(
    concat(
      flats.map((flat) => flat.elements),
      allocate,
    ),
    offsets,
    nulls,
  );
}

/** One or more vectors of one type, end to end. The result shares no memory with them and holds nothing unused. */
export function concat(parts: readonly Vector[], allocate = lastingArray): Vector {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const hasNulls = parts.some((part) => part.nulls !== null);
  const nulls = hasNulls ? fill(allocate(Uint8Array, length).fill(0), parts, (part) => part.nulls) : null;
  const [first] = parts;
  switch (first.kind) {
    case 'int32':
      return int32Vector(
        fill(allocate(Int32Array, length), parts, (part) => expectLayout(part, 'int32').values),
        nulls,
      );
    case 'float64':
      return float64Vector(
        fill(allocate(Float64Array, length), parts, (part) => expectLayout(part, 'float64').values),
        nulls,
      );
    case 'int64':
    case 'wide':
      return parts.some((part) => part.kind === 'wide')
        ? wideVector(
            parts.flatMap((part) => [...expectLayout(part, 'int64', 'wide').values]),
            nulls,
          )
        : int64Vector(
            fill(allocate(BigInt64Array, length), parts, (part) => expectLayout(part, 'int64').values),
            nulls,
          );
    case 'bytes':
    case 'dictionary':
      return concatStrings(parts, length, nulls, allocate);
    case 'list':
      return concatLists(parts, length, nulls, allocate);
    case 'struct': {
      const fieldAt = (index: number): Vector =>
        concat(
          parts.map((part) => expectLayout(part, 'struct').fields[index]),
          allocate,
        );
      return structVector(
        length,
        first.fields.map((_, index) => fieldAt(index)),
        nulls,
      );
    }
  }
}

export interface Piece {
  readonly rows: Int32Array;
  readonly vector: Vector;
}

/** Puts each piece's values at its rows. Together the pieces cover every row once, each in ascending order. */
export function scatter(pieces: readonly Piece[], length: number): Vector {
  const whole = pieces.find((piece) => piece.rows.length === length);
  if (whole) return whole.vector;
  const positions = scratchInt32(length);
  let position = 0;
  for (const { rows } of pieces) for (let i = 0; i < rows.length; i++) positions[rows[i]] = position++;
  return gather(
    concat(
      pieces.map((piece) => piece.vector),
      scratchArray,
    ),
    positions,
  );
}
