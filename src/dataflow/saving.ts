// A saved RDD is a folder with a file for each partition. It appears whole or not at all.
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SparkError } from '../common/errors.js';
import { listFiles } from '../io/listing.js';
import { localPath } from '../io/local-path.js';
import { writingTo } from '../io/staging.js';
import type { Planned, Planner, Recipe } from './node.js';
import { objectFileRecipe } from './recipes/sources.js';
import { type Chunks, toArray } from './transform.js';
import { saveObjects } from './transforms/files.js';

export async function saveFolder(location: string, write: (folder: string) => Chunks<string>): Promise<void> {
  const path = localPath(location);
  if (existsSync(path))
    throw new SparkError('PATH_ALREADY_EXISTS', `${path} exists already. Remove it, or save somewhere else.`, {
      parameters: { outputPath: path },
    });
  const staging = join(dirname(path), `.${basename(path)}.staging-${crypto.randomUUID()}`);
  writingTo(path, () => mkdirSync(staging, { recursive: true }));
  try {
    await toArray(write(staging));
    writingTo(path, () => {
      writeFileSync(join(staging, '_SUCCESS'), '');
      renameSync(staging, path);
    });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Saves a planned RDD, and gives a recipe that reads it back and has no parents. */
export async function checkpointed<T>(
  folder: string,
  { rdd, partitioner }: Planned<T>,
  planner: Planner,
): Promise<Recipe<T>> {
  await saveFolder(folder, (staging) => planner.stream(rdd, saveObjects<T>, { folder: staging, isCheckpoint: true }));
  const files = objectFileRecipe<T>(() => listFiles(folder), planner.job.shipment.classes, true);
  return { ...files, name: 'checkpoint', plan: async (later) => ({ ...(await files.plan(later)), partitioner }) };
}
