import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lines } from '../catalog/warehouse.js';
import { folderWith } from '../datasource/tables.js';
import { testSession } from '../session.js';

describe('spark.catalog', () => {
  const spark = testSession();
  const { catalog } = spark;

  test('lists what SQL has made', async () => {
    await lines(
      spark,
      "CREATE DATABASE shop COMMENT 'ours'",
      "CREATE TABLE shop.sales (c CHAR(2) COMMENT 'code') PARTITIONED BY (y INT)",
    );
    await catalog.setCurrentDatabase('shop');
    await spark.range(1).createTempView('scratch');
    expect([await catalog.currentCatalog(), await catalog.currentDatabase()]).toEqual(['spark_catalog', 'shop']);
    expect(await catalog.listDatabases('sh*')).toMatchObject([{ name: 'shop', description: 'ours' }]);
    expect(await catalog.listTables()).toMatchObject([
      { name: 'sales', catalog: 'spark_catalog', namespace: ['shop'], tableType: 'MANAGED', isTemporary: false },
      { name: 'scratch', catalog: null, namespace: [], tableType: 'TEMPORARY', isTemporary: true },
    ]);
    expect(await catalog.listColumns('sales')).toMatchObject([
      { name: 'c', dataType: 'char(2)', description: 'code', isPartition: false },
      { name: 'y', dataType: 'int', description: null, isPartition: true },
    ]);
    const found = [catalog.tableExists('shop.sales'), catalog.databaseExists('shop'), catalog.functionExists('abs')];
    const missing = [catalog.tableExists('no.sales'), catalog.databaseExists('no'), catalog.functionExists('no')];
    expect(await Promise.all([...found, ...missing])).toEqual([true, true, true, false, false, false]);
    await Promise.all([catalog.recoverPartitions('sales'), catalog.setCurrentCatalog('spark_catalog')]);
  });

  test('drops temporary views, and nothing else', async () => {
    await spark.range(2).createGlobalTempView('wide');
    await catalog.createTable('solid', { schema: 'n INT' });
    expect(await spark.table('global_temp.wide').count()).toBe(2);
    const dropped = [catalog.dropTempView('wide'), catalog.dropGlobalTempView('wide'), catalog.dropTempView('solid')];
    expect(await Promise.all(dropped)).toEqual([false, true, false]);
  });
});

describe.each([true, false])('the cache, with inline stages %s', (inline) => {
  const spark = testSession({ 'firesteel.scheduler.inline': inline });
  const { catalog } = spark;

  test('CACHE TABLE holds the rows until a write or a refresh', async () => {
    const path = folderWith({ 'a.csv': '1\n' });
    await catalog.createTable('t', { path, source: 'csv', schema: 'n INT' });
    await spark.sql('CACHE TABLE t');
    writeFileSync(join(path, 'a.csv'), '2\n');
    expect(await lines(spark, 'SELECT sum(n) FROM t')).toEqual(['1']);
    expect((await lines(spark, 'EXPLAIN SELECT n + 1 FROM t'))[0]).toContain('InMemoryRelation');
    expect((await lines(spark, 'EXPLAIN INSERT INTO t SELECT * FROM t'))[0]).toContain('InMemoryRelation');
    expect(await lines(spark, 'INSERT INTO t VALUES (3)', 'SELECT sum(n) FROM t')).toEqual(['5']);
    writeFileSync(join(path, 'a.csv'), '4\n');
    expect(await lines(spark, 'SELECT sum(n) FROM t')).toEqual(['5']);
    await catalog.refreshByPath(path);
    expect(await lines(spark, 'SELECT sum(n) FROM t')).toEqual(['7']);
    expect(await catalog.isCached('t')).toBe(true);
    await catalog.uncacheTable('t');
    expect((await lines(spark, 'EXPLAIN SELECT * FROM t'))[0]).not.toContain('InMemoryRelation');
  });

  test.for(['MEMORY_AND_DISK', 'DISK_ONLY'])('%s keeps a DataFrame for the queries that contain it', async (level) => {
    const base = spark.range(50_000).selectExpr('id', 'uuid() AS u');
    const frame = base.join(spark.range(40_000), 'id').persist(level);
    expect(await frame.alias('a').join(frame.alias('b'), 'u').count()).toBe(40_000);
    expect(await frame.where('id < 5').explainString()).toContain('InMemoryRelation');
    const rebuilt = spark.range(50_000).selectExpr('id', 'uuid() AS u').join(spark.range(40_000), 'id');
    expect(await rebuilt.isCached()).toBe(false);
    expect(await base.join(spark.range(40_001), 'id').isCached()).toBe(false);
    expect(await frame.unpersist().explainString()).not.toContain('InMemoryRelation');
  });

  test('knows a recursive query again', async () => {
    const query = 'WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 3) SELECT * FROM c';
    expect(await spark.sql(query).cache().count()).toBe(3);
    expect(await spark.sql(query).isCached()).toBe(true);
  });

  test('a write reaches a DataFrame that was cached before it', async () => {
    const path = join(folderWith(), 'out');
    await spark.range(0).write.parquet(path);
    const frame = spark.read.parquet(path).cache();
    expect(await frame.count()).toBe(0);
    await spark.range(3).write.mode('append').parquet(path);
    expect([await frame.count(), await spark.read.parquet(path).isCached()]).toEqual([3, true]);
  });

  test('a cached query keeps its random values, and a view draws new ones', async () => {
    await lines(spark, 'CACHE TABLE kept AS SELECT uuid() AS u', 'CREATE TEMPORARY VIEW drawn AS SELECT uuid() AS u');
    expect(await lines(spark, 'SELECT * FROM kept')).toEqual(await lines(spark, 'SELECT * FROM kept'));
    expect(await lines(spark, 'SELECT * FROM drawn')).not.toEqual(await lines(spark, 'SELECT * FROM drawn'));
  });

  test('a query that fails is not left cached', async () => {
    await expect(lines(spark, 'CACHE TABLE broken AS SELECT 1 / id FROM range(2)')).rejects.toThrow('DIVIDE_BY_ZERO');
    expect(await catalog.isCached('broken')).toBe(false);
  });
});
