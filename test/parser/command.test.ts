import { expect, test } from 'vitest';
import { parseStatement } from '../../src/parser/index.js';
import { isCommand } from '../../src/plan/unresolved/command.js';

const INT = { kind: 'int' };

test.each<[string, object]>([
  ["SET a.b = it's -- here", { kind: 'Set', key: 'a.b', value: "it's -- here" }],
  ['SET a=1 -- note', { kind: 'Set', key: 'a', value: '1' }],
  ['SET `a b`=`c;d`;', { kind: 'Set', key: 'a b', value: 'c;d' }],
  ['SET -v', { kind: 'ListSettings' }],
  ['RESET a.b', { kind: 'Reset', key: 'a.b' }],
  ["SET TIME ZONE 'UTC'", { kind: 'SetTimeZone', zone: { value: 'UTC' } }],
  ['SET VAR a = 1, s.b = 2', { kind: 'SetVariables', names: [['a'], ['s', 'b']], query: { kind: 'Select' } }],
  ['DECLARE OR REPLACE v INT DEFAULT 1 + 1', { names: [['v']], replace: true, type: INT, value: { text: '1 + 1' } }],
  ['EXECUTE IMMEDIATE s INTO v USING 1 AS p', { into: [['v']], args: [{ kind: 'Alias', names: ['p'] }] }],
  ['USE DATABASE d', { kind: 'Use', name: ['d'] }],
  ['EXPLAIN COST DROP VIEW v', { mode: 'cost', statement: { kind: 'Drop', target: 'view' } }],
  [
    "CREATE SCHEMA IF NOT EXISTS d WITH DBPROPERTIES (a.b = 1) COMMENT 'c'",
    { ifNotExists: true, comment: 'c', properties: { 'a.b': '1' } },
  ],
  [
    "CREATE EXTERNAL TABLE t (a INT NOT NULL DEFAULT 0) PARTITIONED BY (p INT) ROW FORMAT DELIMITED FIELDS TERMINATED BY '\\t' STORED AS TEXTFILE LOCATION '/d'",
    {
      definition: {
        external: true,
        columns: [
          { name: 'a', nullable: false, defaultValue: { text: '0' } },
          { name: 'p', type: INT },
        ],
        partitionBy: ['p'],
        hive: { storedAs: 'textfile', serdeProperties: { 'field.delim': '\t' } },
        location: '/d',
      },
    },
  ],
  [
    "CREATE TABLE t USING csv OPTIONS ('sep' ';', header true) CLUSTERED BY (a) INTO 4 BUCKETS AS SELECT 1 a",
    {
      definition: { format: 'csv', options: { sep: ';', header: 'true' }, buckets: { count: 4 } },
      query: { kind: 'Select' },
    },
  ],
  ['CREATE TABLE t LIKE s USING json', { kind: 'CreateTableLike', source: ['s'], storage: { format: 'json' } }],
  [
    'CREATE GLOBAL TEMP VIEW v (a) AS SELECT  1',
    { scope: 'global', columns: [{ name: 'a' }], query: { text: 'SELECT  1' } },
  ],
  ["CREATE TEMPORARY VIEW v (a INT) USING csv OPTIONS (path 'p')", { kind: 'CreateViewUsing', options: { path: 'p' } }],
  [
    'CREATE FUNCTION f(x INT) RETURNS INT RETURN SELECT x',
    { body: { returns: INT, expression: { text: '(SELECT x)' } } },
  ],
  [
    'CREATE FUNCTION f() RETURNS TABLE (a INT) NOT DETERMINISTIC RETURN SELECT 1',
    { deterministic: false, body: { kind: 'table' } },
  ],
  [
    "CREATE TEMPORARY FUNCTION f AS 'g' USING FILE 'm.js'",
    { symbol: 'g', resources: [{ type: 'file', path: 'm.js' }] },
  ],
  [
    'ALTER TABLE t ADD COLUMNS (s.a INT AFTER b)',
    { change: { columns: [{ parent: ['s'], name: 'a', position: { after: 'b' } }] } },
  ],
  ['ALTER TABLE t ALTER COLUMN a DROP NOT NULL', { change: { changes: [{ column: ['a'], nullable: true }] } }],
  ["ALTER TABLE t CHANGE a b INT COMMENT 'c'", { change: { changes: [{ newName: 'b', type: INT, comment: 'c' }] } }],
  [
    "ALTER TABLE t ADD PARTITION (p=1) LOCATION 'l' PARTITION (p=2)",
    { change: { partitions: [{ location: 'l' }, {}] } },
  ],
  ['ALTER TABLE t PARTITION (p=1) RENAME TO PARTITION (p=2)', { change: { kind: 'RenamePartition' } }],
  ['ALTER VIEW v AS SELECT 1', { target: 'view', change: { kind: 'SetQuery' } }],
  ["ALTER DATABASE d SET LOCATION 'l'", { kind: 'AlterDatabase', change: { location: 'l' } }],
  [
    'WITH c AS (SELECT 1) INSERT OVERWRITE t PARTITION (p = 1, q) (a) TABLE c',
    {
      overwrite: true,
      partition: [{ value: { value: 1 } }, { value: undefined }],
      columns: ['a'],
      query: { kind: 'With' },
    },
  ],
  ['INSERT INTO t BY NAME (SELECT 1 a)', { byName: true, columns: undefined }],
  ['FROM s INSERT INTO a SELECT x INSERT INTO b SELECT y WHERE z', { inserts: [{ table: ['a'] }, { table: ['b'] }] }],
  [
    "INSERT OVERWRITE DIRECTORY 'd' USING csv SELECT 1",
    { kind: 'InsertDirectory', storage: { location: 'd', format: 'csv' } },
  ],
  ["LOAD DATA LOCAL INPATH 'f' INTO TABLE t", { kind: 'LoadData', local: true, overwrite: false, path: 'f' }],
  ['MSCK REPAIR TABLE t SYNC PARTITIONS', { addPartitions: true, dropPartitions: true }],
  ['ANALYZE TABLE t COMPUTE STATISTICS FOR ALL COLUMNS', { kind: 'AnalyzeTable', columns: 'all' }],
  ['COMMENT ON TABLE t IS NULL', { kind: 'Comment', comment: null }],
  ['CACHE LAZY TABLE c SELECT 1', { lazy: true, query: { text: 'SELECT 1' } }],
  ['DROP DATABASE IF EXISTS d CASCADE', { ifExists: true, cascade: true }],
  ["SHOW TABLES IN d 'a*'", { kind: 'ShowTables', database: ['d'], pattern: 'a*' }],
  ['SHOW USER FUNCTIONS LIKE d.f', { scope: 'user', database: ['d'], pattern: 'f' }],
  ['DESC FORMATTED t a.b', { kind: 'DescribeTable', extended: true, column: ['a', 'b'] }],
  ['DESC extended', { kind: 'DescribeTable', extended: false, table: ['extended'] }],
  ['DESC FUNCTION <=>', { kind: 'DescribeFunction', name: ['<=>'] }],
  ['DESCRIBE VALUES (1)', { kind: 'DescribeQuery' }],
])('%s', (text, expected) => {
  const statement = parseStatement(text, {});
  expect(statement).toMatchObject({ ...expected, span: { start: 0 } });
  expect(isCommand(statement)).toBe(true);
});

test('a query is not a command', () => expect(isCommand(parseStatement('FROM t', {}))).toBe(false));
