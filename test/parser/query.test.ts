import { expect, test } from 'vitest';
import { parseQuery } from '../../src/parser/index.js';
import type { Relation } from '../../src/plan/unresolved/query.js';
import { shapeOf } from './outcomes.js';

/** The kinds of the relations, outermost first. */
function outline(node: Relation): string {
  if ('input' in node) return `${node.kind} ${outline(node.input)}`;
  if (node.kind === 'Join') return `${node.joinKind}(${outline(node.left)}, ${outline(node.right)})`;
  if (node.kind === 'SetOperation') return `${node.operator}(${outline(node.left)}, ${outline(node.right)})`;
  return node.kind === 'Table' && Array.isArray(node.name) ? node.name.join('.') : node.kind;
}

test.each([
  ['SELECT 1;', 'Select OneRow'],
  [
    'SELECT /*+ a(t), b */ DISTINCT x FROM t WHERE y ORDER BY x LIMIT 1',
    'Limit Sort Hint Hint Distinct Select Filter t',
  ],
  ['SELECT x FROM t WINDOW w AS () ORDER BY rank() OVER w', 'WithWindows Sort Select t'],
  ['SELECT x FROM t CLUSTER BY x', 'Sort Repartition Select t'],
  ['TABLE a UNION TABLE b INTERSECT TABLE c MINUS TABLE d', 'except(union(a, intersect(b, c)), d)'],
  ['FROM a, b LEFT SEMI JOIN c ON x', 'semi(inner(a, b), c)'],
  ['FROM a JOIN (b FULL OUTER JOIN c USING (x))', 'inner(a, full(b, c))'],
  ['FROM ((SELECT 1) UNION (SELECT 2))', 'Aliased union(Select OneRow, Select OneRow)'],
  ['FROM ((SELECT 1) x CROSS JOIN b)', 'cross(Aliased Select OneRow, b)'],
  ['FROM t TABLESAMPLE (5 ROWS) x', 'Aliased Limit t'],
  ['FROM t LATERAL VIEW OUTER explode(a) e AS x SELECT x', 'Select LateralView t'],
  ['FROM t PIVOT (sum(a) FOR b IN (1, 2 AS two)) UNPIVOT (v FOR k IN (two))', 'Unpivot Pivot t'],
  ['FROM VALUES 1, 2 t(a), range(3)', 'inner(Aliased Values, TableFunction)'],
  ['WITH RECURSIVE r(n) AS (SELECT 1) FROM r', 'With r'],
  ['FROM t |> EXTEND 1 AS y |> WHERE y > 0 |> SET y = 2 |> LIMIT 1', 'Limit Piped WithColumns Filter Piped Select t'],
  ['FROM t |> SELECT x |> WHERE y', 'Filter Piped Select t'],
])('%s', (text, expected) => expect(outline(parseQuery(text, {}))).toBe(expected));

test.each([
  ['SELECT a limit, b offset FROM t window', 'SELECT a AS `limit`, b AS `offset` FROM t AS `window`'],
  ['SELECT from FROM order ORDER BY by', 'SELECT `from` FROM `order` ORDER BY `by`'],
  ['SELECT * FROM values v WHERE all', 'SELECT * FROM `values` AS v WHERE `all`'],
  ['SELECT * EXCEPT (SELECT 1)', 'SELECT * EXCEPT DISTINCT SELECT 1'],
  ['SELECT ((SELECT 1) + 1)', 'SELECT (SELECT 1) + 1'],
  ['SELECT 1 FROM t GROUP BY a, b WITH ROLLUP', 'SELECT 1 FROM t GROUP BY ROLLUP(a, (b))'],
  ['FROM t SELECT a WHERE b', 'SELECT a FROM t WHERE b'],
  ['FROM t | SELECT a | b | WHERE c', 'FROM t |> SELECT (a | b) |> WHERE c'],
  [
    'SELECT trim(CASE WHEN a IS DISTINCT FROM b THEN a END)',
    'SELECT trim((CASE WHEN a IS DISTINCT FROM b THEN a END))',
  ],
  ['TABLE t LIMIT ALL', 'TABLE t'],
])('%s means %s', (text, meaning) => {
  expect(shapeOf(parseQuery(text, {}))).toEqual(shapeOf(parseQuery(meaning, {})));
});

test('the legacy setting gives all set operators one precedence', () => {
  const settings = { 'spark.sql.legacy.setopsPrecedence.enabled': 'true' };
  expect(outline(parseQuery('TABLE a UNION TABLE b INTERSECT TABLE c', settings))).toBe('intersect(union(a, b), c)');
});
