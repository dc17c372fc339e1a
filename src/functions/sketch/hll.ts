import { SparkError } from '../../common/errors.js';
import { BIGINT, BINARY, BOOLEAN, INT } from '../../types/data-type.js';
import { folding } from '../aggregate/fold.js';
import { aggregate, defineFunction, scalar } from '../define.js';
import type { Accumulator, BoundCall } from '../definition.js';
import { withDefaults } from '../display.js';
import { constant, exactly, family, optional } from '../parameters.js';
import { LG_K_RANGE, readSketch, writeSketch } from './hll-format.js';
import { addItem, emptySketch, estimate, type HllSketch, union } from './hll-sketch.js';

type Item = number | bigint | string | Uint8Array;

const DEFAULT_LG_K = 12;
const ITEM = family<Item>(
  'INT, BIGINT, STRING or BINARY',
  ({ kind }) => ['int', 'bigint', 'string', 'binary'].includes(kind),
  INT,
);
const SKETCH = exactly(BINARY);

function bytesOf(item: Item): Uint8Array {
  if (typeof item === 'object') return item;
  if (typeof item === 'string') return Buffer.from(item);
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64LE(BigInt(item));
  return bytes;
}

function sketching(call: BoundCall): Accumulator {
  const lgK = call.args.length > 1 ? Number(call.constant(1)) : DEFAULT_LG_K;
  const [lowest, highest] = LG_K_RANGE;
  if (lgK < lowest || lgK > highest)
    throw new SparkError('HLL_INVALID_LG_K', `lgConfigK must be from ${lowest} to ${highest}, not ${lgK}.`);
  return folding<HllSketch, [Item]>(call, {
    zero: () => emptySketch(lgK),
    add(sketch, item) {
      addItem(sketch, bytesOf(item));
      return sketch;
    },
    merge: union,
    finish: writeSketch,
  });
}

function checkedUnion(a: HllSketch, b: HllSketch, allowsDifferent = false): HllSketch {
  if (a.lgK === b.lgK || allowsDifferent) return union(a, b);
  const reason = `The sketches have lgConfigK ${a.lgK} and ${b.lgK}. Pass true as the last argument to merge them anyway.`;
  throw new SparkError('HLL_UNION_DIFFERENT_LG_K', reason);
}

function merging(call: BoundCall): Accumulator {
  const merge = (a: HllSketch | null, b: HllSketch | null): HllSketch | null =>
    a && b ? checkedUnion(a, b, call.constant(1) === true) : (a ?? b);
  return folding<HllSketch | null, [Uint8Array]>(call, {
    zero: () => null,
    add: (sketch, bytes) => merge(sketch, readSketch(bytes)),
    merge,
    finish: (sketch) => writeSketch(sketch ?? emptySketch(DEFAULT_LG_K)),
  });
}

export const hllSketchAgg = defineFunction({
  name: 'hll_sketch_agg',
  usage: 'hll_sketch_agg(value[, lgConfigK])',
  doc: 'A HyperLogLog sketch of the values with 2^`lgConfigK` registers, in the DataSketches format that Spark reads.',
  examples: [{ sql: 'SELECT hll_sketch_estimate(hll_sketch_agg(id % 7)) FROM range(50)', result: '7' }],
  display: withDefaults(1, String(DEFAULT_LG_K)),
  overloads: [
    aggregate({ args: [ITEM, optional(constant(exactly(INT)))], returns: BINARY, nullable: false, bind: sketching }),
  ],
});

export const hllSketchEstimate = defineFunction({
  name: 'hll_sketch_estimate',
  usage: 'hll_sketch_estimate(sketch)',
  doc: "About how many different values a sketch has seen. Beyond a few hundred, the estimate can differ from Spark's within the sketch's margin of error.",
  examples: [{ sql: "hll_sketch_estimate(hll_sketch_agg('a'))", result: '1' }],
  overloads: [
    scalar({ args: [SKETCH], returns: BIGINT, kernel: (bytes) => BigInt(Math.round(estimate(readSketch(bytes)))) }),
  ],
});

export const hllUnion = defineFunction({
  name: 'hll_union',
  usage: 'hll_union(a, b[, allowDifferentLgConfigK])',
  doc: 'The sketch of the values of two sketches.',
  examples: [{ sql: 'hll_sketch_estimate(hll_union(hll_sketch_agg(1), hll_sketch_agg(2)))', result: '2' }],
  display: withDefaults(2, 'false'),
  overloads: [
    scalar({
      args: [SKETCH, SKETCH, optional(exactly(BOOLEAN))],
      returns: BINARY,
      kernel: (a, b, allowsDifferent) => writeSketch(checkedUnion(readSketch(a), readSketch(b), allowsDifferent)),
    }),
  ],
});

export const hllUnionAgg = defineFunction({
  name: 'hll_union_agg',
  usage: 'hll_union_agg(sketch[, allowDifferentLgConfigK])',
  doc: 'The sketch of the values of all the sketches.',
  examples: [
    {
      sql: 'SELECT hll_sketch_estimate(hll_union_agg(s)) FROM (SELECT hll_sketch_agg(id) AS s FROM range(9) GROUP BY id % 2)',
      result: '9',
    },
  ],
  display: withDefaults(1, 'false'),
  overloads: [
    aggregate({
      args: [SKETCH, optional(constant(exactly(BOOLEAN)))],
      returns: BINARY,
      nullable: false,
      bind: merging,
    }),
  ],
});
