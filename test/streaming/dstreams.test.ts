import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { type DStream, ManualClock, Seconds, StreamingContext } from '../../src/index.js';
import { folderWith } from '../datasource/tables.js';
import { testSession } from '../session.js';
import { lineServer } from './line-server.js';

const spark = testSession();
const plus = (a: number, b: number) => a + b;
const minus = (a: number, b: number) => a - b;
const ones = (words: DStream<string>) => words.map((word): [string, number] => [word, 1]);
const total = (values: number[], sum = 0) => values.reduce(plus, sum);

function context(session = spark, clock = new ManualClock()) {
  const ssc = new StreamingContext(session.sparkContext, Seconds(1), { clock });
  onTestFinished(() => ssc.stop(false));
  return { ssc, clock };
}

/** Each batch as its second and its sorted elements. */
function recorded(stream: DStream<unknown>): string[] {
  const batches: string[] = [];
  stream.foreachRDD(async (rdd, time) =>
    batches.push(`${time / 1000}: ${(await rdd.collect()).map(String).sort().join(' ')}`),
  );
  return batches;
}

describe.each([
  ['on the calling thread', spark],
  ['on workers', testSession({ 'firesteel.scheduler.inline': false })],
])('%s', (_, session) => {
  const WORDS = ['a a b', 'b c', '', 'a'];
  test.each<[string, (words: DStream<string>) => DStream<unknown>, string[]]>([
    ['count', (words) => words.count(), ['1: 3', '2: 2', '3: 0', '4: 1']],
    ['reduce', (words) => words.map(() => 2).reduce(plus), ['1: 6', '2: 4', '3: ', '4: 2']],
    ['window', (words) => words.window(Seconds(2)), ['1: a a b', '2: a a b b c', '3: b c', '4: a']],
    ['a window that slides slowly', (words) => words.window(Seconds(3), Seconds(2)), ['2: a a b b c', '4: a b c']],
    ['a window with gaps', (words) => words.window(Seconds(1), Seconds(2)), ['2: b c', '4: a']],
    [
      'a window of windows',
      (words) => words.countByWindow(Seconds(2), Seconds(2)).window(Seconds(4)),
      ['2: 5', '4: 1 5'],
    ],
    [
      'reduceByWindow',
      (words) => words.map(() => 2).reduceByWindow(plus, minus, Seconds(3)),
      ['1: 6', '2: 10', '3: 10', '4: 6'],
    ],
    [
      'countByValueAndWindow',
      (words) => words.countByValueAndWindow(Seconds(2)),
      ['1: a,2 b,1', '2: a,2 b,2 c,1', '3: b,1 c,1', '4: a,1'],
    ],
    [
      'an inverse leaves zeros',
      (words) => ones(words).reduceByKeyAndWindow(plus, minus, Seconds(2)),
      ['1: a,2 b,1', '2: a,2 b,2 c,1', '3: a,0 b,1 c,1', '4: a,1 b,0 c,0'],
    ],
    [
      'an inverse with a filter',
      (words) => ones(words).reduceByKeyAndWindow(plus, minus, Seconds(2), Seconds(2), 2, ([, n]) => n > 0),
      ['2: a,2 b,2 c,1', '4: a,1'],
    ],
    [
      'updateStateByKey forgets a key',
      (words) =>
        ones(words).updateStateByKey<string, number, number>((values, sum) =>
          sum === 1 && values.length === 0 ? null : total(values, sum),
        ),
      ['1: a,2 b,1', '2: a,2 b,2 c,1', '3: a,2 b,2', '4: a,3 b,2'],
    ],
    [
      'two streams',
      (words) =>
        words
          .cache()
          .countByValue()
          .leftOuterJoin(ones(words.filter((word) => word === 'b')))
          .union(words.count()),
      ['1: 3 a,2, b,1,1', '2: 2 b,1,1 c,1,', '3: 0', '4: 1 a,1,'],
    ],
    [
      'transform',
      (words) => words.transform((rdd, time) => rdd.sortBy((word) => word).map((word) => word + time)),
      ['1: a1000 a1000 b1000', '2: b2000 c2000', '3: ', '4: a4000'],
    ],
  ])('%s', async (_name, build, expected) => {
    const { ssc, clock } = context(session);
    const queue = WORDS.map((line) => session.sparkContext.parallelize(line.split(' ').filter(Boolean)));
    const batches = recorded(build(ssc.queueStream(queue)));
    await ssc.start();
    await clock.advance(4000);
    await ssc.awaitTerminationOrTimeout(0);
    expect(batches).toEqual(expected);
  });
});

test('an empty queue gives empty batches', async () => {
  const { ssc, clock } = context();
  const words = ssc.queueStream<string>([]);
  const batches = recorded(
    words
      .countByValue()
      .join(ones(words))
      .transform((rdd) => rdd.sortByKey()),
  );
  await ssc.start();
  await clock.advance(1000);
  expect(batches).toEqual(['1: ']);
});

test('lineage does not grow', async () => {
  const { ssc, clock } = context();
  const lengths = new Set<number>();
  ones(ssc.queueStream([], true, spark.sparkContext.parallelize(['a'])))
    .updateStateByKey<string, number, number>(total)
    .reduceByKeyAndWindow(plus, minus, Seconds(3))
    .foreachRDD(async (rdd) => lengths.add((await rdd.toDebugString()).split('\n').length));
  await ssc.start();
  await clock.advance(10_000);
  expect(lengths.size).toBe(1);
});

test('a socket reconnects, keeps to its rate, and is drained by a graceful stop', async () => {
  const server = await lineServer();
  const session = spark.newSession();
  session.conf.set('spark.streaming.receiver.maxRate', 2);
  const { ssc, clock } = context(session);
  const batches = recorded(ssc.socketTextStream('127.0.0.1', server.port));
  await ssc.start();
  const tea = Buffer.from('茶');
  await server.serve('a\r\n', tea.subarray(0, 1), tea.subarray(1), '\nb');
  await clock.advance(1000);
  await server.serve('c\nd\n');
  await ssc.stop(false, true);
  expect(batches).toEqual(['1: a 茶', '2: b c', '3: d']);
});

test('print', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const { ssc, clock } = context();
  ones(ssc.queueStream([spark.sparkContext.parallelize(['a', 'b', 'c'])])).print(2);
  await ssc.start();
  await clock.advance(1000);
  expect(log.mock.calls).toEqual([[`${'-'.repeat(43)}\nTime: 1000 ms\n${'-'.repeat(43)}\n(a,1)\n(b,1)\n...\n`]]);
});

class Tally {
  constructor(readonly sum: number) {}
  plus(values: number[]) {
    return new Tally(this.sum + values.length);
  }
}

test('getOrCreate repeats a failed batch, keeps state, and refuses another graph', async () => {
  const [input, output, checkpoint] = [folderWith({ 'old.txt': 'x' }), folderWith(), folderWith()];
  const clock = new ManualClock();
  const start = async (failsAt?: number, length = 2) => {
    const setUp = () => {
      const { ssc } = context(spark, clock);
      const sums = ones(ssc.textFileStream(input).window(Seconds(length)))
        .updateStateByKey<string, number, Tally>((values, tally = new Tally(0)) => tally.plus(values))
        .mapValues(({ sum }) => sum);
      sums.repartition(1).saveAsTextFiles(join(output, 'sums'), 'txt');
      sums.foreachRDD((_, time) => time === failsAt && Promise.reject(new Error('the disk is full')));
      return ssc;
    };
    const ssc = await StreamingContext.getOrCreate(checkpoint, setUp, { classes: [Tally] });
    await ssc.start();
    return ssc;
  };
  const failed = expect((await start(2000)).awaitTermination()).rejects.toThrow(/STREAM_FAILED.*the disk is full/);
  for (const name of ['1.txt', '2.txt', '3.txt']) {
    writeFileSync(join(input, name), 'a');
    await clock.advance(1000);
  }
  await failed;
  await expect(start(undefined, 3)).rejects.toThrow(/different stream.*window of 2000 ms.*window of 3000 ms/);
  await start();
  await clock.advance(1000);
  const saved = readdirSync(output).map((name) => `${name} ${readFileSync(join(output, name, 'part-00000'))}`);
  expect(saved).toEqual([
    'sums-1000.txt (a,1)\n',
    'sums-2000.txt (a,3)\n',
    'sums-3000.txt (a,5)\n',
    'sums-4000.txt (a,6)\n',
  ]);
});

test('mistakes are named', async () => {
  const { ssc } = context();
  const words = ssc.queueStream<string>([]);
  expect(() => words.window('1500 milliseconds')).toThrow('multiples');
  expect(() => words.window(5 as never)).toThrow('CANNOT_PARSE_INTERVAL');
  expect(() => words.union(words.window(Seconds(2), Seconds(2)))).toThrow('slides as often');
  await expect(ssc.start()).rejects.toThrow('No DStream has an output');
  words.print();
  await ssc.start();
  expect(() => words.count()).toThrow('cannot be changed');
});
