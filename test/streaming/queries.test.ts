import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { type DataFrame, functions as F, ManualClock, SparkSession } from '../../src/index.js';
import { folderWith } from '../datasource/tables.js';
import { testSession } from '../session.js';
import { feed, sortedRows } from './feeds.js';
import { lineServer } from './line-server.js';

const spark = testSession({ 'spark.sql.session.timeZone': 'UTC' });
afterEach(() => Promise.all(spark.streams.active.map((query) => query.stop())));

const toMemory = (frame: DataFrame, name: string) => frame.writeStream.format('memory').queryName(name);
const tableRows = (name: string) => sortedRows(spark.table(name));

test('the rate source, a trigger and the current time follow the clock', async () => {
  const clock = new ManualClock(10_000);
  const numbers = spark.readStream.format('rate').option('rowsPerSecond', 2).load();
  await numbers.createOrReplaceTempView('numbers');
  const timed = spark.sql('SELECT value, unix_millis(timestamp), unix_seconds(now()), uuid() AS id FROM numbers');
  const query = await toMemory(timed, 'timed').trigger({ processingTime: '2 seconds', clock }).start();
  await clock.advance(1000);
  await clock.advance(500);
  await clock.advance(500);
  await clock.advance(2000);
  expect(await sortedRows(spark.table('timed').drop('id').where('value IN (0, 3, 7)'))).toEqual([
    '{0, 10000, 12}',
    '{3, 11500, 12}',
    '{7, 13500, 14}',
  ]);
  expect(await spark.table('timed').select('id').distinct().count()).toBe(8);
  expect(query.lastProgress).toMatchObject({ batchId: 1, numInputRows: 4, inputRowsPerSecond: 2 });
});

test('a socket, a user function and processAllAvailable', async () => {
  const server = await lineServer();
  const lines = spark.readStream.format('socket').options({ host: '127.0.0.1', port: server.port }).load();
  const shout = F.udf((word: string) => word.toUpperCase(), 'string');
  const counts = lines
    .select(F.explode(F.split('value', ' ')).as('word'))
    .groupBy(shout('word'))
    .count();
  const query = await toMemory(counts, 'counts').outputMode('complete').start();
  await server.serve('a b\na\n');
  await query.processAllAvailable();
  expect(await tableRows('counts')).toEqual(['{A, 2}', '{B, 1}']);
  await expect(toMemory(lines, 'counts').start()).rejects.toThrow('running already');
});

test('availableNow reads partition folders a few files at a time, and a later run reads only what is new', async () => {
  const [input, checkpoint, output] = [folderWith(), folderWith(), folderWith()];
  const add = (day: number) =>
    spark.range(2).withColumn('day', F.lit(day)).coalesce(1).write.mode('append').partitionBy('day').csv(input);
  const run = async () => {
    const rows = spark.readStream.schema('day INT, id INT').option('maxFilesPerTrigger', 2).csv(input);
    const query = await rows.writeStream
      .partitionBy('id')
      .option('checkpointLocation', checkpoint)
      .trigger({ availableNow: true })
      .start(output);
    await query.awaitTermination();
    return query.recentProgress.map(({ batchId, numInputRows }) => [batchId, numInputRows]);
  };
  expect(await run()).toEqual([]);
  for (const day of [1, 2, 3]) await add(day);
  expect(await run()).toEqual([
    [0, 4],
    [1, 2],
  ]);
  await add(4);
  expect(await run()).toEqual([[2, 2]]);
  expect(await sortedRows(spark.read.parquet(output).groupBy('id').sum('day'))).toEqual(['{0, 10}', '{1, 10}']);
});

test('a union goes by the slower watermark', async () => {
  const [fast, slow, clock] = [feed(spark), feed(spark), new ManualClock()];
  const [a, b] = [fast, slow].map((each) => each.stream().withWatermark('t', '0 seconds'));
  fast.add(['00:01', 'a', 1], ['00:50', 'a', 1]);
  slow.add(['00:02', 'b', 1], ['00:15', 'b', 1]);
  await toMemory(a.union(b).groupBy(F.window('t', '10 seconds')).count().select('count'), 'both')
    .trigger({ processingTime: '0 seconds', clock })
    .start();
  await clock.advance(0);
  expect(await tableRows('both')).toEqual(['{2}']);
});

test('a failed batch comes again with the same id and rows, and is counted once', async () => {
  const files = feed(spark);
  const seen: string[] = [];
  const run = async (failsAt?: number) => {
    const writer = files.stream().groupBy('k').count().writeStream.outputMode('update');
    writer.foreachBatch(async (batch, id) => {
      seen.push(`${id} ${await sortedRows(batch)}`);
      if (id === failsAt) throw new Error('no connection');
    });
    return (
      await writer.option('checkpointLocation', files.checkpoint).trigger({ availableNow: true }).start()
    ).awaitTermination();
  };
  files.add(['00:01', 'a', 1]);
  await run();
  files.add(['00:02', 'a', 1]);
  await expect(run(1)).rejects.toThrow(/STREAM_FAILED.*no connection/);
  files.add(['00:03', 'a', 1]);
  await run();
  expect(seen).toEqual(['0 {a, 1}', '1 {a, 2}', '1 {a, 2}', '2 {a, 3}']);
});

test('files that were committed and not yet moved appear at the restart, and uncommitted ones never do', async () => {
  const files = feed(spark);
  const start = () =>
    files
      .stream()
      .select('k', 'v')
      .writeStream.partitionBy('k')
      .option('checkpointLocation', files.checkpoint)
      .trigger({ availableNow: true })
      .start(files.output);
  files.add(['00:01', 'a', 1], ['00:01', 'b', 2]);
  mkdirSync(files.output);
  writeFileSync(join(files.output, 'k=b'), 'in the way');
  const first = await start();
  await expect(first.awaitTermination()).rejects.toThrow('TASK_WRITE_FAILED');
  const abandoned = join(files.output, `.staging-${first.id}-abandoned`);
  mkdirSync(abandoned);
  renameSync(join(files.output, 'k=b'), join(abandoned, 'part-0.parquet'));
  await (await start()).awaitTermination();
  expect(readdirSync(files.output)).toEqual(['k=a', 'k=b']);
  expect(await sortedRows(spark.read.parquet(files.output))).toEqual(['{1, a}', '{2, b}']);
});

test('what cannot run fails at start, by name', async () => {
  const stream = feed(spark).stream();
  const starting = (frame: DataFrame) => frame.writeStream.format('noop').outputMode('update').start();
  const failures: [Promise<unknown>, RegExp][] = [
    [starting(stream.join(stream, 'k')), /NOT_IMPLEMENTED.*two streams/],
    [starting(stream.groupBy(F.expr("session_window(t, '1 minute')")).count()), /NOT_IMPLEMENTED.*session_window/],
    [starting(stream.groupBy('k').count().groupBy('count').count()), /NOT_IMPLEMENTED.*second aggregation/],
    [starting(stream.selectExpr('median(v)')), /NOT_IMPLEMENTED.*aggregate (median|percentile)/],
    [starting(stream.limit(1)), /NOT_IMPLEMENTED.*limit/],
    [starting(stream.withWatermark('v', '1 second')), /EVENT_TIME_IS_NOT_ON_TIMESTAMP_TYPE/],
    [starting(spark.range(1)), /WRITE_STREAM_NOT_ALLOWED/],
    [starting(stream.map((row) => row)), /CALL_ON_STREAMING_DATASET_UNSUPPORTED/],
    [starting(spark.readStream.json(folderWith())), /needs a schema/],
    [starting(spark.readStream.format('jdbc').load()), /NOT_IMPLEMENTED.*jdbc/],
    [starting(spark.readStream.format('kafka').option('subscribe', 'a').load()), /kafka.bootstrap.servers/],
    [stream.writeStream.start(folderWith()), /needs the option checkpointLocation/],
    [stream.writeStream.format('jdbc').start(), /DATA_SOURCE_STREAMING_WRITE_NOT_SUPPORTED/],
    [stream.count(), /CALL_ON_STREAMING_DATASET_UNSUPPORTED/],
  ];
  await Promise.all(failures.map(([outcome, message]) => expect(outcome).rejects.toThrow(message)));
  expect([await stream.isStreaming(), await spark.range(1).isStreaming()]).toEqual([true, false]);
});

test('the web UI plots a stream, which ends with its session', async () => {
  const watched = SparkSession.builder().config({ 'spark.ui.enabled': true, 'spark.ui.port': 0 }).create();
  const clock = new ManualClock();
  const numbers = watched.readStream.format('rate').option('rowsPerSecond', 500).load();
  const query = await numbers.writeStream
    .format('noop')
    .queryName('<ticks>')
    .trigger({ processingTime: '1 second', clock })
    .start();
  for (let second = 0; second < 3; second++) await clock.advance(1000);
  const page = await (await fetch(`${await watched.uiWebUrl()}/streaming`)).text();
  await watched.stop();
  expect(page).toMatch(/&#60;ticks&#62;.*running.*1,500/s);
  expect(Array.from(page.matchAll(/points="(.*?)"/g), ([, line]) => line.split(' ').length)).toEqual([2, 3]);
  expect(query.isActive).toBe(false);
});
