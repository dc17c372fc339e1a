import { describe, expect, test } from 'vitest';
import { type Column, type DataFrame, functions as F } from '../../src/index.js';
import { scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';

class Person {
  readonly name: string;
  readonly age: number;
  constructor(name: string, age: number) {
    this.name = name;
    this.age = age;
  }
  get isAdult(): boolean {
    return this.age >= 18;
  }
}

const PEOPLE = [new Person('Ann', 31), new Person('Bo', 12), new Person('Cy', 31)];
const scratch = scratchFolder();

describe.each([true, false])('inline: %s', (inline) => {
  const spark = testSession({ 'firesteel.scheduler.inline': inline });
  const sc = spark.sparkContext;
  const people = spark.createDataset(PEOPLE);

  test('elements keep their class and their form through relational operators', async () => {
    expect(
      await people
        .filter((person) => person.isAdult)
        .orderBy('name')
        .collect(),
    ).toStrictEqual([PEOPLE[0], PEOPLE[2]]);
    expect(
      await people
        .orderBy('age')
        .map((person) => person.isAdult)
        .collect(),
    ).toEqual([false, true, true]);
    const nested = sc.parallelize(PEOPLE, 2).map((person) => [[person.name, 1n], [person]]);
    expect(await nested.toDS().where('_2[0].age < 18').collect()).toStrictEqual([[['Bo', 1n], [PEOPLE[1]]]]);
    expect(await people.toDF().as(Person).first()).toStrictEqual(PEOPLE[0]);
    expect(
      await people
        .select('name')
        .as(String)
        .flatMap((name) => [...name])
        .where("value < 'a'")
        .collect(),
    ).toEqual(['A', 'B', 'C']);
  });

  test('the schema of an RDD comes from its first elements', async () => {
    const rows = sc.parallelize([{ n: 1, x: 1, at: new Date(0), m: new Map([['k', true]]) }, { x: 0.5 }]).toDF();
    expect((await rows.schema()).catalogString).toBe('struct<n:bigint,x:double,at:timestamp,m:map<string,boolean>>');
    expect(await sc.range(3).toDF('n').agg(F.sum('n')).collectArrays()).toEqual([[3]]);
  });

  test.each([{ n: 0.5 }, { n: 1, more: 1 }, null])('a later element such as %j is an error', async (last) => {
    const rows = sc.range(0, 3000, 1, 2).map((n) => (n < 2999 ? { n } : last));
    await expect(rows.toDF().collect()).rejects.toThrow(/INVALID_EXTERNAL_TYPE.*Pass a schema/);
  });

  test('bad data fails at the call', () => {
    expect(() => spark.createDataFrame([{ a: 1 }, { a: 'x' }])).toThrow('`a` mixes number and string');
    expect(() => spark.createDataFrame([[1, 2]], 'a INT')).toThrow('INVALID_EXTERNAL_TYPE');
    expect(() => spark.createDataFrame([[null]], 'a INT NOT NULL')).toThrow('NOT_NULL_ASSERT_VIOLATION');
    expect(() => spark.createDataFrame([])).toThrow('Pass a schema');
  });

  test('a query and an RDD can be built on each other, again and again', async () => {
    const counts = spark.range(0, 100, 1, 4).groupBy(F.expr('id % 3').as('k')).count();
    const doubled = counts.rdd.map(({ k, count }) => [k, count * 2]).toDF('k', 'n');
    await doubled.createOrReplaceTempView('doubled');
    const again = spark
      .sql('SELECT a.n + b.n total FROM doubled a JOIN doubled b USING (k)')
      .rdd.map((row) => row.total);
    expect([await again.sum(), await again.count(), await counts.rdd.count()]).toEqual([400, 3, 3]);
  });

  test('partitions', async () => {
    const sizes = spark
      .range(0, 8, 1, 4)
      .coalesce(2)
      .mapPartitions((rows) => [rows.map(({ id }) => id).join('')]);
    expect(await sizes.collect()).toEqual(['0123', '4567']);
    expect(await people.repartition(5).rdd.getNumPartitions()).toBe(5);
    const seen = sc.collectionAccumulator<number>();
    await spark.range(0, 5, 1, 2).foreachPartition(async (rows) => seen.add(rows.length));
    expect(seen.value.toSorted()).toEqual([2, 3]);
  });

  test('groupByKey', async () => {
    const byAge = people.groupByKey((person) => person.age);
    expect(await byAge.count().orderBy('key').toDF().collect()).toEqual([
      { key: 12, 'count(1)': 1 },
      { key: 31, 'count(1)': 2 },
    ]);
    const last = byAge.reduceGroups((a, b) => (a.name > b.name ? a : b));
    expect(await last.orderBy('key').collect()).toStrictEqual([
      [12, PEOPLE[1]],
      [31, PEOPLE[2]],
    ]);
    expect((await byAge.mapGroups((age, group) => age * group.length).collect()).sort()).toEqual([12, 62]);
    expect(
      (
        await byAge
          .mapValues(({ name }) => name)
          .flatMapGroups((_, names) => names)
          .collect()
      ).sort(),
    ).toEqual(['Ann', 'Bo', 'Cy']);
    expect(await people.map(({ age }) => age).reduce((a, b) => a + b)).toBe(74);
  });

  test('a cached Dataset and a checkpoint compute their rows once', async () => {
    const calls = sc.longAccumulator();
    const counted = () => spark.range(4).map(({ id }) => calls.add(1) ?? id, 'bigint');
    const cached = counted().cache();
    expect([await cached.collect(), await cached.count(), Number(calls.value)]).toEqual([[0, 1, 2, 3], 4, 4]);
    sc.setCheckpointDir(scratch);
    const saved = await counted().checkpoint();
    expect([await saved.collect(), await saved.count(), Number(calls.value)]).toEqual([[0, 1, 2, 3], 4, 8]);
  });
});

describe('on the calling thread', () => {
  const spark = testSession();

  test('Arrow tables go out and come back', async () => {
    const rows = spark.sql("SELECT id, array(string(id)) a, 1.25 d, date'2024-01-31' day FROM range(3)");
    const table = await rows.toArrow();
    expect([...(table.getChild('id') ?? [])]).toEqual([0n, 1n, 2n]);
    expect(await spark.createDataFrame(table).collect()).toEqual(await rows.collect());
  });

  test('tail and head', async () => {
    const ids = spark.range(0, 10, 1, 3).as(Number);
    expect(await Promise.all([0, 1, 3, 20].map(async (count) => (await ids.tail(count)).join('')))).toEqual([
      '',
      '9',
      '789',
      '0123456789',
    ]);
    expect([await ids.head(), await ids.head(2)]).toEqual([0, [0, 1]]);
  });

  test('a sample with replacement repeats rows as a Poisson distribution does', async () => {
    const copies = spark.range(20_000).sample(true, 2, 1).groupBy('id').count();
    const [[total, chosen]] = await copies.agg(F.sum('count'), F.count('id')).collectArrays();
    expect(total / 20_000).toBeCloseTo(2, 1);
    expect(chosen / 20_000).toBeCloseTo(1 - Math.exp(-2), 1);
  });

  test('freqItems', async () => {
    const rows = spark.createDataFrame(
      [
        [1, null],
        [1, null],
        [2, 'x'],
      ],
      ['a', 'b'],
    );
    expect(await rows.stat.freqItems(['a', 'b'], 0.5).collect()).toEqual([{ a_freqItems: [1], b_freqItems: [null] }]);
  });

  test('a new session shares tables, global views and the cache, and nothing else', async () => {
    const other = spark.newSession();
    spark.conf.set('mine', 1);
    await spark.range(1).createOrReplaceTempView('own');
    await spark.range(2).createOrReplaceGlobalTempView('shared');
    await spark.range(3).write.saveAsTable('stored');
    spark.table('stored').cache();
    expect([await other.table('global_temp.shared').count(), await other.table('stored').isCached()]).toEqual([
      2,
      true,
    ]);
    expect(other.conf.get('mine', 'unset')).toBe('unset');
    await expect(other.table('own').count()).rejects.toMatchObject({ errorClass: 'TABLE_OR_VIEW_NOT_FOUND' });
  });
});

describe('a long chain of withColumn', () => {
  const spark = testSession({ 'firesteel.scheduler.inline': false });
  const chain = (start: DataFrame, length: number, step: (index: number) => [string, Column]): DataFrame =>
    Array.from({ length }, (_, index) => step(index + 1)).reduce((frame, added) => frame.withColumn(...added), start);
  const start = spark.range(1, 2).toDF('c0');

  test('fits on the stack', { timeout: 60_000 }, async () => {
    expect((await chain(start, 1000, (i) => [`c${i}`, F.col(`c${i - 1}`).plus(1)]).first())?.c1000).toBe(1001);
    expect(await chain(start, 1000, (i) => ['c0', F.col('c0').plus(i)]).collect()).toEqual([{ c0: 500_501 }]);
    expect(await chain(start, 40, () => ['c0', F.expr('c0 + c0')]).collect()).toEqual([{ c0: 2 ** 40 }]);
  });

  test('draws a random value once, and finds a cached link and its columns', async () => {
    const copies = chain(start.withColumn('c0', F.rand()), 40, (i) => [`c${i}`, F.col(`c${i - 1}`)]).cache();
    const longer = chain(copies, 40, () => ['c0', F.col('c0').plus(1)]).where(copies.col('c0').lt(1));
    expect(await longer.explainString()).toContain('InMemoryRelation');
    expect((await longer.first())?.c40).toBe((await copies.first())?.c0);
  });
});
