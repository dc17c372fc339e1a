// The benchmark suites. Each makes its Parquet files on first use, in the ignored .cache folder.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { CACHE, installPythonTools } from '../scripts/python-tools.mjs';

export const duckString = (text) => `'${text.replaceAll("'", "''")}'`;

/** A DuckDB connection with the extension that has a suite's queries. */
async function connectWith(suite) {
  const python = join(installPythonTools(`duckdb-extension-${suite}`), 'python');
  const script = `import importlib.util as u; print(u.find_spec('duckdb_extension_${suite}').submodule_search_locations[0])`;
  const folder = execFileSync(python, ['-c', script], { encoding: 'utf8' }).trim();
  const file = readdirSync(folder, { recursive: true }).find((name) => name.endsWith('.duckdb_extension'));
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`LOAD ${duckString(join(folder, file))}`);
  return connection;
}

const SUITES = {
  tpch: {
    settings: {},
    generate(folder, scale) {
      const generator = join(installPythonTools('tpchgen-cli'), 'tpchgen-cli');
      execFileSync(generator, ['parquet', '--quiet', '--scale-factor', String(scale), '--output-dir', folder], {
        stdio: 'inherit',
      });
    },
  },
  tpcds: {
    settings: { 'spark.sql.ansi.doubleQuotedIdentifiers': 'true' },
    async generate(folder, scale, duck) {
      await duck.run(`CALL dsdgen(sf = ${scale})`);
      for (const [table] of (await duck.runAndReadAll('SHOW TABLES')).getRows()) {
        await duck.run(`COPY ${table} TO ${duckString(join(folder, `${table}.parquet`))}`);
      }
    },
  },
};

/** @returns {Promise<{folder: string, tables: Record<string, string>, settings: object, queries: {number: number, sql: string}[]}>} */
export async function loadSuite(name, scale) {
  if (!Object.hasOwn(SUITES, name)) throw new Error(`The suites are ${Object.keys(SUITES).join(' and ')}.`);
  const duck = await connectWith(name);
  const folder = join(CACHE, 'bench', `${name}-${scale}`);
  if (!existsSync(folder)) {
    console.error(`Generating ${name} at scale factor ${scale}...`);
    const partial = `${folder}.partial`;
    rmSync(partial, { recursive: true, force: true });
    mkdirSync(partial, { recursive: true });
    await SUITES[name].generate(partial, scale, duck);
    renameSync(partial, folder);
  }
  const files = readdirSync(folder).filter((file) => file.endsWith('.parquet'));
  const rows = (await duck.runAndReadAll(`SELECT query_nr, query FROM ${name}_queries()`)).getRows();
  duck.closeSync();
  return {
    folder,
    tables: Object.fromEntries(files.map((file) => [basename(file, '.parquet'), join(folder, file)])),
    settings: SUITES[name].settings,
    queries: rows.map(([number, sql]) => ({ number, sql: sql.replace(/;\s*$/, '') })),
  };
}

/** The statements that give a Spark or Firesteel session the suite's tables. */
export function setUpStatements({ tables, settings }) {
  const quoted = (path) => `'${path.replace(/['\\]/g, '\\$&')}'`;
  return [
    ...Object.entries(settings).map(([key, value]) => `SET ${key}=${value}`),
    ...Object.entries(tables).map(
      ([table, path]) => `CREATE TEMPORARY VIEW ${table} USING parquet OPTIONS (path ${quoted(path)})`,
    ),
  ];
}
