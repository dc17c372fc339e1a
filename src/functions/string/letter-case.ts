import { STRING } from '../../types/data-type.js';
import { defineFunction, scalar } from '../define.js';

export const lower = defineFunction({
  name: 'lower',
  aliases: ['lcase'],
  usage: 'lower(text)',
  doc: 'The text in lower case.',
  examples: [{ sql: "lower('FireSteel')", result: 'firesteel' }],
  overloads: [scalar({ args: [STRING], returns: STRING, kernel: (text) => text.toLowerCase() })],
});

export const upper = defineFunction({
  name: 'upper',
  aliases: ['ucase'],
  usage: 'upper(text)',
  doc: 'The text in upper case.',
  examples: [{ sql: "upper('Straße')", result: 'STRASSE' }],
  overloads: [scalar({ args: [STRING], returns: STRING, kernel: (text) => text.toUpperCase() })],
});

/** The digraphs that have a title case of their own, by their lower case. */
const DIGRAPHS = new Map([...'ǅǈǋǲ'].map((title) => [title.toLowerCase(), title]));

/** A letter whose capital is two letters, such as a ligature, keeps only the first of them large. */
function titleCase(letter: string): string {
  const [first, ...others] = letter.toUpperCase();
  return DIGRAPHS.get(letter.toLowerCase()) ?? first + others.join('').toLowerCase();
}

/** The word goes to lower case whole, since a sigma's form depends on the letters before it. */
function capitalized(word: string): string {
  const [first] = word;
  return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
}

export const initcap = defineFunction({
  name: 'initcap',
  usage: 'initcap(text)',
  doc: 'The text with a capital at its start and after each space, and otherwise in lower case.',
  examples: [{ sql: "initcap('flint AND steel')", result: 'Flint And Steel' }],
  overloads: [
    scalar({
      args: [STRING],
      returns: STRING,
      kernel: (text) => text.replace(/[^ ]+/g, capitalized),
    }),
  ],
});
