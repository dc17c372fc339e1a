import { test } from 'vitest';
import { splitDistinctAggregates } from '../../../src/optimizer/rules/split-distinct-aggregates.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('groups by the distinct values first', () => {
  expectRewrite(
    splitDistinctAggregates,
    'SELECT a, count(DISTINCT b) FROM t GROUP BY a',
    `
    Aggregate [a], [count(value) AS count(DISTINCT b)]
    +- Aggregate [a, b AS value], []
       +- t`,
  );
});

test('leaves functions that see different rows', () => {
  expectUntouched(splitDistinctAggregates, 'SELECT count(DISTINCT a), count(DISTINCT b) FROM t');
  expectUntouched(splitDistinctAggregates, 'SELECT count(DISTINCT a), count(a) FROM t');
  expectUntouched(splitDistinctAggregates, 'SELECT count(DISTINCT a) FILTER (WHERE b > 1) FROM t');
});

test('leaves a distinct constant, which would form a group from no rows', () => {
  expectUntouched(splitDistinctAggregates, 'SELECT count(DISTINCT 1) FROM t');
});
