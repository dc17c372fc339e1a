import { expect, test } from 'vitest';
import { decorrelate } from '../../../src/optimizer/rules/decorrelate.js';
import { expectRewrite, expectUntouched, outline, rewritten } from '../plan-assertions.js';

test('pulls conditions up into the join', () => {
  expectRewrite(
    decorrelate,
    'SELECT * FROM t, LATERAL (SELECT d FROM u WHERE c = a AND d <> b AND d > 0)',
    'SELECT * FROM t JOIN (SELECT * FROM u WHERE d > 0) ON c = a AND d <> b',
  );
});

test('tries every outer value where no equality binds one', () => {
  expectRewrite(
    decorrelate,
    'SELECT * FROM t, LATERAL (SELECT DISTINCT d FROM u WHERE c < a)',
    `
    Join Inner, (a <=> a')
    :- t
    +- Aggregate [a', d], []
       +- Filter (c < a')
          +- Join Inner
             :- u
             +- Aggregate [a'], []
                +- t`,
  );
});

test('computes a subquery without FROM on the outer row', () => {
  expectRewrite(decorrelate, 'SELECT * FROM t, LATERAL (SELECT a + 1 AS x)', 'SELECT *, a + 1 AS x FROM t');
});

test('runs a lateral generator on the outer row', () => {
  expectRewrite(decorrelate, 'SELECT * FROM v, LATERAL explode(f)', 'SELECT * FROM v LATERAL VIEW explode(f) AS col');
});

test('leaves a subquery that is not correlated', () => {
  expectUntouched(decorrelate, 'SELECT * FROM t WHERE a IN (SELECT c FROM u)');
});

test('groups by the column that an equality binds, and counts no rows as zero', () => {
  const text = outline(rewritten(decorrelate, 'SELECT * FROM t, LATERAL (SELECT count(d), max(d) FROM u WHERE c = a)'));
  expect(text.match(/coalesce.*? AS/g)).toEqual(['coalesce(count(d), 0) AS']);
  expect(text).toMatch(/Join LeftOuter, .a = a'.\n.* t\n.*Aggregate .a'.*\n.*c AS a'.\n.* u$/);
});

test('limits the rows of each outer value', () => {
  const text = outline(
    rewritten(decorrelate, 'SELECT * FROM t, LATERAL (SELECT d FROM u WHERE c = a ORDER BY d DESC LIMIT 2 OFFSET 1)'),
  );
  expect(text).toContain("row_number() OVER (PARTITION BY a' ORDER BY d DESC");
  expect(text).toContain('Filter ((cast(row_number as bigint) > 1) AND (cast(row_number as bigint) <= 3))');
});

test.each([
  'SELECT a FROM u',
  'SELECT c FROM u WHERE c = a UNION ALL SELECT e FROM v WHERE e > b',
  'SELECT rank() OVER (ORDER BY d) FROM u WHERE c = a',
  'SELECT explode(f) FROM v WHERE e = a LIMIT 1',
  'SELECT n FROM (SELECT * FROM u WHERE c = a) UNPIVOT (n FOR name IN (c, d))',
  'SELECT c FROM u FULL JOIN v ON d = e + b',
  'SELECT c FROM u RIGHT JOIN (SELECT * FROM v WHERE e > a) ON d = e + b',
  'SELECT c FROM u WHERE a NOT IN (SELECT e FROM v WHERE e > c)',
  'SELECT max(n) FROM (SELECT count(*) AS n FROM u WHERE c = a)',
])('leaves no outer reference in %s', (subquery) => {
  expect(outline(rewritten(decorrelate, `SELECT * FROM t, LATERAL (${subquery})`))).not.toContain('Lateral');
});

test('refuses to list the outer values when a second run would give others', () => {
  const query = 'SELECT (SELECT max(s) FROM events WHERE s < id) FROM (SELECT uuid() AS id FROM t)';
  expect(() => rewritten(decorrelate, query)).toThrow(expect.objectContaining({ errorClass: 'NOT_IMPLEMENTED' }));
});
