import { expect, test } from 'vitest';
import { pruneColumns } from '../../../src/optimizer/rules/prune-columns.js';
import { drawn, expectUntouched, rewritten, textWithoutIds } from '../plan-assertions.js';

function expectPruned(sql: string, plan: string): void {
  expect(textWithoutIds(rewritten(pruneColumns, sql))).toBe(drawn(plan));
}

test('leaves a plan that needs everything', () => {
  expectUntouched(pruneColumns, 'SELECT * FROM t JOIN u ON a = c ORDER BY b');
});

test('carries no filtered column into a join', () => {
  expectPruned(
    'SELECT c FROM (SELECT * FROM t WHERE b > 1) JOIN u ON a = c',
    `
    Project [c]
    +- Join Inner, (a = c)
       :- Project [a]
       :  +- Filter (b > 1)
       :     +- t [a, b]
       +- u [c]`,
  );
});

test('drops unused aggregates and keeps the groups', () => {
  expectPruned(
    'SELECT 1 AS x FROM (SELECT a, max(b) FROM t GROUP BY a)',
    `
    Project [1 AS x]
    +- Project []
       +- Aggregate [a], []
          +- t [a]`,
  );
});

test('narrows each input of a union', () => {
  expectPruned(
    'SELECT b FROM (TABLE t UNION ALL TABLE u)',
    `
    Project [b]
    +- Union [b]
       :- t [b']
       +- u [d]`,
  );
});

test('does not run a subquery that nobody reads', () => {
  expectPruned(
    'SELECT a FROM (SELECT a, (SELECT c FROM u) FROM t)',
    `
    Project [a]
    +- Project [a]
       +- t [a]`,
  );
});
