import { describe, expect, test } from 'vitest';
import { parseDataType, parseExpression, parseName, parseSchema } from '../../src/parser/index.js';
import { catalogString } from '../../src/types/data-type.js';
import { errorOf, shapeOf } from './outcomes.js';

const parse = (text: string, settings = {}): unknown => shapeOf(parseExpression(text, settings));
const column = (...name: string[]): unknown => ({ kind: 'ColumnName', name });
const call = (name: string, ...args: unknown[]): object => ({ kind: 'FunctionCall', name: [name], args });

describe('literals', () => {
  test.each([
    ['-2147483648', -2147483648, 'int'],
    ['2147483648', 2147483648n, 'bigint'],
    ['9223372036854775808', 9223372036854775808n, 'decimal(19,0)'],
    ['-128Y', -128, 'tinyint'],
    ['1s', 1, 'smallint'],
    ['1L', 1n, 'bigint'],
    ['0012.50', 1250n, 'decimal(4,2)'],
    ['0.001', 1n, 'decimal(3,3)'],
    ['-.5', -5n, 'decimal(1,1)'],
    ['1e2BD', 100n, 'decimal(3,0)'],
    ['1e2', 100, 'double'],
    ['0.1F', Math.fround(0.1), 'float'],
    [`'a' "b" 'c''d'`, "abc'd", 'string'],
    [String.raw`'\n\u00e9\101\U0001F600\q\%'`, '\néA😀q\\%', 'string'],
    [String.raw`r'\n'`, '\\n', 'string'],
    ["X'abc'", Uint8Array.of(0x0a, 0xbc), 'binary'],
    ['null', null, 'void'],
  ])('%s', (text, value, type) => {
    const literal = parseExpression(text, {});
    expect(literal.kind === 'Literal' && [literal.value, catalogString(literal.type)]).toEqual([value, type]);
  });

  test('intervals keep their text for the analyzer', () => {
    const parts = [
      { amount: '1', unit: 'year' },
      { amount: '-2', unit: 'month' },
    ];
    expect(parse('INTERVAL 1 YEAR -2 months')).toEqual({ kind: 'UnitInterval', parts });
    expect(parse("INTERVAL -'-1-2' YEAR TO MONTH")).toEqual({
      kind: 'RangeInterval',
      text: '1-2',
      from: 'year',
      to: 'month',
    });
    expect(parse("interval '1 day'")).toEqual({ kind: 'TypedLiteral', typeName: 'interval', text: '1 day' });
  });
});

describe('operators', () => {
  test.each([
    ['a + b * c', 'a + (b * c)'],
    ['a - b - c', '(a - b) - c'],
    ['a || b + c', '(a || b) + c'],
    ['a | b ^ c & d << e + f', 'a | (b ^ (c & (d << (e + f))))'],
    ['a OR b AND NOT c = d', 'a OR (b AND (NOT (c = d)))'],
    ['a = b IS NULL', 'isnull(a = b)'],
    ['a NOT BETWEEN b AND c AND d', '(NOT between(a, b, c)) AND d'],
    ['-a[0]::int', '-(CAST((a[0]) AS INT))'],
    ['2-1', '(2) - (1)'],
    ['a <> b', 'NOT (a = b)'],
    ['a IS DISTINCT FROM b', 'NOT (a <=> b)'],
    ['a IS TRUE', 'a <=> true'],
    ["a NOT LIKE ALL ('x', 'y')", "notlikeall(a, 'x', 'y')"],
    ["a LIKE ANY ('x', b)", "a LIKE 'x' OR a LIKE b"],
    ['CASE a WHEN 1 THEN b END', 'CASE WHEN a = 1 THEN b END'],
    ['first(a IGNORE NULLS)', 'first(a) IGNORE NULLS'],
    ['a /* x /* nested */ y */ + -- z\n b', 'a + b'],
  ])('%s means %s', (text, meaning) => expect(parse(text)).toEqual(parse(meaning)));

  test('a long chain does not deepen the stack', () => {
    const terms = Array.from({ length: 20_000 }, () => 'a');
    expect(parseExpression(terms.join(' + '), {}).kind).toBe('FunctionCall');
    expect(parseExpression(terms.join(' OR '), {})).toHaveProperty('operands.length', terms.length);
  });

  test('a node spans its text', () => {
    const args = [{ span: { start: 1, end: 2 } }, { span: { start: 5, end: 12 } }];
    expect(parseExpression(' a + f(b, c)', {})).toMatchObject({ span: { start: 1, end: 12 }, args });
  });
});

describe('calls', () => {
  test.each([
    ["trim(LEADING 'x' FROM s)", "ltrim('x', s)"],
    ['substr(s FROM 1 FOR 2)', 'substring(s, 1, 2)'],
    ['position(a IN b)', 'position(a, b)'],
    ['extract(year FROM d)', "extract('year', d)"],
    ['date_add(DAY, 1, d)', "`timestampadd`('DAY', 1, d)"],
  ])('%s is %s with keywords', (text, plain) => {
    expect(parse(text)).toEqual(Object.assign({ keywordSyntax: true }, parse(plain)));
  });

  test('a unit is a column when there are two arguments', () => {
    expect(parse('date_add(day, n)')).toEqual(call('date_add', column('day'), column('n')));
  });

  test('an aggregate takes its clauses', () => {
    expect(parse('f(DISTINCT a) FILTER (WHERE b) OVER (ORDER BY c DESC ROWS UNBOUNDED PRECEDING)')).toEqual({
      ...call('f', column('a')),
      distinct: true,
      filter: column('b'),
      over: {
        partitionBy: [],
        orderBy: [{ expression: column('c'), descending: true, nullsFirst: false }],
        frame: { unit: 'rows', start: { kind: 'unbounded preceding' }, end: { kind: 'current row' } },
      },
    });
  });

  test('lambdas, named arguments and parameters', () => {
    expect(parse('f((x, y) -> ?, k => :p, ?)')).toEqual(
      call(
        'f',
        { kind: 'Lambda', parameters: ['x', 'y'], body: { kind: 'Parameter', key: 0 } },
        { kind: 'NamedArgument', name: 'k', value: { kind: 'Parameter', key: 'p' } },
        { kind: 'Parameter', key: 1 },
      ),
    );
  });
});

describe('names', () => {
  test.each(['case', 'not', 'interval', 'date', 'select', 'exists', '1a', '__proto__'])('%s is a column', (name) => {
    expect(parse(name)).toEqual(column(name));
  });

  test('backticks quote a part', () => expect(parseName('a.`b.``c`')).toEqual(['a', 'b.`c']));

  test('ANSI settings change what is a name', () => {
    expect(parse('"a"', { 'spark.sql.ansi.doubleQuotedIdentifiers': 'true' })).toEqual(column('a'));
    const reserved = { 'spark.sql.ansi.enforceReservedKeywords': 'true' };
    expect(errorOf(() => parse('1 AS order', reserved)).errorClass).toBe('PARSE_SYNTAX_ERROR');
    expect(parse('current_date', reserved)).toEqual(column('current_date'));
  });
});

describe('types', () => {
  test.each([
    ['LONG', 'bigint'],
    ['numeric', 'decimal(10,0)'],
    ['character(3)', 'char(3)'],
    ['interval day to minute', 'interval day to minute'],
    ['array<map<string,array<int>>>', 'array<map<string,array<int>>>'],
    ['struct<a: int, b struct<>>', 'struct<a:int,b:struct<>>'],
  ])('%s', (text, type) => expect(catalogString(parseDataType(text, {}))).toBe(type));

  test('a schema has two spellings', () => {
    const fields = [{ name: 'a', type: { kind: 'int' }, nullable: false, comment: 'key' }];
    expect(parseSchema("a INT NOT NULL COMMENT 'key'", {})).toEqual({ kind: 'struct', fields });
    expect(parseSchema("struct<a: INT NOT NULL COMMENT 'key'>", {})).toEqual({ kind: 'struct', fields });
  });
});
