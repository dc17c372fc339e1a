import { test } from 'vitest';
import { collapseProjections } from '../../../src/optimizer/rules/collapse-projections.js';
import { pushDownLimits } from '../../../src/optimizer/rules/push-down-limits.js';
import type { LogicalPlan } from '../../../src/plan/logical-plan.js';
import { analyzed } from '../fixture.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

const prepared = (sql: string): LogicalPlan => collapseProjections.apply(analyzed(sql));

test('reaches the sort below a projection', () => {
  expectRewrite(
    pushDownLimits,
    prepared('SELECT a + 1 AS x FROM (TABLE t ORDER BY b) LIMIT 3'),
    'SELECT a + 1 AS x FROM (TABLE t ORDER BY b LIMIT 3)',
  );
});

test('merges limits', () => {
  expectRewrite(
    pushDownLimits,
    prepared('SELECT * FROM (TABLE t LIMIT 10 OFFSET 2) LIMIT 20 OFFSET 3'),
    'TABLE t LIMIT 7 OFFSET 5',
  );
});

test('caps the inputs of a union', () => {
  expectRewrite(
    pushDownLimits,
    prepared('TABLE t UNION ALL (TABLE u LIMIT 1) LIMIT 3 OFFSET 1'),
    '(TABLE t LIMIT 4) UNION ALL (TABLE u LIMIT 1) LIMIT 3 OFFSET 1',
  );
});

test('caps the preserved side of an outer join', () => {
  expectRewrite(
    pushDownLimits,
    prepared('SELECT * FROM t LEFT JOIN u ON a = c LIMIT 3'),
    'SELECT * FROM (TABLE t LIMIT 3) LEFT JOIN u ON a = c LIMIT 3',
  );
});

test('stops at what drops or orders rows', () => {
  expectUntouched(pushDownLimits, prepared('SELECT * FROM t JOIN u ON a = c LIMIT 3'));
  expectUntouched(pushDownLimits, prepared('SELECT * FROM t WHERE a > 1 LIMIT 3'));
  expectUntouched(pushDownLimits, prepared('TABLE t ORDER BY a LIMIT 3'));
});
