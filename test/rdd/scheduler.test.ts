import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { StorageLevel, TaskContext } from '../../src/index.js';
import { scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';

const scratch = scratchFolder();
const ON_WORKERS = { 'firesteel.scheduler.inline': false };

function eventsOf(spark) {
  const events = [];
  onTestFinished(spark.sparkContext.driver.scheduler.listen((event) => events.push(event)));
  return (kind) => events.filter((event) => event.kind === kind);
}

describe.each([
  ['the calling thread', {}],
  ['workers', ON_WORKERS],
])('on %s', (_, settings) => {
  const spark = testSession({ 'spark.master': 'local[2,3]', ...settings });
  const sc = spark.sparkContext;

  test('a failed task is tried again, and counts once', async () => {
    const seen = sc.longAccumulator();
    const flaky = sc.range(0, 100, 1, 4).map((n) => {
      seen.add(1);
      if (n === 60 && TaskContext.get().attemptNumber() < 2) throw new Error('not yet');
      return n;
    });
    expect([await flaky.sum(), seen.value]).toEqual([4950, 100]);
  });

  test('a task that keeps failing fails its job', async () => {
    const events = eventsOf(spark);
    const failing = sc.range(0, 4, 1, 4).map((n) => (n === 2 ? JSON.parse('{') : n));
    await expect(failing.count()).rejects.toMatchObject({
      errorClass: 'FAILED_EXECUTE_UDF',
      parameters: { partition: '2' },
    });
    expect(events('taskFailure').map(({ attempt }) => attempt)).toEqual([0, 1, 2]);
  });

  test('stages are cut at shuffles, and a later job reads a shuffle again', async () => {
    const events = eventsOf(spark);
    const sums = sc
      .range(0, 10, 1, 3)
      .keyBy((n) => n % 2)
      .reduceByKey((a, b) => a + b, 2);
    expect([await sums.collect(), await sums.count()]).toEqual([
      [
        [0, 20],
        [1, 25],
      ],
      2,
    ]);
    const [write, ...reads] = events('stageStart');
    expect([write, ...reads].map(({ taskCount }) => taskCount)).toEqual([3, 2, 2]);
    expect(reads.map(({ parentStageIds }) => parentStageIds)).toEqual([[write.stageId], [write.stageId]]);
  });
});

describe('with workers', () => {
  const spark = testSession({ 'spark.master': 'local[2,2]', ...ON_WORKERS });
  const sc = spark.sparkContext;

  test('a worker that dies in the middle of a shuffle is replaced', async () => {
    const events = eventsOf(spark);
    const seen = sc.longAccumulator();
    const marker = join(scratch, 'died');
    const pairs = sc.range(0, 40_000, 1, 4).map((n) => {
      seen.add(1);
      if (n === 25_000 && !existsSync(marker)) {
        writeFileSync(marker, '');
        process.exit(1);
      }
      return [n % 2, 1];
    });
    expect([
      await pairs
        .groupByKey(2)
        .mapValues((ones) => ones.length)
        .collect(),
      seen.value,
    ]).toEqual([
      [
        [0, 20_000],
        [1, 20_000],
      ],
      40_000,
    ]);
    expect(events('taskFailure').map(({ error }) => error)).toEqual([expect.stringContaining('worker thread died')]);
  });

  test('cancelling ends even a closure that never returns', async () => {
    sc.setJobGroup('endless');
    const endless = sc.range(2).foreach(() => {
      for (;;);
    });
    sc.clearJobGroup();
    setTimeout(() => sc.cancelJobGroup('endless'), 100);
    await expect(endless).rejects.toMatchObject({ errorClass: 'SPARK_JOB_CANCELLED' });
    expect(await sc.range(5).count()).toBe(5);
  });
});

describe.each([
  ['FIFO', 'aaaabb'],
  ['FAIR', 'aababa'],
])('%s scheduling', (mode, order) => {
  const spark = testSession({ 'spark.master': 'local[1]', 'spark.scheduler.mode': mode, ...ON_WORKERS });
  test(`starts the tasks of two jobs as ${order}`, async () => {
    const events = eventsOf(spark);
    const sizeOf = (slices) => spark.sparkContext.range(0, 8, 1, slices).cache().count();
    await Promise.all([sizeOf(4), sizeOf(2)]);
    const caching = events('stageStart')
      .slice(0, 2)
      .map(({ stageId }) => stageId);
    expect(
      events('taskStart')
        .flatMap(({ stageId }) => 'ab'[caching.indexOf(stageId)] ?? [])
        .join(''),
    ).toBe(order);
  });
});

describe('with little memory', () => {
  const spill = join(scratch, 'spill');
  const { sparkContext: sc } = testSession({ 'spark.driver.memory': '1m', 'spark.local.dir': spill });

  /** 320 KB in 10 partitions, so that two do not fit in the half of the budget that is for blocks. */
  function persisted(level) {
    const computed = sc.longAccumulator();
    const rdd = sc.range(0, 10, 1, 10).map((n) => computed.add(1) ?? String(n).repeat(32_000));
    return { rdd: rdd.persist(level), computed };
  }

  test.each([
    [StorageLevel.MEMORY_ONLY, 14],
    [StorageLevel.MEMORY_AND_DISK, 10],
    [StorageLevel.DISK_ONLY, 10],
  ])('%s computes %i partitions when another RDD crowds it out', async (level, expected) => {
    const [first, second] = [persisted(level), persisted(level)];
    for (const { rdd } of [first, first, second]) await rdd.count();
    expect(await first.rdd.map((text) => text[0]).collect()).toEqual([...'0123456789']);
    expect(first.computed.value).toBe(expected);
    for (const { rdd } of [first, second]) rdd.unpersist();
    await first.rdd.count();
    expect(first.computed.value).toBe(expected + 10);
  });

  test('spilling leaves no file to be seen', async () => {
    const sorted = sc.range(50_000).sortBy((n) => -n);
    expect([await sorted.take(2), await sorted.count(), readdirSync(spill)]).toEqual([[49_999, 49_998], 50_000, []]);
  });
});
