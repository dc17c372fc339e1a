import { test } from 'vitest';
import { eliminateSorts } from '../../../src/optimizer/rules/eliminate-sorts.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('drops a sort below a join or a sum', () => {
  expectRewrite(
    eliminateSorts,
    'SELECT * FROM (TABLE t ORDER BY a) JOIN u ON a = c',
    'SELECT * FROM t JOIN u ON a = c',
  );
  expectRewrite(eliminateSorts, 'SELECT sum(a) FROM (TABLE t ORDER BY a)', 'SELECT sum(a) FROM t');
});

test('keeps a sort that chooses rows', () => {
  expectUntouched(eliminateSorts, 'SELECT sum(a) FROM (TABLE t ORDER BY a LIMIT 3)');
});

test('keeps a sort that decides rounding', () => {
  expectUntouched(eliminateSorts, 'SELECT sum(a * 0.1D) FROM (TABLE t ORDER BY a)');
});
