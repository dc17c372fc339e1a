import { beforeAll, expect, test } from 'vitest';
import { testSession } from '../session.js';
import { mariaDbDatabase } from './services/mariadb.js';
import { isFailure, optionsSql, ourAnswer, sparkAnswers } from './services/spark.js';

const UTC = '?serverTimezone=UTC';
const ZERO_AS_NULL = '?zeroDateTimeBehavior=convertToNull';

/** A column's type, a value for it, and what follows the URL. */
const COLUMNS: readonly (readonly [type: string, value: string, query?: string])[] = [
  ['tinyint', '-128'],
  ['tinyint unsigned', '255'],
  ['tinyint(1)', '2'],
  ['tinyint(1)', '-2'],
  ['tinyint(1)', '2', '?tinyInt1isBit=false'],
  ['tinyint(1) unsigned', '200'],
  ['smallint', '-5'],
  ['smallint unsigned', '65535'],
  ['mediumint unsigned', '16777215'],
  ['int', '-2147483648'],
  ['int unsigned', '4294967295'],
  ['bigint', '-9223372036854775808'],
  ['bigint', '9007199254740993'],
  ['bigint unsigned', '18446744073709551615'],
  ['float', '1.1'],
  ['float unsigned', '1.1'],
  ['double', '1e300'],
  ['decimal(10,2)', '-1.5'],
  ['decimal(10,2) unsigned', '1.5'],
  ['decimal(38,38)', `0.${'12'.repeat(19)}`],
  ['decimal(50,10)', '1.5'],
  ['decimal(65,30)', '1.2345'],
  ['decimal(45,0)', '1e40'],
  ['bit(1)', '1'],
  ['bit(1)', '0'],
  ['date', "'1000-01-02'", UTC],
  ['date', "'0000-00-00'"],
  ['date', "'0000-00-00'", ZERO_AS_NULL],
  ['date', "'0000-00-00'", '?zeroDateTimeBehavior=round'],
  ['date', "'2020-00-00'", ZERO_AS_NULL],
  ['datetime', "'0000-00-00'"],
  ['datetime', "'0000-00-00'", ZERO_AS_NULL],
  ['datetime(6)', "'2020-01-02 03:04:05.000456'"],
  ['datetime(6)', "'2020-01-02 03:04:05.123456'", UTC],
  ['datetime', "'2020-07-02'", '?serverTimezone=GMT%2B8'],
  ['timestamp(3) null', "'2020-01-02 03:04:05.123'"],
  ['timestamp(3) null', "'2020-01-02 03:04:05.123'", UTC],
  ['time(3)', "'03:04:05.012'"],
  ['time', "'00:00:00'"],
  ['time', "'100:04:05'"],
  ['year', '2020'],
  ['year', '2020', '?yearIsDateType=false'],
  ['char(2)', "'ab'"],
  ['varchar(5)', "'北京😀 '"],
  ['varchar(5) character set gbk', "'北京'"],
  ['varchar(3) collate utf8mb4_bin', "'a'"],
  ['longtext', "''"],
  ['json', `'{"a": 12345678901234567890}'`],
  ["enum('a','b')", "'b'"],
  ["set('a','bb')", "'a,bb'"],
  ['binary(3)', "'a'"],
  ['blob', "'a'"],
  ['point', 'point(2, 8)'],
];

const database = mariaDbDatabase('types');
const spark = testSession();
const cases = [
  ...COLUMNS.map(([type, value, query = ''], index) => ({
    label: `${type} ${value} ${query}`,
    options: { url: database.url + query, dbtable: `t${index}` },
  })),
  ...[
    { query: "SELECT NULL n, 1 a, 1.5 b, 'x' c, sum(c) d, count(*) e, avg(c) f, 1 = 1 g FROM t0" },
    { query: "SELECT CAST('2020-03-09 02:30' AS DATETIME) c", preferTimestampNTZ: 'true', serverTimezone: 'UTC' },
    { dbtable: 't0', customSchema: 'C DECIMAL(5,1)' },
  ].map((options) => ({ label: JSON.stringify(options), options: { url: database.url, ...options } })),
].map(({ label, options }) => ({
  label,
  options: { ...options, ...database.properties, driver: 'com.mysql.cj.jdbc.Driver' },
}));
let answers: string[][];

beforeAll(async () => {
  await database.query("SET sql_mode = ''");
  for (const [index, [type, value]] of COLUMNS.entries()) {
    await database.query(`CREATE TABLE t${index} (c ${type}); INSERT INTO t${index} VALUES (${value}), (NULL)`);
  }
  const scripts = cases.map(({ options }) => [
    `CREATE TEMP VIEW t USING jdbc ${optionsSql(options)}`,
    'SELECT * FROM t',
  ]);
  answers = sparkAnswers(scripts, 'mysql-connector-j');
});

test.for(cases)('reads $label as Spark does', async (each) => {
  const expected = answers[cases.indexOf(each)];
  const ours = ourAnswer(spark.read.format('jdbc').options(each.options).load());
  if (isFailure(expected)) await expect(ours).rejects.toThrow(/FAILED_JDBC.*`c` holds/);
  else expect(await ours).toEqual(expected);
});

test('keeps what Spark garbles: the bits of BIT(n), the digits of FLOAT and the length of CHAR', async () => {
  await database.query(
    "CREATE TABLE own (b BIT(10), f FLOAT, c CHAR(5)); INSERT INTO own VALUES (513, 1.2345678, 'ab')",
  );
  const rows = await spark.read.jdbc(database.url, 'own', database.properties).collect();
  expect(rows).toEqual([{ b: Uint8Array.of(2, 1), f: expect.closeTo(1.2345678, 7), c: 'ab' }]);
});
