import { float64Vector, int32Vector, type Vector } from '../../columnar/vector.js';
import { DOUBLE, INT } from '../../types/data-type.js';
import { defineFunction, windowed } from '../define.js';
import type { FunctionDefinition, WindowRows } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { ANY, constant, exactly } from '../parameters.js';

function ofPosition(returns: typeof INT | typeof DOUBLE, compute: (rows: WindowRows) => Vector) {
  return windowed({ args: [], returns, nullable: false, bind: () => (_, rows) => compute(rows) });
}

/** Spark lets the three ranks take arguments, which it ignores, and shows their names in capitals. */
function ranking(
  returns: typeof INT | typeof DOUBLE,
  compute: (rows: WindowRows) => Vector,
): Pick<FunctionDefinition, 'coerce' | 'display' | 'overloads'> {
  return {
    coerce: () => [],
    display: (_, { name }) => `${name.toUpperCase()}()`,
    overloads: [{ ...ofPosition(returns, compute), rest: ANY }],
  };
}

export const rowNumber = defineFunction({
  name: 'row_number',
  usage: 'row_number()',
  doc: "The row's position in its partition, from 1.",
  examples: [{ sql: 'SELECT row_number() OVER (ORDER BY x) FROM VALUES (5), (5) t(x)', result: '1\n2' }],
  overloads: [ofPosition(INT, ({ partitions }) => int32Vector(partitions.starts.map((start, row) => row - start + 1)))],
});

export const rank = defineFunction({
  name: 'rank',
  usage: 'rank()',
  doc: 'One more than the number of rows that sort before this one. Ties share a rank and leave a gap.',
  examples: [{ sql: 'SELECT rank() OVER (ORDER BY x) FROM VALUES (5), (5), (7) t(x)', result: '1\n1\n3' }],
  ...ranking(INT, ({ partitions, peers }) =>
    int32Vector(peers.starts.map((first, row) => first - partitions.starts[row] + 1)),
  ),
});

export const denseRank = defineFunction({
  name: 'dense_rank',
  usage: 'dense_rank()',
  doc: 'As `rank`, without gaps after ties.',
  examples: [{ sql: 'SELECT dense_rank() OVER (ORDER BY x) FROM VALUES (5), (5), (7) t(x)', result: '1\n1\n2' }],
  ...ranking(INT, ({ length, partitions, peers }) => {
    const ranks = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      ranks[row] = row === partitions.starts[row] ? 1 : ranks[row - 1] + Number(row === peers.starts[row]);
    }
    return int32Vector(ranks);
  }),
});

export const percentRank = defineFunction({
  name: 'percent_rank',
  usage: 'percent_rank()',
  doc: "The share of the partition's other rows that sort before this one.",
  examples: [
    { sql: 'SELECT percent_rank() OVER (ORDER BY x) FROM VALUES (5), (6), (7) t(x)', result: '0.0\n0.5\n1.0' },
  ],
  ...ranking(DOUBLE, ({ partitions: { starts, ends }, peers }) =>
    float64Vector(
      Float64Array.from(starts, (start, row) => (peers.starts[row] - start) / Math.max(ends[row] - start - 1, 1)),
    ),
  ),
});

export const cumeDist = defineFunction({
  name: 'cume_dist',
  usage: 'cume_dist()',
  doc: "The share of the partition's rows that sort before this one or tie with it.",
  examples: [{ sql: 'SELECT cume_dist() OVER (ORDER BY x) FROM VALUES (5), (7) t(x)', result: '0.5\n1.0' }],
  overloads: [
    // Its frame is the default one, which ends with the row's peers.
    windowed({
      args: [],
      returns: DOUBLE,
      nullable: false,
      usesFrame: true,
      bind:
        () =>
        (_, { partitions: { starts, ends }, peers }) =>
          float64Vector(Float64Array.from(starts, (start, row) => (peers.ends[row] - start) / (ends[row] - start))),
    }),
  ],
});

/** The rows that are left over go one each to the first buckets. */
function bucketOf(position: number, rows: number, buckets: number): number {
  const size = Math.floor(rows / buckets);
  const larger = rows % buckets;
  return 1 + Math.floor(position < larger * (size + 1) ? position / (size + 1) : (position - larger) / size);
}

export const ntile = defineFunction({
  name: 'ntile',
  usage: 'ntile(buckets)',
  doc: 'Divides the partition into `buckets` runs of nearly equal size, and gives the number of the run, from 1.',
  examples: [{ sql: 'SELECT ntile(2) OVER (ORDER BY x) FROM VALUES (5), (6), (7) t(x)', result: '1\n1\n2' }],
  overloads: [
    windowed({
      args: [constant(exactly(INT))],
      returns(site) {
        if (Number(site.constant(0)) > 0) return INT;
        throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'the number of buckets must be positive');
      },
      nullable: false,
      bind(call) {
        const buckets = Number(call.constant(0));
        return (_, { partitions: { starts, ends } }) =>
          int32Vector(starts.map((start, row) => bucketOf(row - start, ends[row] - start, buckets)));
      },
    }),
  ],
});
