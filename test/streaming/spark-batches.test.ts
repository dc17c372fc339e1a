// scripts/record-streams.py records what real Spark gives for each batch of the scenarios.
import { describe, expect, test } from 'vitest';
import { type DataFrame, ManualClock, type SparkSession } from '../../src/index.js';
import { testSession } from '../session.js';
import { type Event, feed, fixture, sortedRows } from './feeds.js';

interface Scenario {
  readonly mode: 'append' | 'update' | 'complete';
  readonly sql: string;
  readonly watermark?: string;
  readonly dropDuplicates?: string[];
}

const { feeds, queries }: { feeds: Event[][]; queries: Record<string, Scenario> } = fixture('scenarios.json');
const recorded = fixture('spark-batches.json');

async function run(spark: SparkSession, { mode, sql, watermark, dropDuplicates }: Scenario, restarts: boolean) {
  const files = feed(spark);
  const timed = watermark ? files.stream().withWatermark('t', watermark) : files.stream();
  await (dropDuplicates ? timed.dropDuplicates(dropDuplicates) : timed).createOrReplaceTempView('s');
  const [clock, rows, progress] = [new ManualClock(), [] as string[][], [] as object[]];
  const writer = spark
    .sql(sql)
    .writeStream.outputMode(mode)
    .option('checkpointLocation', files.checkpoint)
    .trigger({ processingTime: '0 seconds', clock })
    .foreachBatch(async (batch: DataFrame) => rows.push(await sortedRows(batch)));
  let query = await writer.start();
  for (const [index, events] of feeds.entries()) {
    await clock.advance(0);
    files.add(...events);
    await clock.advance(1000);
    if (!restarts && index < feeds.length - 1) continue;
    await query.stop();
    await query.awaitTermination();
    for (const { batchId, eventTime, stateOperators } of query.recentProgress) {
      const stateRows = stateOperators.reduce((sum, { numRowsTotal }) => sum + numRowsTotal, 0);
      progress.push({ watermark: eventTime.watermark ?? null, stateRows, rows: rows[batchId] });
    }
    if (index < feeds.length - 1) query = await writer.start();
  }
  return progress;
}

describe.each([
  ['in one run', {}, false],
  ['on workers, restarted after each feed', { 'firesteel.scheduler.inline': false }, true],
])("batches are Spark's %s", (_, settings, restarts) => {
  const spark = testSession({ 'spark.sql.session.timeZone': 'UTC', ...settings });
  test.each(Object.entries(queries))('%s', async (name, scenario) => {
    const expected = recorded[name];
    const outcome = await run(spark, scenario, restarts).catch((error) => ({ error: error.errorClass ?? error }));
    expect(outcome).toEqual(expected.error?.startsWith('_LEGACY') ? { error: 'INVALID_OPERATION' } : expected);
  });
});
