// The radix sort, against JavaScript's stable sort over the order of values.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { vectorFrom } from '../../src/columnar/builder.js';
import { ASCENDING } from '../../src/columnar/ordering.js';
import { sortedRows } from '../../src/columnar/sort/sorted-rows.js';
import { dictionaryVector } from '../../src/columnar/vector.js';
import { arrayType, BIGINT, BINARY, DOUBLE, INT, STRING } from '../../src/types/data-type.js';
import { comparatorFor } from '../../src/types/ordering.js';

const text = fc.string({ unit: fc.constantFrom('\0', 'a', 'b', 'é', '\uffff', '😀'), maxLength: 7 });
const VALUES = [
  [INT, fc.oneof(fc.integer(), fc.integer({ min: -3, max: 3 }))],
  [
    BIGINT,
    fc.oneof(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), fc.bigInt({ min: -(2n ** 33n), max: 2n ** 33n })),
  ],
  [DOUBLE, fc.oneof(fc.double(), fc.constantFrom(0, -0, Number.NaN, Infinity, -Infinity))],
  [{ kind: 'decimal', precision: 38, scale: 0 }, fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n })],
  [STRING, text],
  [BINARY, fc.uint8Array({ maxLength: 9 })],
  [arrayType(INT, true), fc.array(fc.integer({ min: 0, max: 2 }), { maxLength: 2 })],
];

/** A column draws its rows from a pool, so that a small pool makes ties for the next column to break. */
const column = (length) =>
  fc.constantFrom(...VALUES).chain(([type, value]) =>
    fc.record({
      type: fc.constant(type),
      pool: fc.array(fc.option(value), { minLength: 1, maxLength: 150, size: 'max' }),
      picks: fc.array(fc.nat(), { minLength: length, maxLength: length }),
      descending: fc.boolean(),
      nullsFirst: fc.boolean(),
      isDictionary: fc.boolean(),
    }),
  );

function vectorOf({ type, pool, picks, isDictionary }, values) {
  const plain = vectorFrom(type, values);
  if (type !== STRING || !isDictionary) return plain;
  const codes = Int32Array.from(picks, (pick) => pick % pool.length);
  return dictionaryVector(
    codes,
    vectorFrom(
      STRING,
      pool.map((each) => each ?? ''),
    ),
    plain.nulls,
  );
}

test('orders rows by any keys, and keeps the order of ties', () => {
  const tables = fc.nat(300).chain((length) => fc.array(column(length), { minLength: 1, maxLength: 3 }));
  fc.assert(
    fc.property(tables, (columns) => {
      const values = columns.map(({ pool, picks }) => picks.map((pick) => pool[pick % pool.length]));
      const compareBy = ({ type, descending, nullsFirst }, a, b) =>
        a === null || b === null
          ? (Number(a === null) - Number(b === null)) * (nullsFirst ? -1 : 1)
          : comparatorFor(type)(a, b) * (descending ? -1 : 1);
      const expected = [...values[0].keys()].sort((i, j) =>
        columns.reduce((order, each, at) => order || compareBy(each, values[at][i], values[at][j]), 0),
      );
      const keys = columns.map((each, at) => vectorOf(each, values[at]));
      expect([...sortedRows(keys, columns, expected.length)]).toEqual(expected);
    }),
    { seed: 7, numRuns: 400 },
  );
});

test('sorts strings that share a very long prefix', () => {
  const key = vectorFrom(
    STRING,
    ['c', 'a', 'b'].map((end) => 'x'.repeat(200_000) + end),
  );
  expect([...sortedRows([key], [ASCENDING], 3)]).toEqual([1, 2, 0]);
});
