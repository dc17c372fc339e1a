// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Spark's variables are written like template placeholders.
import { expect, test, vi } from 'vitest';
import { splitStatements, substituteVariables } from '../../src/parser/index.js';
import { errorOf } from './outcomes.js';

test.each([
  ['a; b;', ['a', 'b'], false],
  ['a; b', ['a', 'b'], true],
  ["a ';\\';' `;` \";\";", ["a ';\\';' `;` \";\""], false],
  ['a /* ; /* ; */ ; */ b; -- c;', ['a /* ; /* ; */ ; */ b'], false],
  [';; /* only a comment */ ;', [], false],
  ["a 'b;", ["a 'b;"], true],
  ['a; /* b;', ['a', '/* b;'], true],
])('splits %s', (script, texts, incomplete) => {
  const statements = texts.map((text) => ({ text, offset: script.indexOf(text) }));
  expect(splitStatements(script)).toEqual({ statements, incomplete });
});

test('substitutes settings and the environment', () => {
  vi.stubEnv('FIRESTEEL_TEST', 'e');
  const text = "'${a}' ${hivevar:b} ${env:FIRESTEEL_TEST} [${unset}${toString}] ${other:a}";
  expect(substituteVariables(text, { a: '1', b: '${a}2' })).toBe("'1' 12 e [] ${other:a}");
  vi.unstubAllEnvs();
});

test('substitution can be turned off, and refuses a cycle', () => {
  expect(substituteVariables('${a}', { a: '1', 'spark.sql.variable.substitute': 'false' })).toBe('${a}');
  expect(errorOf(() => substituteVariables('${a}', { a: '${a}' })).errorClass).toBe('INVALID_CONF_VALUE');
});
