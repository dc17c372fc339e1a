import { expect, test } from 'vitest';
import { optimize } from '../../src/optimizer/optimize.js';
import type { LogicalPlan } from '../../src/plan/logical-plan.js';
import { analyzed } from './fixture.js';
import { expectRewrite, outline, rewritten, textWithoutIds } from './plan-assertions.js';

const optimizer = (excluded = '') => ({
  apply: (plan: LogicalPlan) => optimize(plan, { 'spark.sql.optimizer.excludedRules': excluded }),
});

test('excludes rules by their names in Spark', () => {
  const query = 'SELECT * FROM t WHERE a > 1 + 2';
  expectRewrite(optimizer(), query, 'SELECT * FROM t WHERE a > 3');
  expectRewrite(optimizer('Unknown, org.apache.spark.sql.catalyst.optimizer.ConstantFolding'), query, query);
});

test('decorrelates even when told not to', () => {
  expectRewrite(
    optimizer('DecorrelateInnerQuery'),
    'SELECT * FROM t WHERE EXISTS (SELECT 1 FROM u WHERE c = a)',
    'SELECT * FROM t SEMI JOIN u ON c = a',
  );
});

test('gives one plan however the query was put together', () => {
  const [atOnce, inSteps] = [
    'SELECT price FROM sales, items WHERE item = i_id AND size = 1',
    'SELECT price FROM (SELECT * FROM (SELECT i_id FROM items WHERE size = 1) JOIN sales ON i_id = item)',
  ].map((query) => textWithoutIds(rewritten(optimizer(), query)));
  expect(inSteps).toBe(atOnce);
});

test('keeps a hint directly below its join', () => {
  const plan = rewritten(optimizer(), 'SELECT /*+ BROADCAST(u) */ a FROM t JOIN u ON a = c WHERE d > 1');
  expect(textWithoutIds(plan)).toMatch(/^ {3}\+- ResolvedHint/m);
});

test('keeps a limit directly above its sort', () => {
  const plan = optimize(analyzed('SELECT a + 1 FROM t ORDER BY b LIMIT 3'), {});
  expect(textWithoutIds(plan)).toMatch(/Limit 3\n *\+- Sort/);
});

test('settles a long chain of projections that each use a column twice', () => {
  const chain = Array.from({ length: 14 }).reduce<string>((input) => `(SELECT a + a AS a FROM ${input})`, 't');
  expect(outline(rewritten(optimizer(), `SELECT * FROM ${chain} WHERE a > 0`)).match(/Project/g)).toHaveLength(14);
});
