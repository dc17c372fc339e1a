import { resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { KafkaUtils, ManualClock, StreamingContext } from '../../src/index.js';
import { Conversation, scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';
import { inSpark, kafkaBroker } from './services/kafka.js';
import { mariaDbDatabase } from './services/mariadb.js';

const kafka = kafkaBroker();
const database = mariaDbDatabase('streams');
const spark = testSession({ 'firesteel.scheduler.inline': false });

const options = (others: object) => ({ 'kafka.bootstrap.servers': kafka.servers(), ...others });
const read = (others: object) => spark.read.format('kafka').options(options(others)).load();
const valuesOf = (others: object) => read(others).selectExpr('string(value)').collectLines();
const send = (topic: string, ...values: string[]) =>
  kafka.send(
    topic,
    values.map((value) => ({ value })),
  );
const eventually = (check: () => Promise<void>) => vi.waitFor(check, { timeout: 120_000, interval: 100 });

test('records and their partitions are the same for us and for Spark, in every compression', async () => {
  const rows = `SELECT concat('k', id % 50) key, if(id = 3, NULL, repeat(concat('茶', id), int(id % 40))) value,
    if(id % 2 = 0, array(named_struct('key', 'h', 'value', binary(string(id)))), NULL) headers FROM range(0, 3000, 1, 1)`;
  const digest = ['partition', 'offset', 'string(key)', 'md5(value)', 'string(headers)'];
  const topics = ['ours', 'none', 'gzip', 'snappy', 'lz4', 'zstd'].map((name) => `records-${name}`);
  for (const topic of topics) await kafka.create(topic, 3);
  await spark
    .sql(rows)
    .write.format('kafka')
    .options(options({ topic: topics[0] }))
    .save();
  const sum = (...columns: string[]) => `concat_ws(' ', count(*), bit_xor(xxhash64(${columns})))`;
  const sums = [sum(...digest), sum('topic', 'timestamp', 'timestampType')];
  const theirs: string[][] = inSpark(
    `
servers, rows, sums, *topics = sys.argv[1:]
common = {"kafka.bootstrap.servers": servers, "includeHeaders": "true"}
for topic in topics[1:]:
    spark.sql(rows).write.format("kafka").options(**common, topic=topic).option("kafka.compression.type", topic.split("-")[1]).save()
print(json.dumps([spark.read.format("kafka").options(**common, subscribe=topic).load().selectExpr(*json.loads(sums)).first() for topic in topics]))`,
    ...[kafka.servers(), rows, JSON.stringify(sums), ...topics],
  );
  for (const [index, topic] of topics.entries()) {
    const ours = read({ subscribe: topic, includeHeaders: true, minPartitions: 6 }).selectExpr(...sums);
    expect([topic, ...(await ours.collectArrays())]).toEqual([topic, theirs[index]]);
    expect(theirs[index][0]).toBe(theirs[1][0]);
  }
  expect(await read({ subscribePattern: 'records-.*' }).count()).toBe(18_000);
});

test('a write to a topic whose partitions are still starting repeats no record', async () => {
  const here = spark.newSession();
  here.conf.set('firesteel.scheduler.inline', true);
  for (const topic of ['young-1', 'young-2', 'young-3']) {
    await kafka.admin((admin) => admin.createTopics({ topics: [{ topic, numPartitions: 40 }], waitForLeaders: false }));
    const rows = here.range(0, 40, 1, 1).selectExpr('int(id) AS partition', 'string(id) AS value');
    await rows.write.format('kafka').options(options({ topic })).save();
    expect(await read({ subscribe: topic }).count()).toBe(40);
  }
});

test('offsets, transactions and lost data', async () => {
  await kafka.create('ledger');
  await kafka.producer(async (producer) => {
    for (const [value, ending] of [
      ['a', 'commit'],
      ['b', 'abort'],
      ['c', 'commit'],
    ] as const) {
      const transaction = await producer.transaction();
      await transaction.send({ topic: 'ledger', messages: [{ value }] });
      await transaction[ending]();
    }
  }, 'writer');
  const all = { assign: '{"ledger":[0]}' };
  await eventually(async () =>
    expect(await valuesOf({ ...all, 'kafka.isolation.level': 'read_committed' })).toEqual(['a', 'c']),
  );
  expect(await valuesOf(all)).toEqual(['a', 'b', 'c']);
  const middle = { ...all, startingOffsets: '{"ledger":{"0":1}}', endingOffsets: '{"ledger":{"0":4}}' };
  expect(await valuesOf(middle)).toEqual(['b']);
  await kafka.admin(async (admin) => {
    // kafkajs deletes only from a topic that it has looked up.
    await admin.fetchTopicOffsets('ledger');
    await admin.deleteTopicRecords({ topic: 'ledger', partitions: [{ partition: 0, offset: '2' }] });
  });
  await expect(valuesOf(middle)).rejects.toThrow('KAFKA_DATA_LOSS');
  expect(await valuesOf({ ...middle, failOnDataLoss: false })).toEqual(['b']);
  await expect(valuesOf({ subscribe: 'misspelt' })).rejects.toThrow(/KAFKA_REQUEST_FAILED.*misspelt/);
});

test('a stream from Kafka to Kafka starts at the end, and follows a new partition', async () => {
  await kafka.create('quiet');
  await send('quiet', 'before');
  const stream = spark.readStream
    .format('kafka')
    .options(options({ subscribe: 'quiet' }))
    .load();
  const query = await stream
    .selectExpr('upper(value) AS value')
    .writeStream.format('kafka')
    .options(options({ topic: 'loud', checkpointLocation: scratchFolder() }))
    .start();
  onTestFinished(() => query.stop());
  await send('quiet', 'a');
  await kafka.admin((admin) => admin.createPartitions({ topicPartitions: [{ topic: 'quiet', count: 2 }] }));
  await eventually(async () => void (await kafka.send('quiet', [{ value: 'b', partition: 1 }])));
  await query.processAllAvailable();
  expect((await valuesOf({ subscribe: 'loud' })).sort()).toEqual(['A', 'B']);
});

test('a direct stream keeps to its rate, and starts where its group has committed', async () => {
  await kafka.create('direct');
  await send('direct', 'a', 'b', 'c');
  const session = spark.newSession();
  session.conf.set('spark.streaming.kafka.maxRatePerPartition', 2);
  const seen: unknown[] = [];
  for (let run = 0; run < 2; run++) {
    const clock = new ManualClock();
    const ssc = new StreamingContext(session.sparkContext, '1 second', { clock });
    const params = { 'bootstrap.servers': kafka.servers(), 'group.id': 'readers', 'auto.offset.reset': 'earliest' };
    const stream = KafkaUtils.createDirectStream(ssc, ['direct'], params);
    stream.foreachRDD(async (rdd) => {
      seen.push(await rdd.map(({ offset, value }) => offset + value).collect(), ...stream.offsetRanges());
      await stream.commitAsync();
    });
    await ssc.start();
    await clock.advance(1000);
    await ssc.stop(false);
    await ssc.awaitTermination();
  }
  const range = (fromOffset: number, untilOffset: number) => ({
    topic: 'direct',
    partition: 0,
    fromOffset,
    untilOffset,
  });
  expect(seen).toEqual([['0a', '1b'], range(0, 2), ['2c'], range(2, 3)]);
});

function example(script: string, folder = scratchFolder()): Conversation {
  const url = `${database.url}?user=${database.login.user}&password=${database.login.password}`;
  return new Conversation(process.execPath, [resolve('examples', script), kafka.servers(), url, 'checkpoint'], folder);
}

test('the example of hot search words', async () => {
  await kafka.create('searches', 2);
  const words = 'tea 广告 茶壶 tea cup 广告 茶壶 广告 tea tray 广告 spam'.split(' ');
  await send('searches', ...words.map((word, user) => `user${user} ${word}`));
  const program = example('hot-words/hot-words.mjs');
  const top = 'SELECT place, word, searches FROM hot_words WHERE at = (SELECT min(at) FROM hot_words) ORDER BY place';
  await eventually(async () =>
    expect(await database.query(top)).toEqual([
      [1, 'tea', 3],
      [2, '茶壶', 2],
      [3, 'cup', 1],
    ]),
  );
  program.child.kill('SIGTERM');
  expect([await program.exitCode, program.errors]).toEqual([0, '']);
  const [{ partitions }] = await kafka.admin((admin) =>
    admin.fetchOffsets({ groupId: 'hot-words', topics: ['searches'] }),
  );
  expect(partitions.reduce((sum, { offset }) => sum + Number(offset), 0)).toBe(words.length);
});

test('the example of a live sales board, killed and started again', async () => {
  await kafka.create('orders');
  await database.query(
    'CREATE TABLE sales_board (minute DATETIME, shop VARCHAR(40), orders BIGINT, total DECIMAL(20, 2), PRIMARY KEY (minute, shop)) CHARSET utf8mb4',
  );
  const order = (at: string, shop: string, amount: number) =>
    JSON.stringify({ at: `2025-03-01T09:${at}Z`, shop, amount });
  const shows = (...lines: string[]) =>
    eventually(async () => {
      const rows = await database.query('SELECT minute(minute), shop, orders, total FROM sales_board ORDER BY 1, 2');
      expect(rows.map((row) => row.join(' '))).toEqual(lines);
    });
  const folder = scratchFolder();
  const first = example('sales-board/sales-board.mjs', folder);
  await send('orders', order('00:05', '北京', 12.5), order('00:50', '北京', 0.25), order('04:10', 'Oslo', 3));
  await shows('0 北京 2 12.75', '4 Oslo 1 3.00');
  await send('orders', order('04:20', 'Oslo', 1));
  await shows('0 北京 2 12.75', '4 Oslo 2 4.00');
  first.child.kill('SIGKILL');
  await first.exitCode;
  // The watermark has passed the first of these, and not the second.
  await send('orders', order('00:55', '北京', 100), order('03:00', '北京', 7), order('04:30', 'Oslo', 2));
  const second = example('sales-board/sales-board.mjs', folder);
  await shows('0 北京 2 12.75', '3 北京 1 7.00', '4 Oslo 3 6.00');
  expect(first.errors + second.errors).toBe('');
});
