// Random chains of RDD operators, against the same steps on plain arrays.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { testSession } from '../session.js';

const text = JSON.stringify;
const sum = (values) => values.reduce((a, b) => a + b, 0);
const valuesAt = (pairs, key) => pairs.filter(([each]) => text(each) === text(key)).map(([, value]) => value);
const distinct = (elements) => [...new Map(elements.map((each) => [text(each), each])).values()];
const perKey = (pairs, f) => distinct(pairs.map(([key]) => key)).map((key) => [key, f(valuesAt(pairs, key), key)]);
const has = (elements, element) => elements.some((each) => text(each) === text(element));
const blend = ([a, b]) => ((a ?? -1) * 3 + (b ?? -2)) % 100;

function joined(left, right, keepsLeft, keepsRight) {
  return distinct([...left, ...right].map(([key]) => key)).flatMap((key) => {
    const orNull = (values, isKept) => (values.length === 0 && isKept ? [null] : values);
    const [ours, theirs] = [orNull(valuesAt(left, key), keepsRight), orNull(valuesAt(right, key), keepsLeft)];
    return ours.flatMap((a) => theirs.map((b) => [key, blend([a, b])]));
  });
}

/** Each takes pairs with whole-number values, another such collection and a number from 1 to 4, and gives pairs. */
const STEPS = {
  map: [
    (r, _, n) => r.map(([k, v]) => [v % n, text(k).length]),
    (a, _, n) => a.map(([k, v]) => [v % n, text(k).length]),
  ],
  filter: [(r, _, n) => r.filter(async ([, v]) => v % 4 !== n), (a, _, n) => a.filter(([, v]) => v % 4 !== n)],
  flatMap: [
    (r) =>
      r.flatMap(([k, v]) =>
        v % 2
          ? [
              [k, v],
              [[k], 1],
            ]
          : [],
      ),
    (a) =>
      a.flatMap(([k, v]) =>
        v % 2
          ? [
              [k, v],
              [[k], 1],
            ]
          : [],
      ),
  ],
  mapValues: [(r, _, n) => r.mapValues((v) => v + n), (a, _, n) => a.map(([k, v]) => [k, v + n])],
  flatMapValues: [
    (r) => r.flatMapValues((v) => [v, 0]),
    (a) =>
      a.flatMap(([k, v]) => [
        [k, v],
        [k, 0],
      ]),
  ],
  mapPartitions: [
    (r) =>
      r.mapPartitions(function* (all) {
        yield* all.reverse();
      }),
    (a) => a,
  ],
  glom: [(r) => r.glom().flatMap((all) => all.reverse()), (a) => a],
  distinct: [(r, _, n) => r.distinct(n), distinct],
  coalesce: [(r, _, n) => r.coalesce(n), (a) => a],
  repartition: [(r, _, n) => r.repartition(n), (a) => a],
  partitionBy: [(r, _, n) => r.partitionBy(n), (a) => a],
  cache: [(r) => r.cache(), (a) => a],
  sortBy: [
    (r, _, n) =>
      r
        .sortBy(([, v]) => v, n > 2, n)
        .values()
        .zipWithIndex(),
    (a, _, n) =>
      a
        .map(([, v]) => v)
        .sort((x, y) => (n > 2 ? x - y : y - x))
        .map((v, i) => [v, i]),
  ],
  zip: [(r) => r.keys().zip(r.values()), (a) => a],
  union: [(r, o) => r.union(o), (a, o) => [...a, ...o]],
  selfUnion: [(r) => r.union(r), (a) => [...a, ...a]],
  intersection: [(r, o) => r.intersection(o), (a, o) => distinct(a.filter((each) => has(o, each)))],
  subtract: [(r, o) => r.subtract(o), (a, o) => a.filter((each) => !has(o, each))],
  cartesian: [
    (r, o) =>
      r
        .cartesian(o.coalesce(2))
        .map(([a, b]) => [b[0], a[1]])
        .distinct(3),
    (a, o) => distinct(a.flatMap((x) => o.map((y) => [y[0], x[1]]))),
  ],
  reduceByKey: [(r) => r.reduceByKey((a, b) => a + b), (a) => perKey(a, sum)],
  foldByKey: [(r, _, n) => r.foldByKey(0, Math.max, n), (a) => perKey(a, (values) => Math.max(0, ...values))],
  groupByKey: [(r, _, n) => r.groupByKey(n).mapValues(sum), (a) => perKey(a, sum)],
  aggregateByKey: [
    (r) =>
      r
        .aggregateByKey(
          new Set(),
          (s, v) => s.add(v),
          (s, t) => new Set([...s, ...t]),
        )
        .mapValues((s) => s.size),
    (a) => perKey(a, (values) => new Set(values).size),
  ],
  combineByKey: [
    (r) =>
      r.combineByKey(
        () => 1,
        (c) => c + 1,
        (c, d) => c + d,
      ),
    (a) => perKey(a, (values) => values.length),
  ],
  join: [(r, o) => r.join(o).mapValues(blend), (a, o) => joined(a, o, false, false)],
  leftOuterJoin: [(r, o, n) => r.leftOuterJoin(o, n).mapValues(blend), (a, o) => joined(a, o, true, false)],
  rightOuterJoin: [(r, o) => r.rightOuterJoin(o).mapValues(blend), (a, o) => joined(a, o, false, true)],
  fullOuterJoin: [(r, o) => r.fullOuterJoin(o).mapValues(blend), (a, o) => joined(a, o, true, true)],
  cogroup: [
    (r, o) => r.cogroup(o, r).mapValues(([a, b, c]) => sum(a) + 2 * b.length + c.length),
    (a, o) => perKey([...a, ...o], (_, k) => sum(valuesAt(a, k)) + 2 * valuesAt(o, k).length + valuesAt(a, k).length),
  ],
};

const key = fc.constantFrom(0, 1, -7, 2.5, '1', '', '键', null, [1, 'a'], [[1], 'a'], { id: 1 });
const pairs = fc.array(fc.tuple(key, fc.nat(9)), { maxLength: 10 });
const small = fc.integer({ min: 1, max: 4 });
const chain = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), small), { maxLength: 5 });

describe.each([
  ['on the calling thread', {}, 120],
  ['on workers', { 'firesteel.scheduler.inline': false }, 60],
  ['with everything spilled', { 'spark.driver.memory': '1' }, 60],
])('%s', (_, settings, numRuns) => {
  const { sparkContext } = testSession(settings);
  test('a chain gives what arrays give, and gives it again', () =>
    fc.assert(
      fc.asyncProperty(pairs, pairs, small, chain, async (first, second, slices, steps) => {
        const other = sparkContext.parallelize(second, 2);
        const rdd = steps.reduce(
          (input, [name, n]) => STEPS[name][0](input, other, n),
          sparkContext.parallelize(first, slices),
        );
        const expected = steps.reduce((input, [name, n]) => STEPS[name][1](input, second, n), first);
        expect((await rdd.collect()).map((each) => text(each)).sort()).toEqual(
          expected.map((each) => text(each)).sort(),
        );
        expect(await rdd.values().sum()).toBe(sum(expected.map(([, value]) => value)));
      }),
      { seed: 11, numRuns },
    ));
});
