import { expect, test } from 'vitest';
import { rangeInterval, type TypedValue, typedLiteral, unitInterval } from '../../src/types/literals.js';
import { literalSql } from '../../src/types/printing/sql.js';

const settings = { 'spark.sql.session.timeZone': 'America/Los_Angeles' };
const now = BigInt(Date.parse('2024-03-01T05:00Z')) * 1000n;
const sql = ({ value, type }: TypedValue): string => literalSql(value, type, settings);

test.each([
  ['date', 'today', "DATE '2024-02-29'"],
  ['date', '2020-2', "DATE '2020-02-01'"],
  ['timestamp', 'Tomorrow', "TIMESTAMP '2024-03-01 00:00:00'"],
  ['timestamp', 'epoch', "TIMESTAMP '1969-12-31 16:00:00'"],
  ['timestamp_ntz', 'now', "TIMESTAMP_NTZ '2024-02-29 21:00:00'"],
  ['interval', '1 week -1.5 seconds', "INTERVAL '6 23:59:58.5' DAY TO SECOND"],
] as const)("reads %s '%s'", (typeName, text, expected) => {
  expect(sql(typedLiteral(typeName, text, settings, now))).toBe(expected);
});

test('reads intervals by units and by ranges', () => {
  expect(
    sql(
      unitInterval(
        [
          { amount: '1', unit: 'year' },
          { amount: '-14', unit: 'month' },
        ],
        settings,
      ),
    ),
  ).toBe("INTERVAL '-0-2' YEAR TO MONTH");
  expect(sql(rangeInterval('-1:02.5', 'minute', 'second', settings))).toBe("INTERVAL '-01:02.5' MINUTE TO SECOND");
});

test('refuses what is not a literal', () => {
  expect(() => typedLiteral('date', '2021-02-29', settings, now)).toThrow('INVALID_TYPED_LITERAL');
  expect(() => rangeInterval('1-12', 'year', 'month', settings)).toThrow('INVALID_INTERVAL_FORMAT');
  expect(() => rangeInterval('1', 'month', 'day', settings)).toThrow('UNSUPPORTED_FROM_TO_EXPRESSION');
});
