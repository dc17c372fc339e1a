import { test } from 'vitest';
import { inferFilters } from '../../../src/optimizer/rules/infer-filters.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('carries a filter across an equality', () => {
  expectRewrite(
    inferFilters,
    'SELECT * FROM (SELECT * FROM t WHERE a > 1) JOIN u ON a = c',
    'SELECT * FROM (SELECT * FROM t WHERE a > 1) JOIN (SELECT * FROM u WHERE c > 1) ON a = c',
  );
});

test('carries it on to a third relation', () => {
  expectRewrite(
    inferFilters,
    'SELECT * FROM t JOIN u ON a = c JOIN (SELECT * FROM v WHERE e = 1) ON c = e',
    'SELECT * FROM (SELECT * FROM t WHERE a = 1) JOIN (SELECT * FROM u WHERE c = 1) ON a = c JOIN (SELECT * FROM v WHERE e = 1) ON c = e',
  );
});

test('finds what an OR demands of each side', () => {
  expectRewrite(
    inferFilters,
    'SELECT * FROM t JOIN u ON a = 1 AND c = 2 OR a = 3 AND c = 4',
    'SELECT * FROM (SELECT * FROM t WHERE a = 1 OR a = 3) JOIN (SELECT * FROM u WHERE c = 2 OR c = 4) ON a = 1 AND c = 2 OR a = 3 AND c = 4',
  );
});

test('adds nothing that is known', () => {
  expectUntouched(
    inferFilters,
    'SELECT * FROM (SELECT * FROM t WHERE a > 1) JOIN (SELECT * FROM u WHERE c > 1) ON a = c',
  );
});

test('never filters the preserved side', () => {
  expectUntouched(inferFilters, 'SELECT * FROM t LEFT JOIN (SELECT * FROM u WHERE c > 1) ON a = c');
  expectUntouched(inferFilters, 'SELECT * FROM t ANTI JOIN (SELECT * FROM u WHERE c > 1) ON a = c');
});

test('copies nothing that may fail', () => {
  expectUntouched(inferFilters, 'SELECT * FROM (SELECT * FROM t WHERE 1 / a > 2) JOIN u ON a = c');
});

test('keeps the NULLs that NOT IN must see', () => {
  expectUntouched(inferFilters, 'SELECT * FROM (SELECT * FROM t WHERE a > 1) WHERE a NOT IN (SELECT c FROM u)');
});
