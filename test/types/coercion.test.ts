import { expect, test } from 'vitest';
import { commonType, comparisonType, implicitCast } from '../../src/types/coercion.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  catalogString,
  DATE,
  type DataType,
  decimalType,
  FLOAT,
  INT,
  STRING,
  TIMESTAMP_NTZ,
  VOID,
} from '../../src/types/data-type.js';

const nameOf = (type: DataType | undefined): string | undefined => type && catalogString(type);

test.each<[DataType[], string | undefined, string | undefined]>([
  [[INT, FLOAT], 'double', 'float'],
  [[INT, STRING], 'bigint', 'string'],
  [[BOOLEAN, STRING], 'boolean', undefined],
  [[INT, DATE, STRING], undefined, 'string'],
  [[VOID, DATE, TIMESTAMP_NTZ], 'timestamp_ntz', 'timestamp_ntz'],
  [[BIGINT, decimalType(38, 30)], 'decimal(38,18)', 'decimal(38,18)'],
  [[arrayType(INT), arrayType(decimalType(2, 1))], 'array<decimal(11,1)>', 'array<decimal(11,1)>'],
])('%j meet in %s under ANSI mode, and otherwise in %s', (types, ansi, legacy) => {
  expect([nameOf(commonType(types, true)), nameOf(commonType(types, false))]).toEqual([ansi, legacy]);
});

test('compares a string with an INT as BIGINT in ANSI mode, and otherwise as INT', () => {
  expect([comparisonType(STRING, INT, true), comparisonType(STRING, INT, false)]).toEqual([BIGINT, INT]);
});

test('passes a string for a boolean only in ANSI mode', () => {
  expect([implicitCast(STRING, BOOLEAN, true), implicitCast(STRING, BOOLEAN, false)]).toEqual([BOOLEAN, undefined]);
});
