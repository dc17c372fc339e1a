// Reads and writes a large table of a private MariaDB server: node bench/mysql.mjs [rows]
// Each step runs in a process of its own, so that its peak memory is its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SparkSession } from 'firesteel';
import { createConnection } from 'mysql2/promise';
import { startMariaDb } from '../scripts/mariadb.mjs';

const STEPS = {
  'MySQL to Parquet': ({ spark, url, folder }) =>
    spark.read.jdbc(url, 'source').write.mode('overwrite').parquet(folder),
  'Parquet to MySQL': ({ spark, url, folder }) => spark.read.parquet(folder).write.jdbc(url, 'copy'),
  'MySQL to a loop over rows': async ({ spark, url, rows }) => {
    let count = 0;
    for await (const _ of spark.read.jdbc(url, 'source')) count++;
    if (count !== rows) throw new Error(`${count} rows arrived.`);
  },
};

async function runStep({ name, ...given }) {
  const started = performance.now();
  await STEPS[name]({ spark: SparkSession.builder().getOrCreate(), ...given });
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(`${name}: ${seconds} s, peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}

async function runAll(rows) {
  const { login, stop } = await startMariaDb();
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-bench-'));
  try {
    const connection = await createConnection({ ...login, multipleStatements: true });
    await connection.query(`CREATE DATABASE bench; USE bench;
      CREATE TABLE source AS SELECT CAST(seq AS SIGNED) AS id, md5(seq) AS name, CAST(seq / 7 AS DECIMAL(12, 2)) AS price,
        TIMESTAMP '2020-01-01 00:00:00' + INTERVAL seq SECOND AS at FROM seq_1_to_${rows}`);
    const url = `jdbc:mysql://${login.host}:${login.port}/bench?user=${login.user}&password=${login.password}`;
    for (const name of Object.keys(STEPS)) {
      const env = { ...process.env, BENCH_STEP: JSON.stringify({ name, url, folder, rows }) };
      execFileSync(process.execPath, [fileURLToPath(import.meta.url)], { env, stdio: 'inherit' });
    }
    const checksum = async (table) => {
      const sql =
        "SELECT count(*) AS n, sum(crc32(concat_ws('|', id, name, price, CAST(at AS DATETIME)))) AS sum FROM ??";
      return JSON.stringify((await connection.query(sql, [table]))[0]);
    };
    if ((await checksum('copy')) !== (await checksum('source'))) throw new Error('The copy differs from its source.');
    console.log(`The copy of ${rows} rows equals its source.`);
    await connection.end();
  } finally {
    rmSync(folder, { recursive: true, force: true });
    await stop();
  }
}

const step = process.env.BENCH_STEP;
await (step ? runStep(JSON.parse(step)) : runAll(Number(process.argv[2] ?? 5_000_000)));
