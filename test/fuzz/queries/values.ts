// The values that tables and literals are drawn from: a few plain ones, which make joins match, and the awkward ones.
import type { Random } from '../random.js';

/** Types that the same functions accept. */
export type Family = keyof typeof TYPES;

interface ColumnType {
  readonly name: string;
  readonly plain: readonly string[];
  readonly awkward: readonly string[];
}

const words = (text: string): string[] => text.split(' ');
const quoted = (text: string): string[] => text.split('|').map((each) => `'${each}'`);
const prefixed = (prefix: string, text: string): string[] => quoted(text).map((each) => `${prefix} ${each}`);

function integers(name: string, suffix: string, awkward: string): ColumnType {
  const literals = (text: string): string[] => words(text).map((digits) => digits + suffix);
  return { name, plain: literals('0 1 2 3 -1 5'), awkward: literals(awkward) };
}

function cast(name: string, plain: string, awkward: string): ColumnType {
  const literals = (text: string): string[] => words(text).map((each) => `CAST('${each}' AS ${name})`);
  return { name, plain: literals(plain), awkward: literals(awkward) };
}

/** Clocks skip or repeat these times in one of the session time zones. */
const TIMES = [
  '2021-03-14 02:30:00|2021-03-14 01:59:59.999999|2021-11-07 01:30:00|2021-11-06 01:30:00|2021-03-13 02:30:00',
  '2018-11-04 00:00:00|2018-02-17 23:30:00|2021-10-03 02:15:00|2021-04-04 01:45:00|2011-12-30 12:00:00',
  '1969-12-31 23:59:59.999999|1970-01-01 00:00:00|2038-01-19 03:14:08|1900-01-01 00:00:00.5|2400-02-29 12:00:00.000001',
].join('|');
const PLAIN_TIMES = '2020-01-31 00:00:00|2020-02-29 12:34:56.789|2021-01-01 23:59:59';

export const TIME_ZONES = words(
  'UTC America/Los_Angeles America/Sao_Paulo Australia/Lord_Howe Pacific/Apia Asia/Kathmandu',
);

const TYPES = {
  boolean: [{ name: 'BOOLEAN', plain: ['true', 'false'], awkward: ['true', 'false'] }],
  integer: [
    integers('INT', '', '2147483647 -2147483648 2147483646 65536 -7 100 46341 16777217'),
    integers(
      'BIGINT',
      'L',
      '9223372036854775807 -9223372036854775808 9007199254740993 4294967296 -2147483649 2147483648',
    ),
    integers('SMALLINT', 'S', '32767 -32768 255 -129'),
    integers('TINYINT', 'Y', '127 -128 64 -7'),
  ],
  decimal: [
    cast('DECIMAL(7,2)', '0 1 2 1.5 -1', '99999.99 -99999.99 0.01 2.5 -0.05 123.45'),
    cast('DECIMAL(18,4)', '0 1 2 1.5 -1', '99999999999999.9999 -99999999999999.9999 0.0001 -2.5 2147483647.5'),
    cast(
      'DECIMAL(20,0)',
      '0 1 2 3 -1',
      '9223372036854775807 9223372036854775808 -9223372036854775809 99999999999999999999',
    ),
    cast('DECIMAL(38,0)', '0 1 2 3 -1', `${'9'.repeat(38)} -${'9'.repeat(37)} 18446744073709551616 15`),
    cast(
      'DECIMAL(38,18)',
      '0 1 2 1.5 -1',
      `${'9'.repeat(20)}.${'9'.repeat(18)} 1e-18 -9.223372036854775808 0.333333333333333333`,
    ),
  ],
  double: [
    cast(
      'DOUBLE',
      '0 1 2 1.5 -1',
      'NaN NaN -0.0 -0.0 Infinity -Infinity 0.1 -2.5 1e7 1e-4 1.7976931348623157e308 9007199254740992',
    ),
    cast('FLOAT', '0 1 2 1.5 -1', 'NaN -0.0 Infinity -Infinity 0.1 -2.5 16777216 3.4028235e38'),
  ],
  string: [
    {
      name: 'STRING',
      plain: quoted('a|b|ab||1|2'),
      awkward: [
        ...quoted(
          '😀|a😀b𝒳|\uffee|é|e\u0301|ß|İ|ǆ x|A| a |  |a,b,,c|%|a_b|Hello wORLD|aaa|abcdefghijklmnopq|abcdefghijklmnopr',
        ),
        ...quoted(
          '-1| 12 |1.5|1e2|NaN|true|2147483648|2021-03-14|2021-11-07 01:30:00|2020-2-30|{"a":1,"b":"x"}|[1,2]|null',
        ),
      ],
    },
  ],
  binary: [{ name: 'BINARY', plain: words("X'' X'61' X'6162'"), awkward: words("X'F09F9880' X'20' X'C3A9' X'31'") }],
  date: [
    {
      name: 'DATE',
      plain: prefixed('DATE', '2020-01-31|2020-02-29|2021-01-01'),
      awkward: prefixed(
        'DATE',
        '1970-01-01|1969-12-31|2021-03-14|2021-11-07|2018-11-04|2011-12-30|1600-02-29|9999-12-31|2016-01-03|0001-01-01',
      ),
    },
  ],
  timestamp: [
    {
      name: 'TIMESTAMP',
      plain: prefixed('TIMESTAMP', PLAIN_TIMES),
      awkward: prefixed('TIMESTAMP', `${TIMES}|2021-11-07 09:30:00Z|2018-02-18 02:30:00Z`),
    },
  ],
  ntz: [
    { name: 'TIMESTAMP_NTZ', plain: prefixed('TIMESTAMP_NTZ', PLAIN_TIMES), awkward: prefixed('TIMESTAMP_NTZ', TIMES) },
  ],
  duration: [
    {
      name: 'INTERVAL DAY TO SECOND',
      plain: prefixed('INTERVAL', '0 0:0:0|1 0:0:0|0 1:0:0').map((each) => `${each} DAY TO SECOND`),
      awkward: prefixed('INTERVAL', '-1 0:0:0|0 0:0:0.000001|-0 23:59:59.5|365 12:30:0').map(
        (each) => `${each} DAY TO SECOND`,
      ),
    },
  ],
  period: [
    {
      name: 'INTERVAL YEAR TO MONTH',
      plain: prefixed('INTERVAL', '0-0|0-1|1-0').map((each) => `${each} YEAR TO MONTH`),
      awkward: prefixed('INTERVAL', '-0-1|-1-11|100-6').map((each) => `${each} YEAR TO MONTH`),
    },
  ],
  integers: [
    {
      name: 'ARRAY<INT>',
      plain: words('array(1) array(1,2) array(3,1,2)'),
      awkward: [...words('array(1,NULL,1) array(int(NULL)) array(2147483647,-1,0)'), 'CAST(array() AS ARRAY<INT>)'],
    },
  ],
  doubles: [
    {
      name: 'ARRAY<DOUBLE>',
      plain: words('array(1D) array(0D,1.5D)'),
      awkward: words("array(double('NaN'),1D,double('NaN')) array(-0D,1.5D) array(NULL,double('Infinity'))"),
    },
  ],
  strings: [
    {
      name: 'ARRAY<STRING>',
      plain: words("array('a') array('b','a')"),
      awkward: [...words("array('',NULL,'a','a') array('😀','\uffee')"), 'CAST(array() AS ARRAY<STRING>)'],
    },
  ],
  struct: [
    {
      name: 'STRUCT<a:INT,b:STRING>',
      plain: words("1,'b','a' 2,'b','a' 1,'b','b'").map((rest) => `named_struct('a',${rest})`),
      awkward: words("int(NULL),'b','a' 1,'b',string(NULL) int(NULL),'b',string(NULL)").map(
        (rest) => `named_struct('a',${rest})`,
      ),
    },
  ],
  map: [
    {
      name: 'MAP<STRING,INT>',
      plain: words("map('a',1) map('b',2,'a',3)"),
      awkward: ["map('',0,'😀',NULL)", 'CAST(map() AS MAP<STRING,INT>)'],
    },
  ],
} satisfies Record<string, readonly ColumnType[]>;

export const FAMILIES = Object.keys(TYPES) as Family[];

export const isFamily = (name: string): name is Family => Object.hasOwn(TYPES, name);

const COMMON: Family[] = ['integer', 'integer', 'integer', 'string', 'string', 'double', 'decimal'];

/** Any family that can be compared, with the common ones more often. */
export const orderedFamily = (random: Random): Family =>
  random.pick(random.chance(0.55) ? COMMON : FAMILIES.filter((family) => family !== 'map'));

export const typeOf = (random: Random, family: Family): ColumnType => random.pick<ColumnType>(TYPES[family]);

export const nullOf = (type: ColumnType): string => `CAST(NULL AS ${type.name})`;

export function drawValue(
  random: Random,
  type: ColumnType,
  { nulls, awkward }: { nulls: number; awkward: number },
): string {
  if (random.chance(nulls)) return nullOf(type);
  return random.pick(random.chance(awkward) ? type.awkward : type.plain);
}
