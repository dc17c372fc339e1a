// The writer's direct path from vectors to bytes, against `to_csv`, whose answers are recorded from Spark.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { testSession } from '../session.js';

const spark = testSession();
const scratch = mkdtempSync(join(tmpdir(), 'firesteel-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Numbers of every length and both signs, with a NULL now and then. */
const ROWS = `SELECT element_at(array('a', '', ' b', 'c ', 'd,e', 'f"g', '#h', 'i\\nj', 'é;', NULL), int(id % 10) + 1) AS s,
  n, int(n % 2147483648) AS i, CAST(n % 1000000000000 AS DECIMAL(12, 0)) * 0.001 AS d, CAST(n % 10000000 * 1e-12BD AS DECIMAL(18, 18)) AS tiny,
  n * 1e10BD AS wide, n % 100000000 / pow(10, id % 12) AS x, float(n % 1000 / 8) AS f, date_from_unix_date(int(n % 3500000)) AS day
  FROM (SELECT id, IF(id % 13 = 0, NULL, shiftright(xxhash64(id), int(id % 64))) AS n FROM range(0, 2000, 1, 1))`;

test.each([
  {},
  { sep: ';', nullValue: 'none' },
  { sep: '.', lineSep: '\r\n' },
  { quoteAll: 'true' },
  { sep: '||', dateFormat: 'd/M/y', ignoreLeadingWhiteSpace: 'false' },
])('writes what to_csv gives, with the options %j', async (options) => {
  const folder = join(scratch, 'out');
  const rows = spark.sql(ROWS);
  await rows.write.mode('overwrite').options(options).csv(folder);
  const file = readdirSync(folder).find((name) => name.endsWith('.csv'));
  const { lineSep = '\n', ...others } = options;
  const map = Object.entries({ header: 'false', ...others }).flatMap((pair) => pair.map((text) => `'${text}'`));
  const lines = await rows.selectExpr(`to_csv(struct(*), map(${map}))`).collectArrays();
  expect(readFileSync(join(folder, file), 'utf8').split(lineSep)).toEqual(
    `${lines.join(lineSep)}${lineSep}`.split(lineSep),
  );
});
