import { test } from 'vitest';
import { foldConstants } from '../../../src/optimizer/rules/fold-constants.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('computes a constant once', () => {
  expectRewrite(foldConstants, 'SELECT * FROM t WHERE a > 1 + 2 * 3', 'SELECT * FROM t WHERE a > 7');
});

test('makes a call on NULL a NULL', () => {
  expectRewrite(
    foldConstants,
    'SELECT * FROM t WHERE a + CAST(NULL AS INT) > b',
    `
    Filter null
    +- t`,
  );
});

test('folds a failure that try absorbs', () => {
  expectRewrite(
    foldConstants,
    'SELECT * FROM t WHERE isnull(try_add(2147483647, 1))',
    `
    Filter true
    +- t`,
  );
});

test('leaves a failure for the row that reaches it', () => {
  expectUntouched(foldConstants, 'SELECT * FROM t WHERE a > 2147483647 + 1');
});

test('leaves a volatile call', () => {
  expectUntouched(foldConstants, 'SELECT * FROM t WHERE rand(1) > 0.5D');
});
