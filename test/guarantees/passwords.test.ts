import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { workspace } from '../cli/commands.js';
import { testSession } from '../session.js';

const { cwd, run, file } = workspace();
const spark = testSession({ 'spark.eventLog.enabled': true, 'spark.eventLog.dir': join(cwd, 'logs') });
const VIEW = 'CREATE TEMP VIEW v USING jdbc OPTIONS';

// Each fails before it would connect.
const FAILING = [
  `${VIEW} (password 'hunter2') oops`,
  `${VIEW} (password hunter2)`,
  `${VIEW} (password = hunter2)`,
  `${VIEW} (password 'hunter2)`,
  `${VIEW} (password: 'hunter2')`,
  `${VIEW} (password 'a' 'hunter2') oops`,
  `${VIEW} ('PWD' = "it's hunter2", pwd 'a', pwd 'b')`,
  `${VIEW} (url 'jdbc:oracle://me:hunter2@db/shop', dbtable 't', password 'hunter2')`,
  `${VIEW} (url 'jdbc:mysql:?password=hunter2', dbtable 't')`,
  "SELECT nope, aes_encrypt('a', 'hunter2hunter2hu')",
  "SELECT aes_encrypt(1, 'hunter2hunter2hu', array())",
  "SELECT * FROM read_files('nowhere', password => 'hunter2')",
];

test.each(FAILING)('the error of %s shows no password, however it is printed', async (sql) => {
  const error = await spark
    .sql(sql)
    .then((frame) => frame.collect())
    .catch((thrown) => thrown);
  expect(error.errorClass).toBeDefined();
  expect(inspect(error, { depth: null }) + JSON.stringify(error)).not.toContain('hunter2');
});

test('plans, descriptions and the event log show none', async () => {
  const options = "OPTIONS (url 'jdbc:mysql://me:hunter2@db/shop?password=hunter2', password 'hunter2')";
  await spark.sql(`CREATE TABLE t (n INT) USING json ${options} TBLPROPERTIES (token 'hunter2')`);
  await spark.sql('SET my.password = hunter2');
  const statements = [
    'DESCRIBE EXTENDED t',
    'DESCRIBE EXTENDED t AS JSON',
    'SHOW CREATE TABLE t',
    'SHOW TBLPROPERTIES t',
    "SHOW TABLE EXTENDED LIKE 't'",
    'SET',
    'EXPLAIN EXTENDED SELECT * FROM t',
    `EXPLAIN EXTENDED CREATE TABLE u USING json ${options} AS SELECT 1`,
    `EXPLAIN EXTENDED CREATE TABLE u (n INT) USING json ${options}`,
  ];
  for (const sql of statements) expect.soft((await spark.sql(sql).collectLines()).join(), sql).not.toContain('hunter2');
  const read = spark.read
    .option('password', 'hunter2')
    .schema('n INT')
    .json(join(cwd, file('empty.json', '')));
  expect(await read.explainString(true)).not.toContain('hunter2');
  await spark.stop();
  const [log] = readdirSync(join(cwd, 'logs'));
  expect(readFileSync(join(cwd, 'logs', log), 'utf8')).not.toContain('hunter2');
});

test("spark-sql's echo and errors show none, even of an earlier statement on the line", () => {
  const script = file('a.sql', `SELECT 1; SET my.pwd = hunter2; ${VIEW} (password 'hunter2') oops`);
  const { stdout, stderr } = run('spark-sql', ['-v', '-f', script]);
  expect(stderr).toContain('oops');
  expect(stdout + stderr).not.toContain('hunter2');
});
