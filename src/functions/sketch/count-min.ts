import { BINARY, type DataType, DOUBLE, isIntegral } from '../../types/data-type.js';
import { folding } from '../aggregate/fold.js';
import { aggregate, defineFunction } from '../define.js';
import type { Accumulator, BoundCall, CallSite } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { MURMUR3 } from '../hashing/murmur3.js';
import { nextState, seededState } from '../math/java-random.js';
import { constant, exactly, type Family, INTEGRAL } from '../parameters.js';

type Item = number | bigint | string | Uint8Array;

const FORMAT_VERSION = 1;
const PRIME = 2n ** 31n - 1n;

const ITEM: Family<Item> = {
  name: 'INTEGRAL, STRING or BINARY',
  admit: (type) => (isIntegral(type) || type.kind === 'string' || type.kind === 'binary' ? type : undefined),
};

/** What `java.util.Random` gives for `nextInt(2³¹ − 1)`. */
function javaRandoms(seed: bigint, count: number): bigint[] {
  const drawn: bigint[] = [];
  for (let state = seededState(BigInt.asIntN(32, seed)); drawn.length < count; ) {
    state = nextState(state);
    if (state >> 17n < PRIME) drawn.push(state >> 17n);
  }
  return drawn;
}

/** The item's counter in each row of the sketch. */
function bucketsOf(item: Item, factors: readonly bigint[], width: number): number[] {
  if (typeof item === 'number' || typeof item === 'bigint') {
    const products = factors.map((factor) => BigInt.asIntN(64, factor * BigInt(item)));
    return products.map((product) => Number((product + (product >> 32n)) & PRIME) % width);
  }
  const bytes = typeof item === 'string' ? Buffer.from(item) : item;
  const first = MURMUR3.bytes(bytes, 0);
  const second = MURMUR3.bytes(bytes, first);
  return factors.map((_, row) => Math.abs(((first + Math.imul(row, second)) | 0) % width));
}

function sketching(call: BoundCall): Accumulator {
  const width = Math.ceil(2 / Number(call.constant(1)));
  const depth = Math.ceil(-Math.log1p(-Number(call.constant(2))) / Math.LN2);
  const factors = javaRandoms(BigInt(String(call.constant(3))), depth);
  return folding<Float64Array, [Item]>(call, {
    zero: () => new Float64Array(depth * width),
    add(counters, item) {
      for (const [row, bucket] of bucketsOf(item, factors, width).entries()) counters[row * width + bucket]++;
      return counters;
    },
    merge: (counters, later) => counters.map((count, index) => count + later[index]),
    finish(counters) {
      const longs = [...factors, ...Array.from(counters, BigInt)];
      const bytes = Buffer.alloc(20 + 8 * longs.length);
      let at = bytes.writeInt32BE(FORMAT_VERSION);
      at = bytes.writeBigInt64BE(BigInt(counters.subarray(0, width).reduce((sum, count) => sum + count)), at);
      at = bytes.writeInt32BE(width, bytes.writeInt32BE(depth, at));
      for (const long of longs) at = bytes.writeBigInt64BE(long, at);
      return bytes;
    },
  });
}

function sketchType(site: CallSite): DataType {
  const [epsilon, confidence, seed] = [1, 2, 3].map((index) => site.constant(index));
  if ([epsilon, confidence, seed].includes(null))
    throw typeMismatch(site, 'UNEXPECTED_NULL', 'only the value can be NULL');
  if (Number(epsilon) > 0 && Number(confidence) > 0 && Number(confidence) < 1) return BINARY;
  throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'epsilon must be positive, and confidence between 0 and 1');
}

export const countMinSketch = defineFunction({
  name: 'count_min_sketch',
  usage: 'count_min_sketch(column, epsilon, confidence, seed)',
  doc: "A sketch of how often each value occurs, in the bytes that Spark's `CountMinSketch.readFrom` reads.",
  examples: [{ sql: "length(count_min_sketch('a', 0.5d, 0.5d, 1))", result: '60' }],
  namedArguments: {},
  overloads: [
    aggregate({
      args: [ITEM, constant(exactly(DOUBLE)), constant(exactly(DOUBLE)), constant(INTEGRAL)],
      returns: sketchType,
      nullable: false,
      bind: sketching,
    }),
  ],
});
