import { afterAll } from 'vitest';
import { SparkSession } from '../src/index.js';
import { TIME_ZONE } from './sql/case-file.mjs';

/** A session that lasts for the enclosing suite, in the time zone that answers are recorded in. */
export function testSession(settings = {}) {
  const spark = SparkSession.builder()
    .master('local[2]')
    .config('spark.sql.session.timeZone', TIME_ZONE)
    .config(settings)
    .create();
  afterAll(() => spark.stop());
  return spark;
}
