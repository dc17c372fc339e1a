import { arrayType, BOOLEAN, INT, STRING } from '../../../types/data-type.js';
import { defineFunction, scalar } from '../../define.js';
import { withDefaults } from '../../display.js';
import { invalidParameter, typeMismatch } from '../../errors.js';
import { constant, optional } from '../../parameters.js';
import type { JavaRegex } from './java-regex.js';
import { allMatches, firstMatch, parseReplacement, regexCompiler, splitter } from './regex-operations.js';

/** A `bind` for a kernel whose second argument is a pattern. */
function searching<Rest extends unknown[], R>(
  name: string,
  search: (text: string, pattern: JavaRegex, ...rest: Rest) => R,
) {
  return () => {
    const compile = regexCompiler(name);
    return (text: string, pattern: string, ...rest: Rest): R => search(text, compile(pattern), ...rest);
  };
}

function groupOf(name: string, match: RegExpExecArray, { groups }: JavaRegex, group: number): string {
  if (group >= 0 && group < groups.length) return match[groups[group]] ?? '';
  throw invalidParameter(name, 'REGEX_GROUP_INDEX', `the group must be from 0 to ${groups.length - 1}, not ${group}`);
}

export const rlike = defineFunction({
  name: 'rlike',
  aliases: ['regexp', 'regexp_like'],
  usage: 'rlike(text, pattern)',
  doc: "Whether a regular expression, in Java's syntax, matches somewhere in `text`. Also written `text RLIKE pattern`.",
  examples: [{ sql: "'Firesteel' RLIKE '(?i)^fire\\\\p{Lower}++'", result: 'true' }],
  display: (args, { name }) => `${name.toUpperCase()}(${args.join(', ')})`,
  overloads: [
    scalar({
      args: [STRING, STRING],
      returns: BOOLEAN,
      bind: searching('rlike', (text, pattern) => firstMatch(pattern, text) !== null),
    }),
  ],
});

export const regexpExtract = defineFunction({
  name: 'regexp_extract',
  usage: 'regexp_extract(text, pattern[, group])',
  doc: 'A group of the first match, by default the first; or the empty string when there is no match.',
  examples: [{ sql: "regexp_extract('size=42', '([a-z]+)=([0-9]+)', 2)", result: '42' }],
  display: withDefaults(2, '1'),
  overloads: [
    scalar({
      args: [STRING, STRING, optional(INT)],
      returns: STRING,
      bind: searching('regexp_extract', (text, pattern, group: number = 1) => {
        const match = firstMatch(pattern, text);
        return match ? groupOf('regexp_extract', match, pattern, group) : '';
      }),
    }),
  ],
});

export const regexpExtractAll = defineFunction({
  name: 'regexp_extract_all',
  usage: 'regexp_extract_all(text, pattern[, group])',
  doc: 'A group of every match, by default the first.',
  examples: [{ sql: "regexp_extract_all('x=4 y=6', '([a-z])=')", result: '["x","y"]' }],
  display: withDefaults(2, '1'),
  overloads: [
    scalar({
      args: [STRING, STRING, optional(INT)],
      returns: arrayType(STRING),
      bind: searching('regexp_extract_all', (text, pattern, group: number = 1) =>
        allMatches(pattern, text).map((match) => groupOf('regexp_extract_all', match, pattern, group)),
      ),
    }),
  ],
});

export const regexpCount = defineFunction({
  name: 'regexp_count',
  usage: 'regexp_count(text, pattern)',
  doc: 'The number of matches that do not overlap.',
  examples: [{ sql: "regexp_count('firesteel', 'e+')", result: '2' }],
  overloads: [
    scalar({
      args: [STRING, STRING],
      returns: INT,
      bind: searching('regexp_count', (text, pattern) => allMatches(pattern, text).length),
    }),
  ],
});

export const regexpSubstr = defineFunction({
  name: 'regexp_substr',
  usage: 'regexp_substr(text, pattern)',
  doc: 'The first match, or NULL when there is none or it is empty.',
  examples: [{ sql: "regexp_substr('firesteel', 's.e+')", result: 'stee' }],
  overloads: [
    scalar({
      args: [STRING, STRING],
      returns: STRING,
      nullable: true,
      bind: searching('regexp_substr', (text, pattern) => firstMatch(pattern, text)?.[0] || null),
    }),
  ],
});

export const regexpInstr = defineFunction({
  name: 'regexp_instr',
  usage: 'regexp_instr(text, pattern[, group])',
  doc: 'Where the first match starts, from 1; or 0 when there is none. As in Spark, `group` has no effect.',
  examples: [{ sql: "regexp_instr('firesteel', 'e{2}')", result: '7' }],
  display: withDefaults(2, '0'),
  overloads: [
    scalar({
      args: [STRING, STRING, optional(INT)],
      returns: INT,
      bind: searching('regexp_instr', (text, pattern) => {
        const match = firstMatch(pattern, text);
        return match ? [...text.slice(0, match.index)].length + 1 : 0;
      }),
    }),
  ],
});

function replaceAll(whole: string, pattern: JavaRegex, replacement: string, position = 1): string {
  const skipped = position > 1 ? [...whole].slice(0, position - 1).join('') : '';
  const text = whole.slice(skipped.length);
  if (position > 1 && text === '') return whole;
  const matches = allMatches(pattern, text);
  const parts =
    matches.length > 0 && /[\\$]/.test(replacement) ? parseReplacement(replacement, pattern) : [replacement];
  let result = skipped;
  let from = 0;
  for (const match of matches) {
    result += text.slice(from, match.index);
    for (const part of parts) result += typeof part === 'string' ? part : (match[part] ?? '');
    from = match.index + match[0].length;
  }
  return result + text.slice(from);
}

export const regexpReplace = defineFunction({
  name: 'regexp_replace',
  usage: 'regexp_replace(text, pattern, replacement[, position])',
  doc: 'Replaces every match from `position` on. In `replacement`, `$1` stands for the first group.',
  examples: [{ sql: "regexp_replace('x=4 y=6', '(.)=(.)', '$2$1')", result: '4x 6y' }],
  display: withDefaults(3, '1'),
  overloads: [
    scalar({
      args: [STRING, STRING, STRING, optional(constant(INT))],
      returns(site) {
        if (Number(site.constant(3) ?? 1) > 0) return STRING;
        throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'the position must be positive');
      },
      bind: searching('regexp_replace', replaceAll),
    }),
  ],
});

export const split = defineFunction({
  name: 'split',
  usage: 'split(text, pattern[, limit])',
  doc: 'The pieces between the matches of a regular expression. With a positive `limit`, at most that many.',
  examples: [{ sql: "split('a, b,c', ', *', 2)", result: '["a","b,c"]' }],
  display: withDefaults(2, '-1'),
  overloads: [
    scalar({
      args: [STRING, STRING, optional(INT)],
      returns: arrayType(STRING, false),
      bind() {
        const splitText = splitter('split');
        return (text, pattern, limit = -1) => splitText(text, pattern, limit);
      },
    }),
  ],
});
