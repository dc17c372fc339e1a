import { beforeEach, describe, expect, test } from 'vitest';
import { SparkSession } from '../../src/index.js';
import { folderWith } from '../datasource/tables.js';
import { testSession } from '../session.js';
import { mariaDbDatabase } from './services/mariadb.js';
import { optionsSql, ourAnswer, sparkAnswers } from './services/spark.js';

const database = mariaDbDatabase('writing');
const { url, properties, query } = database;
const spark = testSession({ 'firesteel.scheduler.inline': 'false' });
const OLD_ROWS = [
  [1, 'old'],
  [2, 'older'],
];

const save = (sql: string, mode: 'append' | 'overwrite' | 'ignore' | 'error', options = {}, table = 't') =>
  spark
    .sql(sql)
    .write.mode(mode)
    .jdbc(url, table, { ...properties, ...options });
const rows = (table = 't') => query('SELECT * FROM ?? ORDER BY 1', [table]);
const tables = async () => (await query('SHOW TABLES')).flat();
const definition = async (table = 't') => (await query('SHOW CREATE TABLE ??', [table]))[0][1];

beforeEach(async () => {
  await query('DROP DATABASE writing; CREATE DATABASE writing; USE writing');
  await query('CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(5)); INSERT INTO t VALUES ?', [OLD_ROWS]);
});

describe('modes', () => {
  const NEW = "SELECT 'new' AS NAME, 3 AS id";

  test('append matches columns by name', async () => {
    await save(NEW, 'append');
    expect(await rows()).toEqual([...OLD_ROWS, [3, 'new']]);
    await expect(save('SELECT 4 AS nope', 'append')).rejects.toThrow(/no column `nope`/);
  });

  test('error and ignore leave a table alone', async () => {
    await expect(save(NEW, 'error')).rejects.toThrow(/TABLE_OR_VIEW_ALREADY_EXISTS/);
    await save(NEW, 'ignore');
    expect(await rows()).toEqual(OLD_ROWS);
  });

  test.for(['append', 'overwrite', 'ignore', 'error'] as const)('%s creates a missing table', async (mode) => {
    await save(NEW, mode, {}, 'writing.fresh');
    expect([await rows('fresh'), await tables()]).toEqual([[['new', 3]], ['fresh', 't']]);
  });

  test('overwrite replaces the definition, unless truncate is set', async () => {
    await save(NEW, 'overwrite', { truncate: true });
    expect([await rows(), await definition()]).toEqual([[[3, 'new']], expect.stringContaining('PRIMARY KEY')]);
    await save(NEW, 'overwrite', { createTableColumnTypes: 'name VARCHAR(7)', createTableOptions: "COMMENT 'ours'" });
    expect(await definition()).toMatch(/`NAME` varchar\(7\).*`id` int.*COMMENT='ours'/s);
    expect([await rows(), await tables()]).toEqual([[['new', 3]], ['t']]);
  });

  test.for([false, true])('overwrite may read the table that it replaces (truncate %s)', async (truncate) => {
    const table = spark.read.jdbc(url, 't', properties);
    await table
      .selectExpr('id + 10 AS id', 'name')
      .write.mode('overwrite')
      .option('truncate', truncate)
      .jdbc(url, 't', properties);
    expect(await rows()).toEqual([
      [11, 'old'],
      [12, 'older'],
    ]);
  });

  test('an upsert updates by key, and needs one', async () => {
    await save("VALUES (2, 'two'), (3, 'three') AS v(id, name)", 'append', { upsert: true });
    expect(await rows()).toEqual([
      [1, 'old'],
      [2, 'two'],
      [3, 'three'],
    ]);
    await query('ALTER TABLE t DROP PRIMARY KEY');
    await expect(save(NEW, 'append', { upsert: true })).rejects.toThrow(/primary or unique key/);
  });

  test('a table that cannot be replaced safely is refused', async () => {
    await query('CREATE TABLE child (id INT REFERENCES t (id)); CREATE TABLE plain (id INT) ENGINE = MyISAM');
    await expect(save(NEW, 'overwrite')).rejects.toThrow(/foreign key/);
    await expect(save('SELECT 1 AS id', 'overwrite', { truncate: true }, 'plain')).rejects.toThrow(/no transactions/);
  });
});

describe('a write that fails leaves the old rows and no other table', () => {
  const many = (name: string) => `SELECT CAST(id + 10 AS INT) AS id, ${name} AS name FROM range(0, 30000, 1, 1)`;
  const WAYS = [
    ['append', {}],
    ['overwrite', {}],
    ['overwrite', { truncate: true }],
  ] as const;
  const expectUnchanged = async () => expect([await rows(), await tables()]).toEqual([OLD_ROWS, ['t']]);

  test.for(WAYS)('at a row that the query cannot compute, under %s %j', async ([mode, options]) => {
    await expect(save(many("IF(id < 29999, 'x', raise_error('bad row'))"), mode, options)).rejects.toThrow(/bad row/);
    await expectUnchanged();
  });

  test.for(WAYS)('at a value that is too long, under %s %j', async ([mode, options]) => {
    const writing = save(many("IF(id < 29999, 'x', 'too long')"), mode, {
      ...options,
      createTableColumnTypes: 'name VARCHAR(5)',
    });
    await expect(writing).rejects.toThrow(/Data too long/);
    await expectUnchanged();
  });

  test('at a repeated key, which only the commit of a truncate meets', async () => {
    await expect(save("VALUES (7, 'a'), (7, 'b') AS v(id, name)", 'overwrite', { truncate: true })).rejects.toThrow(
      /Duplicate/,
    );
    await expectUnchanged();
  });

  test.for(WAYS)('when the connection drops, under %s %j', async ([mode, options]) => {
    const endless = "SELECT CAST(id + 10 AS INT) AS id, 'x' AS name FROM range(0, 1000000000, 1, 1)";
    const failure = expect(save(endless, mode, options)).rejects.toThrow(/FAILED_JDBC/);
    const inserting = () =>
      query(`SELECT id FROM information_schema.innodb_trx JOIN information_schema.processlist ON id = trx_mysql_thread_id
        WHERE db = 'writing' AND trx_rows_modified > 1000`);
    // The server refreshes that view only after a tenth of a second without readers.
    await expect.poll(inserting, { timeout: 60_000, interval: 200 }).toHaveLength(1);
    await query('KILL ?', (await inserting())[0]);
    await failure;
    await expectUnchanged();
  });
});

test('names and values stay text, whatever the server takes a backslash for', async () => {
  const text = "\\'); DROP TABLE t; -- ?\0😀";
  await query("SET GLOBAL sql_mode = CONCAT(@@sql_mode, ',NO_BACKSLASH_ESCAPES')");
  await spark
    .sql('SELECT :text AS `a``b, ?`', { text })
    .write.jdbc(url, '`odd``name`', properties)
    .finally(() => query('SET GLOBAL sql_mode = DEFAULT'));
  expect(await query('SELECT `a``b, ?` FROM `odd``name`')).toEqual([[text]]);
  await expect(save('SELECT 1 AS id', 'append', {}, 't; DROP TABLE t')).rejects.toThrow(/a table's name/);
});

test('refuses what MySQL cannot hold', async () => {
  await expect(save('SELECT array(1) AS a', 'overwrite')).rejects.toThrow(/cannot hold the column `a`/);
  await expect(save("SELECT double('NaN') AS a", 'overwrite')).rejects.toThrow(/`a` holds NaN/);
});

test('Spark reads every type that we write', async () => {
  const values = `SELECT true a, -128Y b, 32767S c, -1 d, -9223372036854775807 e, 0.1F f, 1E-300 g,
    -12345678901234567890.123456789012345678 h, '北京😀' i, encode(repeat('b', 70000), 'utf-8') j, DATE '1600-01-02' k,
    TIMESTAMP '2020-07-02 03:04:05.678901' l, TIMESTAMP_NTZ '9999-01-02 03:04:05.000006' m, CAST(NULL AS INT) n`;
  const options = { ...properties, url: `${url}?serverTimezone=UTC`, dbtable: 'every', preferTimestampNTZ: 'true' };
  await save(values, 'error', { serverTimezone: 'UTC' }, 'every');
  const view = `CREATE TEMP VIEW every USING jdbc ${optionsSql({ ...options, driver: 'com.mysql.cj.jdbc.Driver' })}`;
  const [expected, readBack] = sparkAnswers([[values], [view, 'SELECT * FROM every']], 'mysql-connector-j');
  expect(readBack).toEqual(expected);
  expect(await ourAnswer(spark.read.format('jdbc').options(options).load())).toEqual(expected);
});

test('a catalog table takes INSERT, and shows no password', async () => {
  const options = { ...properties, url: `${url}?password=${properties.password}`, dbtable: 't', truncate: 'true' };
  const session = SparkSession.builder().config('spark.sql.warehouse.dir', folderWith()).create();
  await session.sql(`CREATE TABLE remote USING jdbc ${optionsSql(options)}`);
  await session.sql("INSERT INTO remote VALUES (3, 'new')");
  expect(await session.table('remote').collectArrays()).toEqual([...OLD_ROWS, [3, 'new']]);
  await session.sql("INSERT OVERWRITE remote VALUES (4, 'only')");
  expect([await rows(), await definition()]).toEqual([[[4, 'only']], expect.stringContaining('PRIMARY KEY')]);
  for (const statement of [
    'DESCRIBE EXTENDED remote',
    'SHOW CREATE TABLE remote',
    "SHOW TABLE EXTENDED LIKE 'remote'",
    'SHOW TBLPROPERTIES remote',
    'EXPLAIN EXTENDED INSERT INTO remote SELECT * FROM remote',
    `EXPLAIN EXTENDED CREATE TABLE other USING jdbc ${optionsSql(options)}`,
    `CREATE TABLE remote USING jdbc ${optionsSql(options)}`,
    `CREATE TABLE other USING jdbc ${optionsSql({ ...options, password: properties.password })} oops`,
    `CREATE TEMP VIEW other USING jdbc ${optionsSql({ ...options, dbtable: 'missing' })}`,
  ]) {
    const shown = await session
      .sql(statement)
      .then((frame) => frame.collectLines())
      .catch((error) => [error.message]);
    expect.soft(shown.join('\n')).not.toContain(properties.password.slice(-12));
  }
});
