import { expect, test } from 'vitest';
import { arrayType, BINARY, DOUBLE, FLOAT, field, mapType, STRING, structType } from '../../../src/types/data-type.js';
import { cliTextOf, showTextOf, textOf } from '../../../src/types/printing/text.js';

test("writes doubles and floats in Java's notation", () => {
  expect([1e7, 9_999_999, 0.001, 0.0001, -0, 5e-324].map(textOf(DOUBLE, {}))).toEqual([
    '1.0E7',
    '9999999.0',
    '0.001',
    '1.0E-4',
    '-0.0',
    '4.9E-324',
  ]);
  expect([0.1, 1e10, 16_777_217, 1.4e-45].map(Math.fround).map(textOf(FLOAT, {}))).toEqual([
    '0.1',
    '1.0E10',
    '1.6777216E7',
    '1.4E-45',
  ]);
});

test('writes a nested value in three ways', () => {
  const type = structType([field('m', mapType(STRING, arrayType(DOUBLE))), field('b', BINARY)]);
  const value = [[['k', [1, null]]], Uint8Array.of(65, 66)];
  expect(textOf(type, {})(value)).toBe('{{k -> [1.0, null]}, AB}');
  expect(showTextOf(type, {})(value)).toBe('{{k -> [1.0, NULL]}, [41 42]}');
  expect(cliTextOf(type, {})(value)).toBe('{"m":{"k":[1.0,null]},"b":AB}');
});
