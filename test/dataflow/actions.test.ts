import { expect, test } from 'vitest';
import { HashPartitioner, Partitioner, RangePartitioner } from '../../src/index.js';
import { testSession } from '../session.js';

const { sparkContext: sc } = testSession();
const digits = sc.parallelize([5, 3, 8, 1, 9, 2, 3], 3);
const scores = sc.parallelize(
  [
    ['a', 1],
    ['b', 2],
    ['a', 3],
  ],
  2,
);

test('summaries', async () => {
  expect([await digits.count(), await digits.first(), await digits.take(4)]).toEqual([7, 5, [5, 3, 8, 1]]);
  expect([await digits.top(2), await digits.takeOrdered(3), await digits.max((n) => -n)]).toEqual([
    [9, 8],
    [1, 2, 3],
    1,
  ]);
  expect([await digits.reduce(Math.min), await digits.sum(), await digits.mean()]).toEqual([1, 31, 31 / 7]);
  expect((await digits.stats()).variance).toBeCloseTo(193 / 7 - (31 / 7) ** 2, 12);
  expect(await digits.countByValue()).toEqual(
    new Map([
      [5, 1],
      [3, 2],
      [8, 1],
      [1, 1],
      [9, 1],
      [2, 1],
    ]),
  );
  expect([await scores.countByKey(), await scores.lookup('a')]).toEqual([
    new Map([
      ['a', 2],
      ['b', 1],
    ]),
    [1, 3],
  ]);
});

test('the zero is used once per partition, and once more to merge them', async () => {
  expect(await digits.fold(10, (a, b) => a + b)).toBe(31 + 4 * 10);
  const zero = [];
  expect(
    await digits.aggregate(
      zero,
      (all, n) => all.push(n) && all,
      (a, b) => a.push(...b) && a,
    ),
  ).toEqual([5, 3, 8, 1, 9, 2, 3]);
  expect(zero).toEqual([]);
});

test('an empty RDD', async () => {
  const empty = sc.emptyRDD();
  expect([await empty.isEmpty(), await empty.getNumPartitions(), await empty.distinct().collect()]).toEqual([
    true,
    0,
    [],
  ]);
  await expect(empty.reduce(Math.max)).rejects.toThrow('needs an RDD that is not empty');
});

test('take computes only the partitions that it needs', async () => {
  const broken = sc.range(0, 100, 1, 10).map((n) => (n < 10 ? n : n.no.such));
  expect(await broken.take(3)).toEqual([0, 1, 2]);
});

test('samples follow their seed and their size', async () => {
  const many = sc.range(10_000);
  expect(await many.sample(false, 0.1, 3).collect()).toEqual(await many.sample(false, 0.1, 3).collect());
  expect(Math.abs((await many.sample(false, 0.1, 3).count()) - 1000)).toBeLessThan(150);
  expect(Math.abs((await many.sample(true, 2, 3).count()) - 20_000)).toBeLessThan(700);
  expect(new Set(await many.takeSample(false, 50, 3)).size).toBe(50);
  expect([(await digits.takeSample(true, 20)).length, (await digits.takeSample(false, 20)).length]).toEqual([20, 7]);
  const [a, b] = many.randomSplit([3, 1], 5);
  expect(
    await a
      .union(b)
      .sortBy((n) => n)
      .collect(),
  ).toEqual(await many.collect());
});

test("elements go to the partitions that Spark's Scala API gives them", async () => {
  expect(await sc.parallelize([1, 2, 3, 4, 5], 3).glom().collect()).toEqual([[1], [2, 3], [4, 5]]);
  expect(await sc.range(0, 6, 1, 6).coalesce(4).glom().collect()).toEqual([[0], [1, 2], [3], [4, 5]]);
  // Java's hash codes are 99162322, -7, 0 and 1073217536.
  expect(['hello', -7, null, 1.5].map((key) => new HashPartitioner(5).getPartition(key))).toEqual([2, 3, 0, 1]);
});

test('keys compare by value', async () => {
  const keys = [
    new Date(5),
    new Date(5),
    { a: 1, b: [2] },
    { b: [2], a: 1 },
    ['1'],
    [1],
    Number.NaN,
    Number.NaN,
    0,
    -0,
  ];
  expect(await sc.parallelize(keys, 4).distinct().count()).toBe(6);
});

test('custom and range partitioners', async () => {
  class ByLength extends Partitioner {
    numPartitions = 2;
    getPartition(key) {
      return key.length - 1;
    }
  }
  const words = sc.parallelize(['bb', 'a', 'dd', 'c']).keyBy((word) => word);
  expect(await words.partitionBy(new ByLength()).keys().glom().collect()).toEqual([
    ['a', 'c'],
    ['bb', 'dd'],
  ]);
  expect(await words.partitionBy(new RangePartitioner(2, words)).keys().glom().collect()).toEqual([
    ['bb', 'a'],
    ['dd', 'c'],
  ]);
  await expect(
    words
      .map(([k]) => [`${k}!!`, 1])
      .partitionBy(new ByLength())
      .count(),
  ).rejects.toThrow('gave the number');
});

test('a known partitioner saves the shuffle', async () => {
  const placed = scores.partitionBy(4).mapValues((n) => n);
  const kinds = async (rdd) => (await rdd.dependencies()).map(({ kind }) => kind);
  expect(await kinds(placed.cogroup(scores))).toEqual(['narrow', 'shuffle']);
  expect(await kinds(placed.reduceByKey(Math.max))).toEqual(['narrow']);
  expect(await kinds(placed.map((pair) => pair).reduceByKey(Math.max))).toEqual(['shuffle']);
  expect((await placed.toDebugString()).replace(/\[\d+\]/g, '')).toBe(
    '(4) mapValues\n |  partitionBy\n +-(2) parallelize',
  );
});

test('pipe', async () => {
  const upper = 'process.stdin.on("data", (d) => process.stdout.write(String(d).toUpperCase()))';
  expect(await scores.pipe([process.execPath, '-e', upper]).collect()).toEqual(['(A,1)', '(B,2)', '(A,3)']);
  await expect(scores.pipe([process.execPath, '-e', 'process.exit(3)']).count()).rejects.toThrow('status 3');
  await expect(scores.pipe('no-such-program').count()).rejects.toThrow('did not start');
});

test('misuse is refused by name', async () => {
  expect(() => scores.reduceByKey(async (a, b) => a + b)).toThrow('cannot be async');
  await expect(digits.groupByKey().count()).rejects.toThrow('[key, value] pairs');
  await expect(digits.flatMap((n) => -n).count()).rejects.toThrow('must return an array');
  await expect(digits.zip(sc.range(0, 6, 1, 3)).count()).rejects.toThrow('on one side of a zip');
  await expect(
    sc
      .parallelize([1, 'a'])
      .sortBy((each) => each)
      .count(),
  ).rejects.toThrow('have no order');
});

test('a sample by key, and the other spellings of reduce', async () => {
  const pairs = sc.range(30_000).keyBy((n) => n % 3);
  const counts = await pairs
    .sampleByKey(
      false,
      new Map([
        [0, 1],
        [1, 0.25],
      ]),
      7,
    )
    .countByKey();
  expect([counts.get(0), counts.has(2)]).toEqual([10_000, false]);
  expect((counts.get(1) ?? 0) / 10_000).toBeCloseTo(0.25, 1);
  const add = (a: number, b: number): number => a + b;
  expect([await digits.treeReduce(add), await digits.treeAggregate(0, add, add)]).toEqual([31, 31]);
  expect(await scores.reduceByKeyLocally(add)).toEqual(
    new Map([
      ['a', 4],
      ['b', 2],
    ]),
  );
});
