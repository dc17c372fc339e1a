import { SparkError } from '../../common/errors.js';
import { BIGINT, BINARY } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { aggregate, defineFunction, scalar } from '../define.js';
import type { Overload } from '../definition.js';
import type { Parameter } from '../parameters.js';
import { exactly } from '../parameters.js';
import { folding } from './fold.js';

const BITMAP_BYTES = 4096;
const BITMAP_BITS = BigInt(BITMAP_BYTES * 8);

function bitmapAggregate<V extends Value>(
  parameter: Parameter,
  blank: 0 | 0xff,
  add: (bitmap: Uint8Array, value: V) => Uint8Array,
  merge: typeof union,
): Overload {
  return aggregate({
    args: [parameter],
    returns: BINARY,
    nullable: false,
    bind: (call) =>
      folding<Uint8Array, [V]>(call, {
        zero: () => new Uint8Array(BITMAP_BYTES).fill(blank),
        add,
        merge,
        finish: (bitmap) => bitmap,
      }),
  });
}

const union = (a: Uint8Array, b: Uint8Array): Uint8Array => a.map((byte, index) => byte | (b[index] ?? 0));
const intersection = (a: Uint8Array, b: Uint8Array): Uint8Array => a.map((byte, index) => byte & (b[index] ?? 0));

function setBit(bitmap: Uint8Array, position: bigint): Uint8Array {
  if (position < 0n || position >= BITMAP_BITS)
    throw new SparkError('INVALID_BITMAP_POSITION', `A bitmap has no bit ${position}.`);
  bitmap[Number(position >> 3n)] |= 1 << Number(position & 7n);
  return bitmap;
}

function countBits(bitmap: Uint8Array): bigint {
  let count = 0;
  for (const byte of bitmap) for (let rest = byte; rest !== 0; rest &= rest - 1) count++;
  return BigInt(count);
}

export const bitmapBucketNumber = defineFunction({
  name: 'bitmap_bucket_number',
  usage: 'bitmap_bucket_number(integer)',
  doc: 'Which bitmap of 32,768 bits holds the integer.',
  examples: [{ sql: 'bitmap_bucket_number(40000)', result: '2' }],
  overloads: [
    scalar({
      args: [BIGINT],
      returns: BIGINT,
      kernel: (value) => (value > 0n ? 1n + (value - 1n) / BITMAP_BITS : value / BITMAP_BITS),
    }),
  ],
});

export const bitmapBitPosition = defineFunction({
  name: 'bitmap_bit_position',
  usage: 'bitmap_bit_position(integer)',
  doc: 'Which bit of its bitmap stands for the integer.',
  examples: [{ sql: 'bitmap_bit_position(40000)', result: '7231' }],
  overloads: [
    scalar({ args: [BIGINT], returns: BIGINT, kernel: (value) => (value > 0n ? value - 1n : -value) % BITMAP_BITS }),
  ],
});

export const bitmapCount = defineFunction({
  name: 'bitmap_count',
  usage: 'bitmap_count(bitmap)',
  doc: 'The number of bits that are set.',
  examples: [{ sql: "bitmap_count(X'0F01')", result: '5' }],
  overloads: [scalar({ args: [exactly(BINARY)], returns: BIGINT, kernel: countBits })],
});

export const bitmapConstructAgg = defineFunction({
  name: 'bitmap_construct_agg',
  usage: 'bitmap_construct_agg(position)',
  doc: 'A bitmap with the bit at each position set.',
  examples: [{ sql: 'SELECT bitmap_count(bitmap_construct_agg(x)) FROM VALUES (4), (4), (90) t(x)', result: '2' }],
  overloads: [bitmapAggregate(BIGINT, 0, setBit, union)],
});

export const bitmapOrAgg = defineFunction({
  name: 'bitmap_or_agg',
  usage: 'bitmap_or_agg(bitmap)',
  doc: 'The bits that are set in some bitmap.',
  examples: [{ sql: "SELECT bitmap_count(bitmap_or_agg(x)) FROM VALUES (X'03'), (X'06') t(x)", result: '3' }],
  overloads: [bitmapAggregate(exactly(BINARY), 0, union, union)],
});

export const bitmapAndAgg = defineFunction({
  name: 'bitmap_and_agg',
  usage: 'bitmap_and_agg(bitmap)',
  doc: 'The bits that are set in every bitmap.',
  examples: [{ sql: "SELECT bitmap_count(bitmap_and_agg(x)) FROM VALUES (X'03'), (X'06') t(x)", result: '1' }],
  overloads: [bitmapAggregate(exactly(BINARY), 0xff, intersection, intersection)],
});
