import { expect, test } from 'vitest';
import { parseTimestamp } from '../../../src/types/datetime/parse.js';
import { findZone, zoneOf } from '../../../src/types/datetime/zone.js';

test.each([
  ['a time that came twice', '2021-11-07 01:30:00', 1_636_273_800n],
  ['local mean time', '1800-01-01', -5_364_634_022n],
  ['summer in the far future', '3000-07-01', 32_519_343_600n],
])('finds the instant that Spark finds for %s', (_, text, seconds) => {
  expect(parseTimestamp(text, zoneOf('America/Los_Angeles'))).toBe(seconds * 1_000_000n);
});

test('moves a skipped time forward by the gap', () => {
  expect(parseTimestamp('2021-03-14 02:30:00', zoneOf('PST'))).toBe(
    BigInt(Date.parse('2021-03-14T03:30-07:00')) * 1000n,
  );
});

test.each([
  ['GMT+8', 'GMT+08:00'],
  ['+1:30', '+01:30'],
  ['UTC-080005', 'UTC-08:00:05'],
  ['+00', 'Z'],
  ['CTT', 'Asia/Shanghai'],
])('knows %s as %s', (written, id) => expect(zoneOf(written).id).toBe(id));

test.each(['utc', 'Europe/paris', '+19', '+01:60', 'Mars/Olympus', ''])('has no zone %j', (id) => {
  expect(findZone(id)).toBeUndefined();
});
