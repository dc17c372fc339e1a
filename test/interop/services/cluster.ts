import { afterAll, inject } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { TIME_ZONE } from '../../sql/case-file.mjs';

export const CONNECT_PORT = inject('connectPort');
export const CONNECT_URL = `sc://127.0.0.1:${CONNECT_PORT}`;

/** A session on the cluster that lasts for the enclosing suite, in the time zone of `testSession`. */
export function remoteSession(settings = {}): SparkSession {
  const spark = SparkSession.builder()
    .remote(CONNECT_URL)
    .config('spark.sql.session.timeZone', TIME_ZONE)
    .config(settings)
    .create();
  afterAll(() => spark.stop());
  return spark;
}
