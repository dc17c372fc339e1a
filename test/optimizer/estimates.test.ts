import { expect, test } from 'vitest';
import { estimateBytes, estimateRows } from '../../src/plan/estimates.js';
import { analyzed } from './fixture.js';

test.each([
  ['SELECT * FROM sales WHERE shop = 7', 1e4],
  ['SELECT * FROM sales WHERE price >= 201 AND price < 301', 1e5],
  ['SELECT DISTINCT shop FROM sales', 100],
  ['SELECT * FROM sales JOIN items ON item = i_id', 1e6],
  ['SELECT * FROM sales JOIN (SELECT * FROM items WHERE size = 1) ON item = i_id', 2e4],
  ['SELECT * FROM sales JOIN stock ON item = st_item AND shop = st_shop', 1e6],
  ['SELECT * FROM sales SEMI JOIN (SELECT * FROM shops WHERE city = 1) ON shop = s_id', 1e5],
])('for evenly spread values, %s has about %d rows', (query, rows) => {
  expect(estimateRows(analyzed(query)) / rows).toBeCloseTo(1, 1);
});

test('counts the bytes of the output columns alone', () => {
  expect(estimateBytes(analyzed('SELECT price FROM sales'))).toBe(4e6);
});
