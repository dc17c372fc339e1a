// TPC-H and TPC-DS, with the queries of DuckDB's extensions.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { installPythonTools } from '../../scripts/python-tools.mjs';
import { duckString } from '../dialects.mjs';
import { connectDuck, dataFolder } from './data.mjs';

async function connectWith(extension) {
  const python = join(installPythonTools(`duckdb-extension-${extension}`), 'python');
  const script = `import importlib.util as u; print(u.find_spec('duckdb_extension_${extension}').submodule_search_locations[0])`;
  const folder = execFileSync(python, ['-c', script], { encoding: 'utf8' }).trim();
  const file = readdirSync(folder, { recursive: true }).find((name) => name.endsWith('.duckdb_extension'));
  const connection = await connectDuck();
  await connection.run(`LOAD ${duckString(join(folder, file))}`);
  return connection;
}

async function tpcSuite(name, scale, generate) {
  const duck = await connectWith(name);
  const folder = await dataFolder(name, scale, (target) => generate(target, duck));
  const files = readdirSync(folder).filter((file) => file.endsWith('.parquet'));
  const rows = (await duck.runAndReadAll(`SELECT query_nr, query FROM ${name}_queries()`)).getRows();
  duck.closeSync();
  return {
    folder,
    tables: Object.fromEntries(
      files.map((file) => [basename(file, '.parquet'), { format: 'parquet', path: join(folder, file) }]),
    ),
    queries: rows.map(([number, sql]) => ({ name: `Q${number}`, number, sql: sql.replace(/;\s*$/, '') })),
  };
}

export const tpch = (scale) =>
  tpcSuite('tpch', scale, (folder) => {
    const generator = join(installPythonTools('tpchgen-cli'), 'tpchgen-cli');
    execFileSync(generator, ['parquet', '--quiet', '--scale-factor', String(scale), '--output-dir', folder], {
      stdio: 'inherit',
    });
  });

export async function tpcds(scale) {
  const suite = await tpcSuite('tpcds', scale, async (folder, duck) => {
    await duck.run(`CALL dsdgen(sf = ${scale})`);
    for (const [table] of (await duck.runAndReadAll('SHOW TABLES')).getRows())
      await duck.run(`COPY ${table} TO ${duckString(join(folder, `${table}.parquet`))}`);
  });
  return { ...suite, settings: { 'spark.sql.ansi.doubleQuotedIdentifiers': 'true' } };
}
