// Every join type, under every strategy and build side, against nested loops over arrays.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { testSession } from '../session.js';

const rows = fc.array(
  fc.tuple(fc.option(fc.integer({ min: 0, max: 4 }), { freq: 4 }), fc.integer({ min: 0, max: 9 })),
  { maxLength: 8 },
);
const table = (name, data) =>
  `(SELECT * FROM VALUES (0, -1)${data.map(([k, v]) => `, (${k}, ${v})`).join('')} t(k, v) WHERE v >= 0) ${name}`;

const CONDITIONS = {
  'l.k = r.k': ([a], [b]) => a !== null && a === b,
  'l.k <=> r.k': ([a], [b]) => a === b,
  'CAST(l.k AS STRING) = CAST(r.k AS STRING) AND l.v < r.v': ([a, x], [b, y]) => a !== null && a === b && x < y,
  'l.v < r.v': ([, x], [, y]) => x < y,
};

const NULLS = [null, null];
const inner = (left, right, on) => left.flatMap((l) => right.filter((r) => on(l, r)).map((r) => [...l, ...r]));
const anti = (left, right, on) => left.filter((l) => !right.some((r) => on(l, r)));
const onlyLeft = (...args) => anti(...args).map((l) => [...l, ...NULLS]);
const onlyRight = (left, right, on) => anti(right, left, (r, l) => on(l, r)).map((r) => [...NULLS, ...r]);
const JOINS = {
  INNER: inner,
  LEFT: (...args) => [...inner(...args), ...onlyLeft(...args)],
  RIGHT: (...args) => [...inner(...args), ...onlyRight(...args)],
  FULL: (...args) => [...inner(...args), ...onlyLeft(...args), ...onlyRight(...args)],
  SEMI: (left, right, on) => left.filter((l) => right.some((r) => on(l, r))),
  ANTI: anti,
};

const sorted = (result) => result.map(String).sort();

describe.each(['BROADCAST(l)', 'BROADCAST(r)', 'SHUFFLE_HASH(l)', 'SHUFFLE_HASH(r)', 'MERGE(r)'])('%s', (hint) => {
  const spark = testSession();
  test.each(Object.keys(JOINS))('%s join', (kind) =>
    fc.assert(
      fc.asyncProperty(rows, rows, fc.constantFrom(...Object.keys(CONDITIONS)), async (left, right, on) => {
        const sql = `SELECT /*+ ${hint} */ * FROM ${table('l', left)} ${kind} JOIN ${table('r', right)} ON ${on}`;
        expect(sorted(await spark.sql(sql).collectArrays())).toEqual(sorted(JOINS[kind](left, right, CONDITIONS[on])));
      }),
      { seed: 7, numRuns: 20 },
    ),
  );
});

describe.each(['10MB', '-1'])('with a broadcast threshold of %s', (threshold) => {
  const spark = testSession({ 'spark.sql.autoBroadcastJoinThreshold': threshold });
  test('NOT IN keeps a row only when no comparison is true or NULL', () =>
    fc.assert(
      fc.asyncProperty(rows, rows, async (left, right) => {
        const sql = `SELECT * FROM ${table('l', left)} WHERE k NOT IN (SELECT k FROM ${table('r', right)})`;
        const expected = anti(left, right, ([a], [b]) => a === null || b === null || a === b);
        expect(sorted(await spark.sql(sql).collectArrays())).toEqual(sorted(expected));
      }),
      { seed: 7, numRuns: 50 },
    ));
});
