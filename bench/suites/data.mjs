import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { CACHE } from '../../scripts/python-tools.mjs';
import { duckString } from '../dialects.mjs';

export const connectDuck = async () => (await DuckDBInstance.create()).connect();

/** The folder of a suite's files, in the ignored .cache folder. `generate` fills it on first use. */
export async function dataFolder(name, scale, generate) {
  const folder = join(CACHE, 'bench', `${name}-${scale}`);
  if (existsSync(folder)) return folder;
  console.error(`Generating ${name} at scale factor ${scale}...`);
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  await generate(partial);
  renameSync(partial, folder);
  return folder;
}

/** A `dataFolder` of files that DuckDB writes, each from a query, in the format of its name. */
export const generatedFolder = (name, scale, queries, options = '') =>
  dataFolder(name, scale, async (folder) => {
    const duck = await connectDuck();
    for (const [file, sql] of Object.entries(queries))
      await duck.run(`COPY (${sql}) TO ${duckString(join(folder, file))} ${options}`);
    duck.closeSync();
  });
