import { analyze } from '../../src/analyzer/analyze.js';
import type { AnalyzerHost } from '../../src/analyzer/host.js';
import { Routines } from '../../src/catalog/routines.js';
import { parseDataType, parseExpression, parseName, parseQuery, parseSchema } from '../../src/parser/index.js';
import type { LogicalPlan } from '../../src/plan/logical-plan.js';
import type { ColumnStatistics, TableSource } from '../../src/plan/table-source.js';

function unused(): never {
  throw new Error('The optimizer has no use for this.');
}

function table(
  location: string,
  schema: string,
  rowCount: number,
  columns: Record<string, ColumnStatistics> = {},
): TableSource {
  return {
    format: 'table',
    location,
    schema: parseSchema(schema, {}),
    statistics: { sizeInBytes: rowCount, rowCount, columns: new Map(Object.entries(columns)) },
    pushdown: (filter) => {
      if (location !== 'events') return 'unsupported';
      return 'column' in filter && filter.column === 'day' ? 'exact' : 'inexact';
    },
    planScan: unused,
  };
}

const upTo = (max: number): ColumnStatistics => ({ min: 1, max });

const TABLES = [
  table('t', 'a INT, b INT', 1000),
  table('u', 'c INT, d INT', 100),
  table('v', 'e INT, f ARRAY<INT>', 10),
  table('nested', 's STRUCT<a: INT, b: STRUCT<c: INT, d: INT>>', 10),
  table('events', 'day INT, n INT, s STRING', 1000),
  table('sales', 'item INT, shop INT, price INT', 1e6, { item: upTo(1e4), shop: upTo(100), price: upTo(1000) }),
  table('stock', 'st_item INT, st_shop INT', 4e4, { st_item: upTo(1e4), st_shop: upTo(100) }),
  table('items', 'i_id INT, size INT', 1e4, { i_id: upTo(1e4), size: upTo(50) }),
  table('shops', 's_id INT, city INT', 100, { s_id: upTo(100), city: upTo(10) }),
];

export function analyzed(sql: string, tables: readonly TableSource[] = TABLES): LogicalPlan {
  const host: AnalyzerHost = {
    routines: new Routines(),
    settings: {},
    now: 0n,
    database: 'default',
    warn: unused,
    parseType: (text) => parseDataType(text, {}),
    parseExpression: (text) => parseExpression(text, {}),
    parseName,
    findRelation(name) {
      const source = tables.find(({ location }) => location === name.at(-1));
      return source && { name, relation: { kind: 'source', source } };
    },
    isPersisted: () => false,
    mapTogether: (items, resolve) => items.map(resolve),
    relationNames: () => [],
    openSource: unused,
    boundQuery: unused,
  };
  return analyze(parseQuery(sql, {}), host).plan;
}
