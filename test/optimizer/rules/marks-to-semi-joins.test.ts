import { test } from 'vitest';
import { marksToSemiJoins } from '../../../src/optimizer/rules/marks-to-semi-joins.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('makes IN a semi join', () => {
  expectRewrite(
    marksToSemiJoins,
    'SELECT * FROM t WHERE a IN (SELECT c FROM u)',
    `
    Project [a, b, true AS in]
    +- Join LeftSemi, (a = c)
       :- t
       +- u`,
  );
});

test('makes NOT IN an anti join that minds NULLs', () => {
  expectRewrite(
    marksToSemiJoins,
    'SELECT * FROM t WHERE a NOT IN (SELECT c FROM u)',
    `
    Project [a, b, false AS in]
    +- Join LeftAnti, null-aware (a = c)
       :- t
       +- u`,
  );
});

test('keeps a mark that does not decide alone', () => {
  expectUntouched(marksToSemiJoins, 'SELECT * FROM t WHERE b = 1 OR a IN (SELECT c FROM u)');
});
