import { test } from 'vitest';
import { simplifyConditionals } from '../../../src/optimizer/rules/simplify-conditionals.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('drops the arms of CASE that no row takes', () => {
  expectRewrite(
    simplifyConditionals,
    'SELECT * FROM t WHERE CASE WHEN false THEN 1 WHEN a > 0 THEN 2 WHEN true THEN 3 ELSE 4 END = b',
    'SELECT * FROM t WHERE CASE WHEN a > 0 THEN 2 ELSE 3 END = b',
  );
});

test('ends coalesce at its first constant', () => {
  expectRewrite(
    simplifyConditionals,
    'SELECT * FROM t WHERE coalesce(a, 1, b) = 2',
    'SELECT * FROM t WHERE coalesce(a, 1) = 2',
  );
  expectRewrite(simplifyConditionals, 'SELECT * FROM t WHERE coalesce(1, b) = a', 'SELECT * FROM t WHERE 1 = a');
});

test('leaves arms that depend on the row', () => {
  expectUntouched(simplifyConditionals, 'SELECT * FROM t WHERE CASE WHEN a > 0 THEN coalesce(a, b) ELSE 1 END = 1');
});
