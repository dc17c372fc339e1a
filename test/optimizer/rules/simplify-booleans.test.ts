import { test } from 'vitest';
import { simplifyBooleans } from '../../../src/optimizer/rules/simplify-booleans.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('drops neutral and repeated operands', () => {
  expectRewrite(
    simplifyBooleans,
    'SELECT * FROM t WHERE a > 1 AND (b > 2 OR true) AND a > 1',
    'SELECT * FROM t WHERE a > 1',
  );
  expectRewrite(simplifyBooleans, 'SELECT * FROM t WHERE a > 1 AND false', 'SELECT * FROM t WHERE false');
});

test('removes negations', () => {
  expectRewrite(simplifyBooleans, 'SELECT * FROM t WHERE NOT NOT a = 1', 'SELECT * FROM t WHERE a = 1');
  expectRewrite(
    simplifyBooleans,
    'SELECT * FROM t WHERE NOT (a < 1 OR b IS NULL)',
    'SELECT * FROM t WHERE a >= 1 AND b IS NOT NULL',
  );
});

test('factors out what all arms of an OR share', () => {
  expectRewrite(
    simplifyBooleans,
    'SELECT * FROM t WHERE (a = 1 AND a = b) OR (a = 2 AND a = b)',
    'SELECT * FROM t WHERE a = b AND (a = 1 OR a = 2)',
  );
  expectRewrite(simplifyBooleans, 'SELECT * FROM t WHERE a = 1 OR (a = 1 AND b = 2)', 'SELECT * FROM t WHERE a = 1');
});

test('keeps a conjunct that may fail behind its guards', () => {
  expectUntouched(simplifyBooleans, 'SELECT * FROM t WHERE (a > 0 AND 1 / a > 2) OR (a < 0 AND 1 / a > 2)');
});

test('keeps both of two volatile operands', () => {
  expectUntouched(simplifyBooleans, 'SELECT * FROM t WHERE rand(1) > 0.5D AND rand(1) > 0.5D');
});
