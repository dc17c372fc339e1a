// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Spark's variables are written like template placeholders.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installPythonTools } from '../../scripts/python-tools.mjs';
import { scratchFolder, workspace } from '../cli/commands.js';

const { cwd, run, file } = workspace();
const sparkFolder = scratchFolder();

const SCRIPT = [
  '-- A comment; with a semicolon',
  'CREATE DATABASE shop;',
  'USE shop;',
  'CREATE TABLE sales (id BIGINT, item STRING, price DECIMAL(7, 2), tags ARRAY<STRING>, sold TIMESTAMP, day DATE)',
  '  USING parquet PARTITIONED BY (day);',
  "INSERT INTO sales VALUES (1, 'tea; green', 3.5, array('hot', NULL), TIMESTAMP '2024-01-31 08:00:00.25', DATE '2024-01-31'),",
  "  (2, 'café', NULL, array(), NULL, DATE '2024-02-01'), (3, NULL, 12, NULL, NULL, DATE '2024-02-01');",
  'CREATE VIEW daily AS SELECT day, count(*) AS n, avg(price) AS mean FROM sales GROUP BY day;',
  'SELECT * FROM sales ORDER BY id;',
  "/* another; comment */ SELECT * FROM daily WHERE day >= '${since}' ORDER BY day;",
  "SELECT map('a', 1.0D), named_struct('x', 1e10, 'y', 'z'), INTERVAL 90 MINUTES, true;",
  'SHOW TABLES;',
  'SHOW PARTITIONS sales;',
  'DESCRIBE sales;',
  'SET spark.sql.cli.print.header=true;',
  'SELECT item, price * 2 FROM sales WHERE id = 1;',
  'DROP VIEW daily;',
  'SELECT id FROM sales WHERE id > 9',
].join('\n');

test("a script prints what it prints under Spark's spark-sql", () => {
  const args = ['--master', 'local[1]', '-S', '-d', 'since=2024-02-01', '-f', join(cwd, file('script.sql', SCRIPT))];
  const bin = installPythonTools('pyspark');
  const env = { ...process.env, PYSPARK_PYTHON: join(bin, 'python'), SPARK_LOCAL_IP: '127.0.0.1', LC_ALL: 'C.UTF-8' };
  const options = { cwd: sparkFolder, env, encoding: 'utf8', stdio: 'pipe' } as const;
  const theirs = execFileSync(join(bin, 'spark-sql'), ['--conf', 'spark.ui.enabled=false', ...args], options);
  expect(theirs).toContain('tea; green');
  expect(run('spark-sql', args)).toEqual({ stdout: theirs, stderr: '', status: 0 });
});
