import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { SparkSession } from '../src/index.js';
import { TIME_ZONE } from './sql/case-file.mjs';

/** A session that lasts for the enclosing suite, with its own warehouse, in the time zone that answers are recorded in. */
export function testSession(settings = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'firesteel-'));
  const spark = SparkSession.builder()
    .master('local[2]')
    .config('spark.sql.session.timeZone', TIME_ZONE)
    .config('spark.sql.warehouse.dir', join(scratch, 'warehouse'))
    .config(settings)
    .create();
  afterAll(async () => {
    await spark.stop();
    rmSync(scratch, { recursive: true, force: true });
  });
  return spark;
}
