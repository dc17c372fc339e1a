import { test } from 'vitest';
import { pushDownSemiJoins } from '../../../src/optimizer/rules/push-down-semi-joins.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('filters the input that has fewer rows than the join', () => {
  expectRewrite(
    pushDownSemiJoins,
    'SELECT * FROM sales JOIN items ON item = i_id SEMI JOIN u ON size = c',
    'SELECT * FROM sales JOIN (SELECT * FROM items SEMI JOIN u ON size = c) ON item = i_id',
  );
});

test('stays above a selective join', () => {
  expectUntouched(
    pushDownSemiJoins,
    'SELECT * FROM sales JOIN (SELECT * FROM items WHERE size = 1) ON item = i_id ANTI JOIN u ON price = c',
  );
});

test('stays above the inputs when it reads both', () => {
  expectUntouched(
    pushDownSemiJoins,
    'SELECT * FROM sales JOIN items ON item = i_id SEMI JOIN u ON size = c AND price = d',
  );
});
