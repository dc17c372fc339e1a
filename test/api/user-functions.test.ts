import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { Aggregator, functions as F, SparkSession, Window } from '../../src/index.js';
import { testSession } from '../session.js';

const MODULE = fileURLToPath(new URL('shouting.mjs', import.meta.url));

class Tally {
  sum = 0;
  count = 0;
  get mean(): number {
    return this.sum / this.count;
  }
}

class Mean extends Aggregator<number, Tally, number> {
  override readonly returnType = 'double';
  zero(): Tally {
    return new Tally();
  }
  reduce(tally: Tally, value: number): Tally {
    return Object.assign(tally, { sum: tally.sum + value, count: tally.count + 1 });
  }
  merge(a: Tally, b: Tally): Tally {
    return Object.assign(a, { sum: a.sum + b.sum, count: a.count + b.count });
  }
  finish(tally: Tally): number {
    return tally.mean;
  }
}

describe.each([true, false])('inline: %s', (inline) => {
  const spark = testSession({ 'firesteel.scheduler.inline': inline });
  const ids = spark.range(0, 6, 1, 3);
  const rows = (text: string): Promise<unknown[][]> => spark.sql(text).collectArrays();

  test('a function gets JavaScript values, NULL among them, and its captured variables', async () => {
    const separator = '|';
    const joined = F.udf((...args: unknown[]) => args.map((arg) => JSON.stringify(arg)).join(separator));
    const input = spark.sql("SELECT 1L a, NULL b, 1.50 c, date'2024-01-31' d, named_struct('x', array(1)) e");
    expect(await input.select(joined('a', 'b', 'c', 'd', 'e')).collect()).toEqual([
      { 'UDF(a, b, c, d, e)': '1|null|"1.50"|"2024-01-31"|{"x":[1]}' },
    ]);
  });

  test('two functions of one name and the same arguments stay two', async () => {
    const [a, b] = [1, 2].map((step) => F.udf((id: number) => id + step, 'int'));
    expect(await ids.limit(1).select(a('id'), b('id')).collectArrays()).toEqual([[1, 2]]);
  });

  test('it runs in the tasks for every row, even when its arguments are constant', async () => {
    const calls = spark.sparkContext.longAccumulator();
    spark.udf.register('counted', (text: string) => calls.add(1) ?? text);
    expect(await rows("SELECT DISTINCT counted('x') FROM range(5)")).toEqual([['x']]);
    expect(Number(calls.value)).toBe(5);
  });

  test('a nondeterministic function is called once for each use', async () => {
    const random = F.udf(() => Math.random(), 'double').asNondeterministic();
    expect(await ids.where(random().equalTo(random())).count()).toBe(0);
  });

  test('a registered function hides the built-in one, and no rule takes it for that', async () => {
    const own = spark.newSession();
    own.udf.register('isnotnull', (value: unknown) => value === null, 'boolean');
    expect(await own.sql('SELECT * FROM VALUES 1, NULL t(a) WHERE isnotnull(a)').collectArrays()).toEqual([[null]]);
    expect(await rows('SELECT isnotnull(1)')).toEqual([[true]]);
  });

  test('failures name their cause', async () => {
    const failure = (f: (id: number) => unknown, type: string) => ids.select(F.udf(f, type)('id')).collect();
    await expect(failure((id) => id + 0.5, 'int')).rejects.toMatchObject({ errorClass: 'INVALID_EXTERNAL_TYPE' });
    await expect(failure(() => 128, 'tinyint')).rejects.toMatchObject({ errorClass: 'INVALID_EXTERNAL_TYPE' });
    await expect(failure((id) => Promise.resolve({ id }), 'id INT')).rejects.toThrow('mapPartitions');
    await expect(failure(() => JSON.parse('{'), 'int')).rejects.toMatchObject({ errorClass: 'FAILED_EXECUTE_UDF' });
    expect(() => F.udf(async () => 1)).toThrow('mapPartitions');
  });

  test("an aggregator's buffers keep their class through a shuffle", async () => {
    spark.udf.register('my_mean', F.udaf(new Mean()));
    expect(await rows('SELECT id % 2 k, my_mean(id) FROM range(0, 6, 1, 3) GROUP BY k ORDER BY k')).toEqual([
      [0, 2],
      [1, 3],
    ]);
    expect(await rows('SELECT my_mean(DISTINCT id div 5), my_mean(id) FILTER (WHERE id > 3) FROM range(6)')).toEqual([
      [0.5, 4.5],
    ]);
    const moving = F.udaf(new Mean())('id').over(Window.orderBy('id').rowsBetween(-1, 0));
    expect((await ids.select(moving).collectArrays()).flat()).toEqual([0, 0.5, 1.5, 2.5, 3.5, 4.5]);
  });

  test('toColumn takes the elements of a Dataset', async () => {
    const numbers = spark.createDataset([1, 2, 6]);
    expect(await numbers.select(new Mean().toColumn().as('mean')).collect()).toEqual([{ mean: 3 }]);
    const byParity = numbers.groupByKey((n) => n % 2).agg(new Mean().toColumn().as('mean'));
    expect(await byParity.orderBy('key').collect()).toEqual([
      [0, 4],
      [1, 1],
    ]);
    expect(await byParity.columns()).toEqual(['key', 'mean']);
  });

  test('CREATE FUNCTION loads an export, and a stored one serves later sessions', async () => {
    await spark.sql(`CREATE TEMPORARY FUNCTION shout AS 'shout' USING FILE '${MODULE}'`);
    await spark.sql(`CREATE FUNCTION twice AS 'twice' USING FILE '${MODULE}'`);
    await spark.sql(`CREATE FUNCTION longest AS 'Longest' USING FILE '${MODULE}'`);
    expect(await rows("SELECT shout(longest(s)) FROM VALUES 'a', 'abc', 'ab' t(s)")).toEqual([['ABC!']]);
    const later = SparkSession.builder()
      .config('spark.sql.warehouse.dir', spark.conf.get('spark.sql.warehouse.dir'))
      .create();
    expect(await later.sql('SELECT twice(21)').collectArrays()).toEqual([[42]]);
    await expect(later.sql("SELECT shout('a')")).rejects.toMatchObject({ errorClass: 'UNRESOLVED_ROUTINE' });
    await later.stop();
    await spark.sql('DROP FUNCTION twice');
    await expect(rows('SELECT twice(21)')).rejects.toMatchObject({ errorClass: 'UNRESOLVED_ROUTINE' });
  });

  test.each([
    [`AS 'absent' USING FILE '${MODULE}'`, 'CANNOT_LOAD_FUNCTION_CLASS'],
    ["AS 'shout' USING FILE 'absent.mjs'", 'CANNOT_LOAD_FUNCTION_CLASS'],
    ["AS 'com.example.Shout' USING JAR 'a.jar'", 'NOT_IMPLEMENTED'],
  ])('CREATE FUNCTION f %s fails', async (rest, errorClass) => {
    await expect(spark.sql(`CREATE FUNCTION f ${rest}`)).rejects.toMatchObject({ errorClass });
  });
});
