import { test } from 'vitest';
import { restrictAggregates } from '../../../src/optimizer/rules/restrict-aggregates.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('aggregates only the groups that a small side asks for', () => {
  expectRewrite(
    restrictAggregates,
    'SELECT * FROM (SELECT * FROM items WHERE size = 1) LEFT JOIN (SELECT item, max(price) AS top FROM sales GROUP BY item) ON i_id = item',
    'SELECT * FROM (SELECT * FROM items WHERE size = 1) LEFT JOIN (SELECT item, max(price) AS top FROM sales SEMI JOIN (SELECT * FROM items WHERE size = 1) ON i_id = item GROUP BY item) ON i_id = item',
  );
});

test('keeps the groups that an outer join preserves', () => {
  expectUntouched(
    restrictAggregates,
    'SELECT * FROM (SELECT * FROM items WHERE size = 1) RIGHT JOIN (SELECT item, max(price) AS top FROM sales GROUP BY item) ON i_id = item',
  );
});

test('leaves a join on the result of a function', () => {
  expectUntouched(
    restrictAggregates,
    'SELECT * FROM (SELECT * FROM items WHERE size = 1) JOIN (SELECT item, max(price) AS top FROM sales GROUP BY item) ON i_id = top',
  );
});

test('does not copy a side that is large, or that may differ between runs', () => {
  expectUntouched(
    restrictAggregates,
    'SELECT * FROM items JOIN (SELECT item, max(price) AS top FROM sales GROUP BY item) ON i_id = item',
  );
  expectUntouched(
    restrictAggregates,
    'SELECT * FROM (TABLE items LIMIT 5) JOIN (SELECT item, max(price) AS top FROM sales GROUP BY item) ON i_id = item',
  );
});
