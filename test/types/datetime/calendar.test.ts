import fc from 'fast-check';
import { expect, test } from 'vitest';
import { civilFromDays, daysFromCivil, validDate, weekdayOf } from '../../../src/types/datetime/calendar.js';

test("agrees with JavaScript's Date wherever that reaches", () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e8, max: 1e8 }), (days) => {
      const date = new Date(days * 86_400_000);
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      expect(civilFromDays(days)).toEqual({ year, month, day });
      expect(daysFromCivil(year, month, day)).toBe(days);
      expect((weekdayOf(days) + 1) % 7).toBe(date.getUTCDay());
    }),
    { numRuns: 2000 },
  );
});

test("ends where Spark's documented range of dates ends", () => {
  expect(civilFromDays(2 ** 31 - 1)).toEqual({ year: 5_881_580, month: 7, day: 11 });
  expect(civilFromDays(-(2 ** 31))).toEqual({ year: -5_877_641, month: 6, day: 23 });
  expect(validDate(5_881_580, 7, 12)).toBeUndefined();
});
