import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { SparkSession } from '../../src/index.js';

/** A session that lasts for the test. */
export function sessionIn(warehouse: string, settings = {}): SparkSession {
  const spark = SparkSession.builder()
    .master('local[2]')
    .config('spark.sql.warehouse.dir', warehouse)
    .config(settings)
    .create();
  onTestFinished(() => spark.stop());
  return spark;
}

/** Runs the statements, and gives the last one's rows. */
export async function lines(spark: SparkSession, ...statements: string[]): Promise<string[]> {
  let result: string[] = [];
  for (const statement of statements) result = await (await spark.sql(statement)).collectLines();
  return result;
}

/** Node's arguments for running `body` against the built package, with a session in `spark`. */
export function scriptArguments(warehouse: string, body: string): string[] {
  const script = `
    const { SparkSession } = require(process.argv[1]);
    const spark = SparkSession.builder().master('local[2]').config('spark.sql.warehouse.dir', process.argv[2]).create();
    (async () => {${body}})();`;
  return ['-e', script, join(import.meta.dirname, '../../dist/index.cjs'), warehouse];
}
