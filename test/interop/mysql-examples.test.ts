import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { folderWith } from '../datasource/tables.js';
import { runExample } from '../examples/run-example.js';
import { mariaDbDatabase } from './services/mariadb.js';
import { sparkAnswers } from './services/spark.js';

const { name, url, login, query } = mariaDbDatabase('examples');

test("the ad-log ETL leaves Spark's summary in MySQL, and a folder for each day", async () => {
  const warehouse = folderWith();
  runExample('examples/ad-log-etl/etl.mjs', `${url}?user=${login.user}&password=${login.password}`, warehouse);
  const [[, ...expected]] = sparkAnswers([
    [
      `SELECT region, count(DISTINCT day), count_if(kind = 'view'), count_if(kind = 'click'), CAST(sum(cents) / 100 AS DECIMAL(9, 2))
       FROM (SELECT DISTINCT id, kind, nvl(trim(place.region), '未知') region, nvl(cents, 0) cents, left(at, 10) day
             FROM json.\`${resolve('examples/ad-log-etl/events.jsonl')}\` WHERE id > 0 AND kind <> 'heartbeat')
       GROUP BY region ORDER BY region`,
    ],
  ]);
  const summary = await query('SELECT * FROM region_summary ORDER BY BINARY region');
  expect(summary.map((row) => row.join('\t'))).toEqual(expected);
  const folders = readdirSync(join(warehouse, 'ad_events')).filter((each) => each.startsWith('day='));
  expect(folders).toEqual(['day=2025-03-01', 'day=2025-03-02', 'day=2025-03-03']);
});

test('MySQL both ways', () => {
  vi.stubEnv('MYSQL_PWD', login.password);
  expect(runExample('examples/mysql-both-ways/stock.mjs', `${login.host}:${login.port}`, name, login.user)).toEqual([
    'overwrite [["kettle",7],["茶壶",4]]',
    'append [["cup",30],["kettle",7],["茶壶",4]]',
    'error TABLE_OR_VIEW_ALREADY_EXISTS',
    'ignore [["cup",30],["kettle",7],["茶壶",4]]',
    'upsert [["cup",25],["kettle",7],["tray",2],["茶壶",4]]',
    'foreachPartition [["cup",30],["kettle",7],["spoon",12],["tray",2],["茶壶",4]]',
  ]);
});
