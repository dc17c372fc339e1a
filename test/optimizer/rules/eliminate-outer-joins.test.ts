import { test } from 'vitest';
import { eliminateOuterJoins } from '../../../src/optimizer/rules/eliminate-outer-joins.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('does not pad rows that a filter drops', () => {
  expectRewrite(
    eliminateOuterJoins,
    'SELECT * FROM t LEFT JOIN u ON a = c WHERE d + 1 > 2',
    'SELECT * FROM t INNER JOIN u ON a = c WHERE d + 1 > 2',
  );
  expectRewrite(
    eliminateOuterJoins,
    'SELECT * FROM t FULL JOIN u ON a = c WHERE b IS NOT NULL',
    'SELECT * FROM t LEFT JOIN u ON a = c WHERE b IS NOT NULL',
  );
  expectRewrite(
    eliminateOuterJoins,
    'SELECT * FROM t FULL JOIN u ON a = c WHERE c = 1 OR d = 2',
    'SELECT * FROM t RIGHT JOIN u ON a = c WHERE c = 1 OR d = 2',
  );
});

test('does not pad rows that a later join drops', () => {
  expectRewrite(
    eliminateOuterJoins,
    'SELECT * FROM t LEFT JOIN u ON a = c JOIN v ON d = e',
    'SELECT * FROM t JOIN u ON a = c JOIN v ON d = e',
  );
});

test('pads rows that a filter may keep', () => {
  expectUntouched(eliminateOuterJoins, 'SELECT * FROM t LEFT JOIN u ON a = c WHERE d IS NULL');
  expectUntouched(eliminateOuterJoins, 'SELECT * FROM t LEFT JOIN u ON a = c WHERE coalesce(d, 0) = 0');
  expectUntouched(eliminateOuterJoins, 'SELECT * FROM t LEFT JOIN u ON a = c WHERE b = 1 OR d = 2');
  expectUntouched(eliminateOuterJoins, 'SELECT * FROM t LEFT JOIN u ON a = c WHERE NOT d <=> 1');
});

test('needs no check on a subquery that has one row', () => {
  expectRewrite(
    eliminateOuterJoins,
    'SELECT * FROM t WHERE a = (SELECT max(c) FROM u)',
    `
    Filter (a = max(c))
    +- Join Inner
       :- t
       +- Aggregate [], [max(c) AS max(c)]
          +- u`,
  );
});

test('keeps the check on one that may have more', () => {
  expectUntouched(eliminateOuterJoins, 'SELECT * FROM t WHERE a = (SELECT c FROM u)');
});
