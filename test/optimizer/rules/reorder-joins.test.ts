import { expect, test } from 'vitest';
import { pushDownPredicates } from '../../../src/optimizer/rules/push-down-predicates.js';
import { reorderJoins } from '../../../src/optimizer/rules/reorder-joins.js';
import type { LogicalPlan } from '../../../src/plan/logical-plan.js';
import { analyzed } from '../fixture.js';
import { expectRewrite, expectUntouched, outline, rewritten } from '../plan-assertions.js';

const prepared = (sql: string): LogicalPlan => pushDownPredicates.apply(analyzed(sql));

test('puts the smaller side on the right', () => {
  expectRewrite(reorderJoins, prepared('SELECT * FROM u JOIN t ON c = a'), 'SELECT * FROM t JOIN u ON a = c');
});

test('makes the most selective join first, and no cross product', () => {
  expectRewrite(
    reorderJoins,
    prepared('SELECT * FROM shops, items, sales WHERE item = i_id AND shop = s_id AND size = 1'),
    'SELECT * FROM sales JOIN (SELECT * FROM items WHERE size = 1) ON item = i_id JOIN shops ON shop = s_id',
  );
});

test('joins by an equality that follows from two others', () => {
  expectRewrite(
    reorderJoins,
    prepared('SELECT * FROM sales, stock, items WHERE item = st_item AND item = i_id AND size = 1'),
    `
    Join Inner, (item = i_id)
    :- sales
    +- Join Inner, (st_item = i_id)
       :- stock
       +- Filter (size = 1)
          +- items`,
  );
});

test('keeps two columns of one relation equal', () => {
  expectRewrite(
    reorderJoins,
    prepared('SELECT * FROM t, u WHERE a = c AND b = c'),
    'SELECT * FROM (SELECT * FROM t WHERE a = b) JOIN u ON a = c',
  );
});

test('leaves a cross product that is forced for last', () => {
  expectRewrite(
    reorderJoins,
    prepared('SELECT * FROM v, shops, items WHERE s_id = i_id'),
    'SELECT * FROM items JOIN shops ON i_id = s_id JOIN v',
  );
});

test('leaves an outer join', () => {
  expectUntouched(reorderJoins, prepared('SELECT * FROM u LEFT JOIN t ON a = c'));
});

test('joins a long chain on keys throughout', () => {
  const links = Array.from({ length: 19 }, (_, i) => `JOIN t t${i + 1} ON t${i}.b = t${i + 1}.a`);
  const text = outline(rewritten(reorderJoins, `SELECT t0.a FROM t t0 ${links.join(' ')}`));
  expect(text.match(/Join Inner, \(\S+ = \S+\)$/gm)).toHaveLength(19);
});
