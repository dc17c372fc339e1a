// A table is probed in WebAssembly when it and its keys are in a worker's arena, and in JavaScript otherwise. A join's
// table may be built one way and probed the other.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { vectorFrom } from '../../src/columnar/builder.js';
import { concat } from '../../src/columnar/concat.js';
import { KeyIndex } from '../../src/columnar/hash/key-index.js';
import { lasting, resetScratch } from '../../src/memory/scratch.js';
import { BIGINT, STRING } from '../../src/types/data-type.js';

const TYPES = [STRING, BIGINT];
const vectorsOf = (rows) =>
  TYPES.map((type, column) =>
    vectorFrom(
      type,
      rows.map((row) => row[column]),
    ),
  );

const WAYS = {
  JavaScript: (call, rows) => [...call(vectorsOf(rows), rows.length)],
  WebAssembly: (call, rows) =>
    lasting(() => [
      ...call(
        vectorsOf(rows).map((vector) => concat([vector])),
        rows.length,
      ),
    ]),
};

function expectIdsOfAMap(inserted, sought, insertWay, lookupWay) {
  resetScratch(64 << 20);
  const ids = new Map();
  const nameOf = ([text, number]) => `${JSON.stringify(text)} ${number}`;
  for (const name of inserted.map(nameOf)) ids.set(name, ids.get(name) ?? ids.size);
  const idsOf = (rows) => rows.map((row) => ids.get(nameOf(row)) ?? -1);
  const index = new KeyIndex(TYPES);
  expect(WAYS[insertWay](index.insert.bind(index), inserted)).toEqual(idsOf(inserted));
  expect(WAYS[lookupWay](index.lookup.bind(index), sought)).toEqual(idsOf(sought));
}

test('ids are those of a Map, whichever way the table is built and probed', () => {
  const text = fc
    .tuple(fc.nat(36), fc.constantFrom('', 'a', '\0', 'é'))
    .map(([length, last]) => 'a'.repeat(length) + last);
  const rows = fc.array(fc.tuple(fc.option(text), fc.constantFrom(null, 0n, -1n, 1n << 32n)), {
    minLength: 40,
    maxLength: 400,
  });
  const way = fc.constantFrom(...Object.keys(WAYS));
  fc.assert(fc.property(rows, rows, way, way, expectIdsOfAMap), { seed: 7 });
});

test('a table that outgrows the cache is probed in parts', () => {
  const rows = (count, step) => Array.from({ length: count }, (_, at) => [`key ${at * step}`, BigInt(at % 2)]);
  expectIdsOfAMap(rows(70_000, 1), rows(3000, 31), 'WebAssembly', 'WebAssembly');
});
