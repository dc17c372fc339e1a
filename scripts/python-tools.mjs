// The Python packages that development needs, pinned here and installed on first use into the ignored .cache folder.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const VERSIONS = {
  pyspark: '4.3.0',
  pyarrow: '26.0.1',
  'tpchgen-cli': '4.0.0',
  // A DuckDB extension loads only into the same version of DuckDB: keep these in step with @duckdb/node-api.
  'duckdb-extension-tpch': '1.5.5',
  'duckdb-extension-tpcds': '1.5.5',
};

export const CACHE = fileURLToPath(new URL('../.cache', import.meta.url));
const ENVIRONMENT = join(CACHE, 'python');

/** Installs the packages that are missing, and returns the folder that holds `python` and their commands. */
export function installPythonTools(...names) {
  const bin = join(ENVIRONMENT, 'bin');
  const run = (command, args) => execFileSync(command, args, { stdio: ['ignore', 2, 2] });
  if (!existsSync(bin)) run('python3', ['-m', 'venv', ENVIRONMENT]);
  for (const name of names) {
    const requirement = `${name}==${VERSIONS[name]}`;
    const receipt = join(ENVIRONMENT, `installed-${requirement}`);
    if (existsSync(receipt)) continue;
    run(join(bin, 'python'), ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', requirement]);
    writeFileSync(receipt, '');
  }
  return bin;
}
