import { expect, test } from 'vitest';
import { testSession } from '../session.js';

const spark = testSession();
const later = testSession();
const lines = (sql, session = spark) => session.sql(sql).collectLines();

test('a stored function outlives its session, with its defaults and settings but no secrets', async () => {
  await spark.sql('SET my.password = hunter2');
  await spark.sql('SET spark.sql.ansi.enabled = false');
  await spark.sql("CREATE FUNCTION share(a INT, b INT DEFAULT 0) COMMENT 'lenient' RETURN a / b");
  await spark.sql('RESET spark.sql.ansi.enabled');
  await later.sql(`SET spark.sql.warehouse.dir = ${spark.conf.get('spark.sql.warehouse.dir')}`);
  expect(await lines('SELECT share(1), share(1, 4)', later)).toEqual(['NULL\t0.25']);
  const description = (await lines('DESCRIBE FUNCTION EXTENDED share', later)).join('\n');
  expect(description).toMatch(
    /b INT DEFAULT 0\n.*Comment: +lenient\n.*spark.sql.ansi.enabled=false\n.*Body: +a \/ b$/s,
  );
  expect(description).not.toContain('hunter2');
});

test('DESCRIBE FUNCTION gives the usage of a built-in function, and EXTENDED its examples', async () => {
  expect(await lines('DESCRIBE FUNCTION UCASE')).toEqual([
    'Function: ucase',
    expect.stringMatching(/^Usage: upper\(text\) - /),
  ]);
  expect((await lines('DESCRIBE FUNCTION EXTENDED ||')).at(-1)).toContain("> SELECT 'fire' || 'steel';");
});

test('a statement that executes itself is stopped', async () => {
  await spark.sql("DECLARE again = 'EXECUTE IMMEDIATE again'");
  await expect(lines('EXECUTE IMMEDIATE again')).rejects.toMatchObject({ errorClass: 'NESTED_EXECUTE_IMMEDIATE' });
});

test('a function that reaches itself through a view is stopped', async () => {
  await spark.sql('CREATE TEMPORARY FUNCTION f() RETURN 1');
  await spark.sql('CREATE TEMPORARY VIEW v AS SELECT f() AS x');
  const closeLoop = async () => {
    await spark.sql('CREATE OR REPLACE TEMPORARY FUNCTION f() RETURN SELECT x FROM v');
    await lines('SELECT f()');
  };
  await expect(closeLoop()).rejects.toMatchObject({ errorClass: expect.stringMatching(/RECURSIVE_VIEW|CYCLIC/) });
});
