import { expect, test } from 'vitest';
import { formatDate, formatTimestamp } from '../../../src/types/datetime/format.js';
import { dateFormatter, timestampFormatter } from '../../../src/types/datetime/pattern/formatter.js';
import { dateParser, timestampParser } from '../../../src/types/datetime/pattern/parser.js';
import { zoneOf } from '../../../src/types/datetime/zone.js';

const zone = zoneOf('America/Los_Angeles');
const instant = BigInt(Date.parse('2021-07-04T00:05:09-07:00')) * 1000n + 12_345n;

test.each([
  ['G GGGG y yy yyyyy Q QQQQ MMM LLLL D EEEE', 'AD Anno Domini 2021 21 02021 3 3rd quarter Jul July 185 Sunday'],
  ["a h K k H s SSS SSSSSSSSS 'o''clock' [yyyy]", "AM 12 0 24 0 9 012 012345000 o'clock 2021"],
  ['z zzzz O OOOO X XXX Z v', 'PDT Pacific Daylight Time GMT-7 GMT-07:00 -07 -07:00 -0700 PT'],
])('writes %s', (pattern, text) => {
  expect(timestampFormatter(pattern, zone, {})(instant)).toBe(text);
});

test.each([
  ['20210704120509', 'yyyyMMddHHmmss', '2021-07-04 12:05:09'],
  ['4/7/21 1:05 pm', 'd/M/yy h:mm a', '2021-07-04 13:05:00'],
  ['2021-07-04T10:11', "yyyy-MM-dd['T'HH:mm[:ss]]", '2021-07-04 10:11:00'],
  ['2021-07-04 12 +0530', 'yyyy-MM-dd HH Z', '2021-07-03 23:30:00'],
  ['2021-07-04 12 EST', 'yyyy-MM-dd HH z', '2021-07-04 09:00:00'],
  ['2021-7-4', 'yyyy-MM-dd', undefined],
  ['2021-02-29', 'yyyy-MM-dd', undefined],
  ['13 AM', 'HH a', undefined],
])('reads %s by %s as %s', (text, pattern, expected) => {
  const parsed = timestampParser(pattern, zone, {})(text);
  expect(parsed === undefined ? parsed : formatTimestamp(parsed, zone)).toBe(expected);
});

test('reads and writes dates without a zone', () => {
  expect(formatDate(dateParser('MMMM d, yyyy', {})('JULY 4, 2021') ?? 0)).toBe('2021-07-04');
  expect(dateFormatter('dd/MM/yyyy[ HH]', {})(0)).toBe('01/01/1970');
});

test.each([
  ['YYYY', 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION'],
  ['QQQQQ', 'INVALID_DATETIME_PATTERN.LENGTH'],
  ['yyyy-MM-ddTHH', 'INVALID_DATETIME_PATTERN.WITH_SUGGESTION'],
])('refuses %s', (pattern, errorClass) => {
  expect(() => timestampFormatter(pattern, zone, {})).toThrow(errorClass);
});
