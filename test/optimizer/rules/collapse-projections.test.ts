import { test } from 'vitest';
import { collapseProjections } from '../../../src/optimizer/rules/collapse-projections.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('inlines an expression that is used once', () => {
  expectRewrite(
    collapseProjections,
    'SELECT x * 2 AS y FROM (SELECT a + 1 AS x FROM t)',
    'SELECT (a + 1) * 2 AS y FROM t',
  );
});

test('computes nothing twice', () => {
  expectUntouched(collapseProjections, 'SELECT x * x AS y FROM (SELECT a + 1 AS x FROM t)');
  expectUntouched(collapseProjections, 'SELECT transform(f, i -> i + x) AS y FROM (SELECT f, e + 1 AS x FROM v)');
});

test('does not move a volatile expression', () => {
  expectUntouched(collapseProjections, 'SELECT if(a > 0, x, 0D) AS y FROM (SELECT a, rand(1) AS x FROM t)');
});
