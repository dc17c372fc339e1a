import { test } from 'vitest';
import { unwrapCasts } from '../../../src/optimizer/rules/unwrap-casts.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('compares in the type of the column', () => {
  expectRewrite(unwrapCasts, 'SELECT * FROM t WHERE a > 5L', 'SELECT * FROM t WHERE a > 5');
  expectRewrite(unwrapCasts, 'SELECT * FROM t WHERE 5L <= a', 'SELECT * FROM t WHERE 5 <= a');
  expectRewrite(unwrapCasts, 'SELECT * FROM t WHERE a IN (1L, 2L)', 'SELECT * FROM t WHERE a IN (1, 2)');
});

test('leaves a literal that does not fit', () => {
  expectUntouched(unwrapCasts, 'SELECT * FROM t WHERE a < 3000000000');
  expectUntouched(unwrapCasts, 'SELECT * FROM t WHERE a IN (1L, 3000000000)');
});

test('leaves a cast that loses information', () => {
  expectUntouched(unwrapCasts, 'SELECT * FROM t WHERE CAST(a AS TINYINT) = 1Y');
  expectUntouched(unwrapCasts, 'SELECT * FROM t WHERE CAST(a AS FLOAT) = 16777216F');
});
