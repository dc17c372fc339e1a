import { readFileSync } from 'node:fs';
import { inspect, isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { type Column, type DataFrame, functions as F, Window } from '../../../src/index.js';
import { testSession } from '../../session.js';
import { remoteSession } from '../services/cluster.js';
import {
  AGGREGATES,
  ALONE,
  type Calls,
  DISTINCT_AGGREGATES,
  SCALARS,
  SEEDED,
  TABLE,
  UNREPEATABLE,
  WINDOWED,
} from './function-calls.js';
import { outcomeOf } from './outcome.js';

/** A query costs the cluster far more than a column does. */
const CALLS_PER_QUERY = 40;

type Query = (table: DataFrame, columns: Column[]) => unknown;

const tables = [testSession(), remoteSession()].map((spark) => spark.sql(TABLE).coalesce(1));
const called = new Set<string>();

function expanded(calls: Calls): [name: string, column: Column][] {
  return calls.flatMap(([names, ...args]) =>
    names.split(' ').map((name): [string, Column] => {
      called.add(name);
      return [name, F[name](...args)];
    }),
  );
}

const onBoth = (program: (table: DataFrame) => unknown): Promise<unknown[]> =>
  Promise.all(tables.map((table) => outcomeOf(() => program(table))));

/** When a query differs, its halves are tried, so that a failure shows only the functions at fault. */
async function differences(calls: [string, Column][], query: Query): Promise<object[]> {
  const columns = calls.map(([, column]) => column);
  const [ours, theirs] = await onBoth((table) => query(table, columns));
  if (isDeepStrictEqual(ours, theirs) && 'rows' in Object(theirs)) return [];
  const half = calls.length >> 1;
  const narrower =
    half === 0
      ? []
      : [...(await differences(calls.slice(0, half), query)), ...(await differences(calls.slice(half), query))];
  return narrower.length > 0 ? narrower : [{ names: calls.map(([name]) => name), ours, theirs }];
}

function testCalls(title: string, calls: Calls, query: Query): void {
  const all = expanded(calls);
  for (let start = 0; start < all.length; start += CALLS_PER_QUERY)
    test(`${title}, from ${all[start][0]}`, async () => {
      const found = await differences(all.slice(start, start + CALLS_PER_QUERY), query);
      expect(found.map((each) => inspect(each, { depth: 9, breakLength: Infinity, compact: true }))).toEqual([]);
    });
}

testCalls('scalar functions', SCALARS, (table, columns) => table.select('id', ...columns));
testCalls('seeded functions', SEEDED, (table, columns) => table.select('id', ...columns));
testCalls('aggregates', AGGREGATES, (table, columns) => table.agg(...columns));
testCalls('distinct aggregates', DISTINCT_AGGREGATES, (table, columns) => table.agg(...columns));
testCalls('window functions', WINDOWED, (table, columns) =>
  table.select('id', ...columns.map((column) => column.over(Window.orderBy('id')))),
);
testCalls('unrepeatable functions', UNREPEATABLE, (table, columns) => table.select(...columns).limit(0));
testCalls('groupings', [['grouping grouping_id', 'b']], (table, columns) => table.cube('b').agg(...columns));
testCalls('window_time', [['window_time', 'window']], (table, columns) =>
  table
    .groupBy(F.window('ts', '1 day'))
    .count()
    .select(...columns),
);

test.each(expanded(ALONE))('%s', async (name, column) => {
  const [ours, theirs] = await onBoth((table) =>
    name.endsWith('window') ? table.groupBy(column).count() : table.select(column),
  );
  expect(theirs).toHaveProperty(name === 'raise_error' ? 'error' : 'rows');
  expect(ours).toEqual(theirs);
});

test('every function that needs no closure is called, here or in the programs', () => {
  const programs = readFileSync(new URL('programs.txt', import.meta.url), 'utf8');
  const isCovered = (name: string): boolean => called.has(name) || programs.includes(`F.${name}(`);
  expect(
    Object.keys(F)
      .filter((name) => !isCovered(name))
      .sort(),
  ).toEqual(['udaf', 'udf']);
});
