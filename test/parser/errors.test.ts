import { expect, test } from 'vitest';
import { parseStatement } from '../../src/parser/index.js';
import { errorOf } from './outcomes.js';

const failure = (text: string) => errorOf(() => parseStatement(text, {}));

test.each([
  [' -- nothing', 'PARSE_EMPTY_STATEMENT'],
  ['SELECT 1,', 'PARSE_SYNTAX_ERROR'],
  ['SELECT 1; SELECT 2', 'PARSE_SYNTAX_ERROR'],
  ['SELECT 1 FROM t AS left', 'PARSE_SYNTAX_ERROR'],
  ['SELECT 1 /* a /* b */', 'UNCLOSED_BRACKETED_COMMENT'],
  ['SELECT a, FROM t', 'TRAILING_COMMA_IN_SELECT'],
  ['SELECT * FROM my-table', 'INVALID_IDENTIFIER'],
  ['SELECT 名字', 'INVALID_IDENTIFIER'],
  ['SELECT 200Y', 'INVALID_NUMERIC_LITERAL_RANGE'],
  ['SELECT 1e40BD', 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION'],
  ['SELECT a IN ()', 'INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE'],
  ['SELECT CAST(1 AS int(3))', 'UNSUPPORTED_DATATYPE'],
  ['SELECT CAST(1 AS array)', 'INCOMPLETE_TYPE_DEFINITION.ARRAY'],
  ['SELECT a FROM t ORDER BY a SORT BY a', 'UNSUPPORTED_FEATURE.COMBINATION_QUERY_RESULT_CLAUSES'],
  ["CREATE TABLE t (a INT) COMMENT 'a' COMMENT 'b'", 'DUPLICATE_CLAUSES'],
  ['CREATE TABLE t (a INT) TBLPROPERTIES (k 1, k 2)', 'DUPLICATE_KEY'],
  ['SET a b', 'INVALID_SET_SYNTAX'],
])('%s is %s', (text, errorClass) => expect(failure(text).errorClass).toBe(errorClass));

test.each([
  ["SELECT TRANSFORM(a) USING 'cat' FROM t", 'TRANSFORM'],
  ['BEGIN SELECT 1; END', 'scripting'],
  ['SELECT * FROM t VERSION AS OF 1', 'Time travel'],
  ['SELECT a::variant', 'VARIANT'],
  ["SELECT TIME '10:00'", 'TIME'],
])('%s names what is missing', (text, feature) => {
  expect(failure(text)).toMatchObject({ errorClass: 'NOT_IMPLEMENTED', reason: expect.stringContaining(feature) });
});

test.each([
  ['SELEC 1', 'Did you mean SELECT'],
  ['SELECT a FORM t', 'Did you mean FROM'],
  ['SELECT a FROM t GROUP a', 'Expected BY'],
  ['SELECT 1 +', 'Expected an expression'],
  ['SELECT CASE WHEN a THEN b', 'Expected WHEN, ELSE or END'],
  ["SELECT 'a", 'never closed'],
])('%s gets the hint "%s"', (text, hint) => expect(failure(text).reason).toContain(hint));

test('the caret points at the token', () => {
  expect(failure('SELECT 1\nFROM t WHERE ) x').message).toContain('line 2: FROM t WHERE ) x\n                     ^');
});

test('nesting beyond the stack is an ordinary error, and the parser recovers', () => {
  expect(failure(`SELECT ${'f('.repeat(10_000)}1${')'.repeat(10_000)}`).errorClass).toBe('FAILED_TO_PARSE_TOO_COMPLEX');
  expect(parseStatement('SELECT f(g(1)) + 2 FROM t', {}).kind).toBe('Select');
});
