import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrayType, DOUBLE, STRING } from '../../src/types/data-type.js';
import { comparatorFor, identityOf } from '../../src/types/ordering.js';

test('puts NULL first and NaN last, and ties the zeros', () => {
  const compare = comparatorFor(DOUBLE);
  expect([Number.NaN, 1, Infinity, null, -1].sort(compare)).toEqual([null, -1, 1, Infinity, Number.NaN]);
  expect([compare(0, -0), compare(Number.NaN, Number.NaN)]).toEqual([0, 0]);
});

test('orders strings as their UTF-8 bytes', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', '\ud7ff', '\ue000', '\uffff', '😀', '𐀀') });
  fc.assert(
    fc.property(text, text, (a, b) => {
      expect(Math.sign(comparatorFor(STRING)(a, b))).toBe(Buffer.compare(Buffer.from(a), Buffer.from(b)));
    }),
  );
});

test('gives different nested values different identities', () => {
  const values = [[], [[]], [null], [[null]], [['null']], [['']], [['a,b']], [['a', 'b']], [['a'], ['b']], null];
  expect(new Set(values.map(identityOf(arrayType(arrayType(STRING))))).size).toBe(values.length);
});
