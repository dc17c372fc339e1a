import { expect, test } from 'vitest';
import { converterFor } from '../../../src/types/cast/converter.js';
import { type CastMode, canCast } from '../../../src/types/cast/rules.js';
import * as T from '../../../src/types/data-type.js';
import type { Value } from '../../../src/types/value.js';

const settings = { 'spark.sql.session.timeZone': 'America/Los_Angeles' };
const cast = (value: Value, from: T.DataType, to: T.DataType, mode: CastMode): Value =>
  converterFor(from, to, mode, settings)(value);

test.each<[Value, T.DataType, T.DataType, Value]>([
  [' +12 ', T.STRING, T.INT, 12],
  ['0x1.8p1', T.STRING, T.DOUBLE, 3],
  [-2147483648.9, T.DOUBLE, T.INT, -2147483648],
  [-1.005, T.DOUBLE, T.decimalType(3, 2), -101n],
  [9007199791611905n, T.BIGINT, T.FLOAT, Math.fround(9.0072003e15)],
  [-500_000n, T.TIMESTAMP, T.BIGINT, -1n],
  [['1', null], T.arrayType(T.STRING), T.arrayType(T.INT), [1, null]],
])('casts %s alike in every mode', (value, from, to, expected) => {
  for (const mode of ['ansi', 'legacy', 'try'] as const) expect(cast(value, from, to, mode)).toEqual(expected);
});

test.each<[Value, string, Value, T.DataType, T.DataType]>([
  ['1.9', 'CAST_INVALID_INPUT', 1, T.STRING, T.INT],
  ['128', 'CAST_INVALID_INPUT', null, T.STRING, T.TINYINT],
  [300, 'CAST_OVERFLOW', 44, T.INT, T.TINYINT],
  [1e20, 'CAST_OVERFLOW', -1, T.DOUBLE, T.TINYINT],
  [99_995n, 'NUMERIC_VALUE_OUT_OF_RANGE', null, T.decimalType(5, 3), T.decimalType(4, 2)],
])('fails on %s with %s, where a legacy cast gives %s', (value, errorClass, legacy, from, to) => {
  expect(() => cast(value, from, to, 'ansi')).toThrow(errorClass);
  expect([cast(value, from, to, 'legacy'), cast(value, from, to, 'try')]).toEqual([legacy, null]);
});

test('has a converter for every cast that the rules allow', () => {
  const types: T.DataType[] = [
    T.VOID,
    T.BOOLEAN,
    T.TINYINT,
    T.INT,
    T.BIGINT,
    T.FLOAT,
    T.DOUBLE,
    T.decimalType(9, 2),
    T.STRING,
    T.BINARY,
    T.DATE,
    T.TIMESTAMP,
    T.TIMESTAMP_NTZ,
    T.YEAR_MONTH_INTERVAL,
    T.DAY_TIME_INTERVAL,
    T.CALENDAR_INTERVAL,
    T.arrayType(T.INT),
  ];
  for (const from of types) {
    for (const to of types.filter((type) => canCast(from, type, 'legacy'))) {
      expect(converterFor(from, to, 'legacy', settings)).toBeTypeOf('function');
    }
  }
});
