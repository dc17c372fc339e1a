import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StringIndex } from '../../src/dataflow/string-index.js';

function expectPlacesOfFirstAppearance(texts) {
  const distinct = [...new Set(texts)];
  const keys = [];
  const index = new StringIndex(keys);
  expect(texts.map((text) => index.placeOf(text))).toEqual(texts.map((text) => distinct.indexOf(text)));
  expect(keys).toEqual(distinct);
}

test('numbers strings as a Set orders them, on both sides of the packed length and of Latin-1', () => {
  const text = fc.string({ unit: fc.constantFrom('\0', '\x01', 'a', '\xff', '\u0100', '\u0161'), maxLength: 13 });
  const texts = fc.array(text, { maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(texts, (some) => expectPlacesOfFirstAppearance([...some, ...some])),
    { seed: 1 },
  );
});

test('tells apart strings whose bytes would pack alike', () => {
  const runs = ['\0', '\xff'].flatMap((unit) => Array.from({ length: 15 }, (_, length) => unit.repeat(length)));
  expectPlacesOfFirstAppearance([...runs, '\x01a', '\0\u0161', 'a0123456789ab', 'b0123456789ab']);
});

test('tells apart long strings with one hash', () => {
  // Among 300,000 strings, about ten pairs share a 32-bit hash.
  const texts = Array.from({ length: 300_000 }, (_, at) => `long key ${Math.imul(at, 0x9e3779b1)}`.padEnd(24));
  const index = new StringIndex([]);
  expect(texts.filter((text, at) => index.placeOf(text) !== at)).toEqual([]);
});

test('shares its array with keys that are not strings', () => {
  const keys = [];
  const index = new StringIndex(keys);
  index.placeOf('a');
  for (let number = 0; number < 1000; number++) keys.push(number);
  expect(['b', 'a', 'b'].map((text) => index.placeOf(text))).toEqual([1001, 0, 1001]);
});
