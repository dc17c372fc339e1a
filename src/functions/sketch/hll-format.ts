// The bytes of a DataSketches HLL sketch, with a byte to a register as Spark writes it. Numbers are little-endian.
import { asBuffer } from '../../columnar/bytes.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { type HllSketch, LIST_CAPACITY } from './hll-sketch.js';

export const LG_K_RANGE = [4, 21] as const;

const VERSION = 1;
const FAMILY = 7;
const BYTE_REGISTERS = 2;
const FLAGS = { empty: 4, compact: 8, merged: 16 };
const MODES = { list: 0, set: 1, registers: 2 };
/** By mode. */
const HEADER_BYTES = [8, 12, 40];

function start(lgK: number, mode: number, flags: number, bodyBytes: number): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES[mode] + bodyBytes);
  bytes.set([HEADER_BYTES[mode] / 4, VERSION, FAMILY, lgK, 0, flags, 0, mode | (BYTE_REGISTERS << 2)]);
  return bytes;
}

function writeCoupons(lgK: number, coupons: ReadonlySet<number>): Buffer {
  const { size } = coupons;
  const isList = size < LIST_CAPACITY;
  const bytes = isList
    ? start(lgK, MODES.list, size === 0 ? FLAGS.empty : 0, 4 * LIST_CAPACITY)
    : start(lgK, MODES.set, FLAGS.compact, 4 * size);
  // The log of the size of the table that a reader will hold them in.
  bytes[4] = isList ? Math.log2(LIST_CAPACITY) : Math.max(Math.ceil(Math.log2(size / 0.75)), 5);
  if (isList) bytes[6] = size;
  else bytes.writeInt32LE(size, 8);
  let at = bytes[0] * 4;
  for (const coupon of coupons) at = bytes.writeInt32LE(coupon, at);
  return bytes;
}

export function writeSketch({ lgK, content }: HllSketch): Uint8Array {
  if (content instanceof Set) return writeCoupons(lgK, content);
  const bytes = start(lgK, MODES.registers, FLAGS.merged, content.length);
  const weightOf = (counts: Uint8Array): number => counts.reduce((sum, count) => sum + 2 ** -count, 0);
  bytes.writeDoubleLE(weightOf(content.filter((count) => count < 32)), 16);
  bytes.writeDoubleLE(weightOf(content.filter((count) => count >= 32)), 24);
  bytes.writeInt32LE(content.filter((count) => count === 0).length, 32);
  bytes.set(content, HEADER_BYTES[MODES.registers]);
  return bytes;
}

export function readSketch(input: Uint8Array): HllSketch {
  const bytes = asBuffer(input);
  const [headerInts, version, family, lgK, , flags, , kind] = bytes;
  const mode = kind & 3;
  const body = bytes.subarray(HEADER_BYTES[mode]);
  const isSketch =
    version === VERSION && family === FAMILY && headerInts * 4 === HEADER_BYTES[mode] && bytes.length >= headerInts * 4;
  if (isSketch && lgK >= LG_K_RANGE[0] && lgK <= LG_K_RANGE[1]) {
    if (mode !== MODES.registers) {
      const slots = Array.from({ length: body.length >> 2 }, (_, index) => body.readInt32LE(4 * index));
      const coupons = new Set(slots.filter((coupon) => coupon !== 0));
      if (coupons.size === (mode === MODES.list ? bytes[6] : bytes.readInt32LE(8))) return { lgK, content: coupons };
    } else if (kind >> 2 !== BYTE_REGISTERS) {
      throw notImplemented('An HLL sketch with registers of 4 or 6 bits');
    } else if (body.length === 2 ** lgK) {
      const runningEstimate = flags & FLAGS.merged ? undefined : bytes.readDoubleLE(8);
      return { lgK, content: Uint8Array.from(body), runningEstimate };
    }
  }
  throw new SparkError('HLL_INVALID_INPUT_SKETCH_BUFFER', 'These bytes are not a sketch from hll_sketch_agg.');
}
