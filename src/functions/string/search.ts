import { INT, STRING } from '../../types/data-type.js';
import { indexOfZero } from '../collection/lookup.js';
import { defineFunction, scalar } from '../define.js';
import { withDefaults } from '../display.js';
import { invalidParameter } from '../errors.js';
import { optional } from '../parameters.js';

const codePointsIn = (text: string): number => text.length - (text.match(/[\udc00-\udfff]/g)?.length ?? 0);

/** Positions count code points from 1, and 0 means not found. */
function positionOf(part: string, text: string, from = 1): number {
  if (from < 1) return 0;
  if (part === '') return 1;
  const found = text.indexOf(part, from === 1 ? 0 : [...text].slice(0, from - 1).join('').length);
  return found < 0 ? 0 : codePointsIn(text.slice(0, found)) + 1;
}

/** Occurrences may overlap. */
function occurrenceOf(text: string, part: string, start: number, occurrence = 1): number {
  if (occurrence < 1)
    throw invalidParameter('instr', 'OCCURRENCE', `the occurrence must be positive, not ${occurrence}`);
  if (part === '') return 1;
  if (start === 0) return 0;
  const [characters, wanted] = [[...text], [...part]];
  let left = occurrence;
  for (let at = start > 0 ? start - 1 : characters.length + start; at in characters; at += Math.sign(start)) {
    if (wanted.every((character, index) => characters[at + index] === character) && --left === 0) return at + 1;
  }
  return 0;
}

/** Occurrences of the delimiter may overlap, as in Spark. */
function upToDelimiter(text: string, delimiter: string, count: number): string {
  if (delimiter === '' || count === 0) return '';
  let at = count > 0 ? -1 : text.length;
  for (let left = Math.abs(count); left > 0; left--) {
    at = count > 0 ? text.indexOf(delimiter, at + 1) : at === 0 ? -1 : text.lastIndexOf(delimiter, at - 1);
    if (at < 0) return text;
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + delimiter.length);
}

function partAt(text: string, delimiter: string, position: number): string {
  if (position === 0) indexOfZero();
  return (delimiter === '' ? [text] : text.split(delimiter)).at(position > 0 ? position - 1 : position) ?? '';
}

function translated(text: string, from: string, to: string): string {
  const [sources, targets] = [[...from], [...to]];
  return Array.from(text, (character) =>
    sources.includes(character) ? (targets[sources.indexOf(character)] ?? '') : character,
  ).join('');
}

export const locate = defineFunction({
  name: 'locate',
  aliases: ['position'],
  usage: 'locate(part, text[, start])',
  doc: 'Where `part` first occurs at or after `start`, counting from 1; or 0 when it does not.',
  examples: [{ sql: "locate('e', 'firesteel', 5)", result: '7' }],
  display: (args, site) => withDefaults(2, '1')(args, site.keywordSyntax ? { ...site, name: 'locate' } : site),
  overloads: [
    scalar({
      args: [STRING, STRING, optional(INT)],
      returns: INT,
      nulls: 'accept',
      kernel: (part, text, start) =>
        start === null ? 0 : part === null || text === null ? null : positionOf(part, text, start),
    }),
  ],
});

export const instr = defineFunction({
  name: 'instr',
  usage: 'instr(text, part[, start[, occurrence]])',
  doc: 'Where `part` occurs, counting from 1; or 0 when it does not. A negative `start` searches backwards from the end.',
  display: (args, site) => (args.length > 2 ? withDefaults(3, '1') : withDefaults(2))(args, site),
  examples: [{ sql: "instr('firesteel', 'st')", result: '5' }],
  overloads: [
    scalar({ args: [STRING, STRING], returns: INT, kernel: (text, part) => positionOf(part, text) }),
    scalar({ args: [STRING, STRING, INT, optional(INT)], returns: INT, kernel: occurrenceOf }),
  ],
});

export const findInSet = defineFunction({
  name: 'find_in_set',
  usage: 'find_in_set(item, list)',
  doc: 'The position of `item` in a list separated by commas, from 1; or 0 when it is not there.',
  examples: [{ sql: "find_in_set('y', 'x,y,z')", result: '2' }],
  overloads: [
    scalar({ args: [STRING, STRING], returns: INT, kernel: (item, list) => list.split(',').indexOf(item) + 1 }),
  ],
});

export const substringIndex = defineFunction({
  name: 'substring_index',
  usage: 'substring_index(text, delimiter, count)',
  doc: 'The text before the `count`th delimiter or, when `count` is negative, after that one from the end.',
  examples: [{ sql: "substring_index('a/b/c', '/', -2)", result: 'b/c' }],
  overloads: [scalar({ args: [STRING, STRING, INT], returns: STRING, kernel: upToDelimiter })],
});

export const splitPart = defineFunction({
  name: 'split_part',
  usage: 'split_part(text, delimiter, position)',
  doc: 'One of the parts between delimiters, counting from 1 or from the end; empty when there is none.',
  examples: [{ sql: "split_part('a/b/c', '/', -1)", result: 'c' }],
  overloads: [scalar({ args: [STRING, STRING, INT], returns: STRING, kernel: partAt })],
});

export const replace = defineFunction({
  name: 'replace',
  usage: 'replace(text, search[, replacement])',
  doc: 'Replaces every occurrence of `search`, by default with nothing.',
  examples: [{ sql: "replace('a.b.c', '.', '$')", result: 'a$b$c' }],
  display: withDefaults(2, ''),
  overloads: [
    scalar({
      args: [STRING, STRING, optional(STRING)],
      returns: STRING,
      kernel: (text, search, replacement = '') => (search === '' ? text : text.split(search).join(replacement)),
    }),
  ],
});

export const translate = defineFunction({
  name: 'translate',
  usage: 'translate(text, from, to)',
  doc: 'Replaces each character of `from` with the one at the same place in `to`, or drops it if there is none.',
  examples: [{ sql: "translate('steel', 'el', 'o')", result: 'stoo' }],
  overloads: [scalar({ args: [STRING, STRING, STRING], returns: STRING, kernel: translated })],
});
