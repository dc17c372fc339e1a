import { test } from 'vitest';
import { pushDownPredicates } from '../../../src/optimizer/rules/push-down-predicates.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('passes a projection and a sort', () => {
  expectRewrite(
    pushDownPredicates,
    'SELECT * FROM (SELECT a + 1 AS x FROM t ORDER BY x) WHERE x > 2',
    'SELECT a + 1 AS x FROM t WHERE a + 1 > 2 ORDER BY x',
  );
});

test('keeps a guard ahead of what it guards', () => {
  expectRewrite(
    pushDownPredicates,
    'SELECT * FROM (SELECT * FROM t WHERE a <> 0) WHERE 1 / a > 2',
    'SELECT * FROM t WHERE a <> 0 AND 1 / a > 2',
  );
});

test('passes an aggregate on its groups alone', () => {
  expectRewrite(
    pushDownPredicates,
    'SELECT a FROM t GROUP BY a HAVING a > 1 AND max(b) > 2',
    'SELECT a FROM t WHERE a > 1 GROUP BY a HAVING max(b) > 2',
  );
  expectUntouched(pushDownPredicates, 'SELECT max(a) FROM t HAVING false');
});

test('passes a window on its partitioning alone', () => {
  expectRewrite(
    pushDownPredicates,
    'SELECT * FROM (SELECT *, rank() OVER (PARTITION BY a ORDER BY b) FROM t) WHERE a > 1 AND b > 2',
    'SELECT * FROM (SELECT *, rank() OVER (PARTITION BY a ORDER BY b) FROM t WHERE a > 1) WHERE b > 2',
  );
});

test('passes a generator on the columns of its input', () => {
  expectRewrite(
    pushDownPredicates,
    'SELECT * FROM v LATERAL VIEW explode(f) AS x WHERE e > 1 AND x > 2',
    'SELECT * FROM (SELECT * FROM v WHERE e > 1) LATERAL VIEW explode(f) AS x WHERE x > 2',
  );
});

test('goes into each input of a union', () => {
  expectRewrite(
    pushDownPredicates,
    'SELECT * FROM (TABLE t UNION ALL TABLE u) WHERE a > 1',
    '(SELECT * FROM t WHERE a > 1) UNION ALL (SELECT * FROM u WHERE c > 1)',
  );
});

test('divides a condition over an inner join', () => {
  expectRewrite(
    pushDownPredicates,
    'SELECT * FROM t, u WHERE a = c AND b > 1 AND d > 2',
    'SELECT * FROM (SELECT * FROM t WHERE b > 1) JOIN (SELECT * FROM u WHERE d > 2) ON a = c',
  );
});

test('takes WHERE to the preserved side of an outer join, and ON to the other', () => {
  expectRewrite(
    pushDownPredicates,
    'SELECT * FROM t LEFT JOIN u ON a > 0 AND c > 0 WHERE b > 1 AND d IS NULL',
    'SELECT * FROM (SELECT * FROM t WHERE b > 1) LEFT JOIN (SELECT * FROM u WHERE c > 0) ON a > 0 WHERE d IS NULL',
  );
});

test('keeps the condition of an anti join on its left side', () => {
  expectUntouched(pushDownPredicates, 'SELECT * FROM t ANTI JOIN u ON a > 0');
});

test('stops at a full join, a limit and a sample', () => {
  expectUntouched(pushDownPredicates, 'SELECT * FROM t FULL JOIN u ON a > 0 AND c > 0 WHERE b > 1');
  expectUntouched(pushDownPredicates, 'SELECT * FROM (TABLE t LIMIT 5) WHERE a > 1');
  expectUntouched(pushDownPredicates, 'SELECT * FROM t TABLESAMPLE (10 PERCENT) WHERE a > 1');
});

test('leaves a volatile condition where it is', () => {
  expectUntouched(pushDownPredicates, 'SELECT * FROM (TABLE t ORDER BY a) WHERE rand(1) < 0.5D');
});
