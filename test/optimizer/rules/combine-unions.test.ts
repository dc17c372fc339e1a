import { test } from 'vitest';
import { combineUnions } from '../../../src/optimizer/rules/combine-unions.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('opens a union within a union', () => {
  expectRewrite(
    combineUnions,
    'TABLE t UNION ALL (TABLE u UNION ALL TABLE t)',
    'TABLE t UNION ALL TABLE u UNION ALL TABLE t',
  );
});

test('keeps one that removes duplicates', () => {
  expectUntouched(combineUnions, 'TABLE t UNION ALL (TABLE u UNION TABLE t)');
});
