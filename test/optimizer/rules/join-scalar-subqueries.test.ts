import { test } from 'vitest';
import { joinScalarSubqueries } from '../../../src/optimizer/rules/join-scalar-subqueries.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('joins a table to the one row of a subquery that filters it', () => {
  expectRewrite(
    joinScalarSubqueries,
    'SELECT * FROM t WHERE a = (SELECT c FROM u)',
    `
    Filter (a = c)
    +- Join Inner
       :- t
       +- Join LeftSingle
          :- LocalRelation
          +- u`,
  );
});

test('leaves a correlated subquery, and one that filters nothing', () => {
  expectUntouched(joinScalarSubqueries, 'SELECT * FROM t WHERE a = (SELECT c FROM u WHERE c > b)');
  expectUntouched(joinScalarSubqueries, 'SELECT (SELECT c FROM u) FROM t WHERE a = 1');
});
