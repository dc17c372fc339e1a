import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type DataFrame, ManualClock, StreamingContext } from '../../src/index.js';
import { STORED_AGGREGATES } from '../../src/streaming/structured/support.js';
import { folderWith } from '../datasource/tables.js';
import { testSession } from '../session.js';
import { sample } from '../stored-formats/samples.js';
import { sortedRows } from './feeds.js';

const spark = testSession();

const calls = (names: string, args: string) => names.split(' ').map((name) => `${name}(${args})`);
const AGGREGATES = [
  ...calls('count sum try_sum avg try_avg min max first last bit_and bit_or bit_xor approx_count_distinct', 'value'),
  ...calls('sum avg', 'value * 1.5'),
  ...calls('sum avg', 'value * 1e0'),
  ...calls('min max', "concat('茶', value)"),
  ...calls('min_by max_by', 'value, -value'),
  ...calls('count_if bool_and bool_or', 'value > 2'),
  'percentile_approx(value, 0.5)',
  ...calls('collect_list collect_set', 'value div 4').map((call) => `sort_array(${call})`),
  ...[
    ...calls('var_samp var_pop stddev_samp stddev_pop skewness kurtosis', 'value * value'),
    ...calls('corr covar_pop covar_samp', 'value, value * value'),
  ].map((call) => `round(${call}, 6)`),
];

async function summarize(numbers: DataFrame): Promise<DataFrame> {
  await numbers.createOrReplaceTempView('numbers');
  return spark.sql(`SELECT string(value % 2), ${AGGREGATES} FROM numbers GROUP BY 1`);
}

/** The sample has the first two seconds. */
async function resume(folder: string, clock = new ManualClock(2000), frame?: DataFrame) {
  const numbers = spark.readStream.format('rate').options({ rowsPerSecond: 4, numPartitions: 1 }).load();
  const batches = new Map<number, string[]>();
  const query = await (frame ?? (await summarize(numbers))).writeStream
    .outputMode('complete')
    .option('checkpointLocation', folder)
    .trigger({ processingTime: '1 second', clock })
    .foreachBatch(async (batch, id) => batches.set(id, await sortedRows(batch)))
    .start();
  return { query, clock, batches };
}

test('every aggregate that a stream may use goes on from the sample', async () => {
  expect([...STORED_AGGREGATES].filter((name) => !AGGREGATES.join().includes(`${name}(`))).toEqual([]);
  const { clock, batches } = await resume(sample('query-checkpoint-v1'));
  await clock.advance(1000);
  expect([...batches]).toEqual([[1, await sortedRows(await summarize(spark.range(0, 12, 1, 1).toDF('value')))]]);
});

test('DStreams go on from the sample, which has seen a, a and b in its one batch', async () => {
  const clock = new ManualClock(1000);
  const seen: unknown[] = [];
  const ssc = await StreamingContext.getOrCreate(sample('dstream-checkpoint-v1'), () => {
    const context = new StreamingContext(spark.sparkContext, '1 second', { clock });
    const counts = context.queueStream([spark.sparkContext.parallelize(['a'])]).countByValue();
    const streams = [
      counts.updateStateByKey<string, number, number>(([count = 0], sum = 0) => sum + count),
      counts.reduceByKeyAndWindow((a, b) => a + b, '2 seconds'),
      counts.reduceByKeyAndWindow(
        (a, b) => a + b,
        (a, b) => a - b,
        '2 seconds',
      ),
    ];
    for (const stream of streams) stream.foreachRDD(async (rdd) => seen.push(Object.fromEntries(await rdd.collect())));
    return context;
  });
  await ssc.start();
  await clock.advance(1000);
  expect(seen).toEqual(Array(3).fill({ a: 3, b: 1 }));
});

test('a checkpoint that is damaged, newer or of another query is refused', async () => {
  const changed = (at: number) => {
    const folder = sample('query-checkpoint-v1');
    const bytes = readFileSync(join(folder, 'committed'));
    bytes[at]++;
    writeFileSync(join(folder, 'committed'), bytes);
    return folder;
  };
  await expect(resume(changed(100))).rejects.toThrow('CHECKPOINT_FILE_CHECKSUM_VERIFICATION_FAILED');
  await expect(resume(changed(5))).rejects.toThrow('format version 2');
  const other = spark.readStream.format('rate').load().groupBy('value').count();
  await expect(resume(sample('query-checkpoint-v1'), undefined, other)).rejects.toThrow('of a different stream');
  await expect(resume(folderWith({ 'offsets/0': 'v1' }))).rejects.toThrow("Spark's checkpoint");
});

test('of two queries on one checkpoint, the earlier fails', async () => {
  const folder = sample('query-checkpoint-v1');
  const first = await resume(folder);
  await first.clock.advance(0);
  await resume(folder);
  const failed = expect(first.query.awaitTermination()).rejects.toThrow('CONCURRENT_STREAM_LOG_UPDATE');
  await first.clock.advance(1000);
  await failed;
  expect(first.batches.size).toBe(0);
});
