import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimalType } from '../../src/types/data-type.js';
import {
  adjustedDecimal,
  decimalToDouble,
  divideHalfEven,
  divideHalfUp,
  formatDecimal,
  parseDecimal,
  rescale,
} from '../../src/types/decimal.js';

// The table in the documentation of Java's RoundingMode.
test.each([
  [55n, 6n, 6n],
  [25n, 3n, 2n],
  [16n, 2n, 2n],
  [11n, 1n, 1n],
  [-11n, -1n, -1n],
  [-25n, -3n, -2n],
  [-55n, -6n, -6n],
])('rounds %s tenths to %s half up and to %s half even', (tenths, halfUp, halfEven) => {
  expect([divideHalfUp(tenths, 10n), divideHalfUp(-tenths, -10n), divideHalfEven(tenths, 10n)]).toEqual([
    halfUp,
    halfUp,
    halfEven,
  ]);
});

test('drops any number of digits without building their power of ten', () => {
  expect(rescale(1n, 999_999_999, 2)).toBe(0n);
});

test('reads back what it writes, and finds the double that the runtime finds in the text', () => {
  fc.assert(
    fc.property(fc.bigInt(-(10n ** 38n), 10n ** 38n), fc.nat(38), fc.nat(30), (digits, scale, dropped) => {
      const unscaled = digits / 10n ** BigInt(dropped);
      const text = formatDecimal(unscaled, scale);
      expect(parseDecimal(text)).toEqual({ unscaled, scale });
      expect(decimalToDouble(unscaled, scale)).toBe(Number(text));
    }),
  );
});

test.each(['', '.', '-', '1e', '1 ', '0x1', '1e99999999999'])('refuses %j', (text) => {
  expect(parseDecimal(text)).toBeUndefined();
});

test('keeps six fractional digits of a product of two DECIMAL(38,18)', () => {
  expect(adjustedDecimal(77, 36)).toEqual(decimalType(38, 6));
});
