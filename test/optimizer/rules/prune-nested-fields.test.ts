import { expect, test } from 'vitest';
import { collapseProjections } from '../../../src/optimizer/rules/collapse-projections.js';
import { pruneColumns } from '../../../src/optimizer/rules/prune-columns.js';
import { pruneNestedFields } from '../../../src/optimizer/rules/prune-nested-fields.js';
import { subplans } from '../../../src/plan/plan-tree.js';
import { catalogString } from '../../../src/types/data-type.js';
import { analyzed } from '../fixture.js';
import { expectUntouched, rewritten } from '../plan-assertions.js';

const tidied = (sql: string) => collapseProjections.apply(pruneColumns.apply(analyzed(sql)));

test.for([
  ['SELECT s.b.d FROM nested', 'struct<b:struct<d:int>>'],
  ['SELECT s.b FROM nested JOIN t ON s.b.c = t.a ORDER BY s.b.d', 'struct<b:struct<c:int,d:int>>'],
  ['SELECT s.a FROM nested WHERE s.b IS NOT NULL', 'struct<a:int,b:struct<c:int>>'],
])('%s reads %s', ([sql, part]) => {
  const scans = subplans(rewritten(pruneNestedFields, tidied(sql))).filter((node) => node.kind === 'Scan');
  expect(scans.flatMap(({ usedParts = [] }) => [...usedParts.values()].map(catalogString))).toEqual([part]);
});

test.for([
  'SELECT s FROM nested WHERE s.a = 1',
  'SELECT s.a FROM nested ORDER BY s',
  'SELECT max(s).a FROM nested',
  'SELECT s.a FROM (SELECT s FROM nested UNION ALL SELECT s FROM nested)',
])('%s reads the whole struct', (sql) => expectUntouched(pruneNestedFields, tidied(sql)));
