// The HLL sketch of Apache DataSketches. While it has few items it keeps a coupon for each: 26 bits of the item's hash,
// under a count of the leading zeros of further bits. Later it keeps only the highest count for each of 2^lgK registers.
import { murmur128 } from '../hashing/murmur3-128.js';

export interface HllSketch {
  readonly lgK: number;
  content: Set<number> | Uint8Array;
  /** The estimate that the sketch's writer kept as it went, which is the better one until sketches are merged. */
  runningEstimate?: number;
}

const SEED = 9001n;
const ADDRESS_BITS = 26;
/** A list holds fewer coupons than this. A set follows it, unless the registers would be as small. */
export const LIST_CAPACITY = 8;

export const emptySketch = (lgK: number): HllSketch => ({ lgK, content: new Set() });

function couponsOf({ content }: HllSketch): Iterable<number> {
  return content instanceof Set ? content : Array.from(content, (count, address) => (count << ADDRESS_BITS) | address);
}

function raiseRegister(registers: Uint8Array, coupon: number): void {
  const address = coupon & (registers.length - 1);
  registers[address] = Math.max(registers[address], coupon >>> ADDRESS_BITS);
}

function toRegisters(sketch: HllSketch): void {
  const registers = new Uint8Array(2 ** sketch.lgK);
  for (const coupon of couponsOf(sketch)) raiseRegister(registers, coupon);
  sketch.content = registers;
}

function addCoupon(sketch: HllSketch, coupon: number): void {
  const { content, lgK } = sketch;
  if (!(content instanceof Set)) raiseRegister(content, coupon);
  else if (content.add(coupon).size > (lgK < 8 ? LIST_CAPACITY - 1 : 3 * 2 ** (lgK - 5))) toRegisters(sketch);
}

export function addItem(sketch: HllSketch, item: Uint8Array): void {
  if (item.length === 0) return;
  const [address, bits] = murmur128(item, SEED);
  const zeros = Math.min(64 - bits.toString(2).length, 62);
  addCoupon(sketch, ((zeros + 1) << ADDRESS_BITS) | Number(BigInt.asUintN(ADDRESS_BITS, address)));
}

/** It may change and return `into`. The result is as fine as the coarser of the two. */
export function union(into: HllSketch, other: HllSketch): HllSketch {
  const merged = other.lgK < into.lgK ? union(emptySketch(other.lgK), into) : into;
  merged.runningEstimate = undefined;
  if (merged.content instanceof Set && !(other.content instanceof Set)) toRegisters(merged);
  for (const coupon of couponsOf(other)) addCoupon(merged, coupon);
  return merged;
}

/** Ertl's estimator ("New cardinality estimation algorithms for HyperLogLog sketches"), which needs no table of biases. */
function estimateFrom(registers: Uint8Array): number {
  const size = registers.length;
  let power = registers.filter((count) => count === 0).length / size;
  if (power === 1) return 0;
  let ofEmpty = power;
  for (let weight = 1; power > 0; weight *= 2) {
    power *= power;
    ofEmpty += power * weight;
  }
  const ofOthers = registers.reduce((sum, count) => (count === 0 ? sum : sum + 2 ** -count), 0);
  return (size * size) / (2 * Math.LN2) / (size * ofEmpty + ofOthers);
}

export function estimate({ content, runningEstimate }: HllSketch): number {
  if (!(content instanceof Set)) return runningEstimate ?? estimateFrom(content);
  // Two items share an address once in 2^26 times, and then a count one time in three.
  return content.size + content.size ** 2 / (6 * 2 ** ADDRESS_BITS);
}
