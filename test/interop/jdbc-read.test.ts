import { inspect } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { freePort } from '../../scripts/mariadb.mjs';
import { testSession } from '../session.js';
import { mariaDbDatabase } from './services/mariadb.js';
import { optionsSql } from './services/spark.js';

const database = mariaDbDatabase('reading');
const { url, properties } = database;
const spark = testSession();
const jdbc = (options: object) =>
  spark.read
    .format('jdbc')
    .options({ url, ...properties, ...options })
    .load();

beforeAll(() =>
  database.query(`
    CREATE TABLE people (id BIGINT, name VARCHAR(20), old VARCHAR(20) CHARACTER SET latin1, pay DECIMAL(20,2),
      ratio FLOAT, active BOOLEAN, born DATE, seen DATETIME);
    INSERT INTO people VALUES
      (1, 'ann', 'é', 123456789012345678.01, 0.1, 1, '2000-01-01', '2021-11-07 01:30'),
      (2, 'Ann', 'e', 123456789012345678.02, 0.2, 2, '2000-06-01', '2021-03-14 02:30'),
      (3, 'ann ', NULL, -1, NULL, 0, '0000-00-00', '2021-03-14 03:10'),
      (9007199254740993, 'B%\\\\''?', '', NULL, 1, NULL, NULL, '2021-06-01'),
      (9007199254740992, '北京', 'x', 0, 1, 1, '2001-01-01', NULL),
      (NULL, NULL, 'X', 5, 1, 1, '1999-01-01', '2020-01-01');
    CREATE TABLE many AS SELECT seq AS id, concat('row ', seq) AS text FROM seq_1_to_100000`),
);

describe('filters', () => {
  const lenient = { url: `${url}?zeroDateTimeBehavior=convertToNull`, dbtable: 'people' };
  test.for([
    "name = 'ann'",
    "name <> 'ann'",
    "name < 'a'",
    "name IN ('ANN', '北京')",
    "name NOT IN ('ann')",
    "name LIKE 'A%'",
    "contains(name, '%\\\\\\'?')",
    "old = '北京' OR old = 'é'",
    "NOT (name = 'ann' AND id = 2)",
    'id = 9007199254740993',
    'id NOT IN (9007199254740993, 1)',
    'pay > 123456789012345678.01',
    'ratio = 0.1F',
    'active',
    'born IS NULL',
    "NOT born < '2000-02-01'",
    "born < '2000-02-01'",
    "seen > '2021-03-14 03:20'",
    "seen >= '2021-06-01'",
    'id > 1 OR name IS NULL',
  ])('%s keeps the same rows when it is pushed down', async (condition) => {
    const kept = (options: object) =>
      jdbc({ ...lenient, ...options })
        .where(condition)
        .collect();
    const expected = await kept({ pushDownPredicate: false });
    expect(expected.length).toBeGreaterThan(0);
    expect(await kept({})).toEqual(expected);
  });

  test('reach the server with the columns and the limit, as bound values', async () => {
    await database.query("SET GLOBAL log_output = 'TABLE', general_log = ON");
    const rows = await jdbc({ dbtable: 'many' }).where('id > 99000').select('text').limit(2).collect();
    await database.query('SET GLOBAL general_log = OFF');
    expect(rows).toEqual([{ text: 'row 99001' }, { text: 'row 99002' }]);
    const logged = await database.query("SELECT argument FROM mysql.general_log WHERE command_type = 'Prepare'");
    expect(logged.flat()).toContainEqual(
      expect.stringMatching(/^SELECT `text` AS c0 FROM `many` .*`id` > CAST\(\?.* LIMIT 2$/),
    );
  });
});

describe('partitions', () => {
  const totals = (frame: ReturnType<typeof jdbc>) => frame.selectExpr('count(*) AS n', 'sum(id) AS sum').collect();

  test('by a column or by predicates read each row once', async () => {
    const all = [{ n: 100_000, sum: '5000050000' }];
    expect(await totals(spark.read.jdbc(url, 'many', 'id', 100, 50_000, 7, properties))).toEqual(all);
    expect(await totals(spark.read.jdbc(url, 'many', ['id % 2 = 0', 'id % 2 = 1 -- odd'], properties))).toEqual(all);
  });

  test.for([
    ['pay', '0', '3'],
    ['born', '2000-01-01', '2001-01-01'],
    ['seen', '2021-11-07 00:00:00', '2021-11-07 03:00:00'],
  ])('by %s keep the NULLs and the rows beyond the bounds', async ([partitionColumn, lowerBound, upperBound]) => {
    expect(await jdbc({ dbtable: 'people', partitionColumn, lowerBound, upperBound, numPartitions: 9 }).count()).toBe(
      6,
    );
  });

  test('need all four options', async () => {
    await expect(jdbc({ dbtable: 'many', partitionColumn: 'id' }).count()).rejects.toThrow(/go together/);
  });
});

test('takes the login from the URL, and the database from the name', async () => {
  const query = `user=${properties.user}&password=${properties.password}&useSSL=false&characterEncoding=utf8`;
  expect(await spark.read.jdbc(`${database.server}?${query}`, 'reading.many').count()).toBe(100_000);
});

test('takes a subquery, a query and odd names', async () => {
  await database.query('CREATE TABLE `a``b.c` (`x``? y` INT, `__proto__` INT); INSERT INTO `a``b.c` VALUES (1, 2)');
  expect(await jdbc({ dbtable: '`a``b.c`' }).where('`x``? y` = 1').collectArrays()).toEqual([[1, 2]]);
  expect(await jdbc({ dbtable: "(SELECT '?' AS q) t" }).collect()).toEqual([{ q: '?' }]);
  expect(await jdbc({ query: 'SELECT @x AS x;', sessionInitStatement: "SET @x = 'set'" }).collect()).toEqual([
    { x: 'set' },
  ]);
});

test('a connection that drops in the middle of a result fails the query', async () => {
  const reading = jdbc({ query: 'SELECT seq, sleep(seq DIV 20000) AS dozing FROM seq_1_to_30000' }).collect();
  const failure = expect(reading).rejects.toThrow(/FAILED_JDBC.*Cannot read from/);
  const sleepers = () =>
    database.query("SELECT id FROM information_schema.processlist WHERE state = 'User sleep' AND db = 'reading'");
  await expect.poll(sleepers, { timeout: 30_000 }).toHaveLength(1);
  await expect
    .poll(async () => (await sleepers()).length && database.query('KILL ?', (await sleepers())[0]))
    .toBeTruthy();
  await failure;
});

describe('no password is shown', () => {
  const secret = 'open-sesame';
  test.for([
    ['a wrong password', async () => ({ password: secret }), /CONNECTION.*Access denied/],
    [
      'a refused connection',
      async () => ({ url: `jdbc:mysql://127.0.0.1:${await freePort()}/d?password=${secret}` }),
      /CONNECTION.*ECONNREFUSED/,
    ],
    [
      'a URL of another form',
      async () => ({ url: `jdbc:mysql://127.0.0.1/d;password=${secret}` }),
      /must have the form/,
    ],
    [
      'another database',
      async () => ({ url: `jdbc:postgresql://127.0.0.1/d?password=${secret}` }),
      /NOT_IMPLEMENTED.*postgresql/,
    ],
    ['a server without TLS', async () => ({ sslMode: 'REQUIRED' }), /CONNECTION.*secure/],
    ['an identity that cannot be checked', async () => ({ sslMode: 'VERIFY_IDENTITY' }), /NOT_IMPLEMENTED.*IP address/],
    ['a missing table', async () => ({ dbtable: 'nope' }), /reading\.nope' doesn't exist/],
  ] as const)('in the one line for %s', async ([, options, message]) => {
    const error = await jdbc({ dbtable: 'many', ...(await options()) })
      .count()
      .catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain('\n');
    expect(inspect(error)).not.toMatch(new RegExp(`${secret}|${properties.password}`));
  });

  test('in plans', async () => {
    const options = { ...properties, url: `${url}?password=${properties.password}`, dbtable: 'many' };
    await spark.sql(`CREATE TEMP VIEW remote USING jdbc ${optionsSql(options)}`);
    const plans = [
      await jdbc(options).explainString('extended'),
      ...(await spark.sql('EXPLAIN EXTENDED SELECT * FROM remote').collectLines()),
    ];
    expect(plans.join()).toContain(url);
    expect(plans.join()).not.toContain(properties.password);
  });
});
