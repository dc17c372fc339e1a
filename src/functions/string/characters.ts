import { arrayType, BIGINT, BOOLEAN, INT, STRING } from '../../types/data-type.js';
import { defineFunction, scalar } from '../define.js';
import type { CallSite } from '../definition.js';
import { withDefaults } from '../display.js';
import { typeMismatch } from '../errors.js';
import { constant, exactly, optional } from '../parameters.js';

const MASK_DEFAULTS = ['X', 'x', 'n', null] as const;

function masked(text: string | null, ...given: (string | null | undefined)[]): string | null {
  const [upper, lower, digit, other] = MASK_DEFAULTS.map((unset, index) =>
    given[index] === undefined ? unset : given[index],
  );
  const maskFor = (character: string): string | null =>
    /\p{Uppercase}/u.test(character)
      ? upper
      : /\p{Lowercase}/u.test(character)
        ? lower
        : /\p{Nd}/u.test(character)
          ? digit
          : other;
  return text === null ? null : text.replace(/./gsu, (character) => maskFor(character) ?? character);
}

function checkMasks(site: CallSite): typeof STRING {
  const masks = site.args.slice(1).map((_, index) => site.constant(index + 1));
  if (masks.every((mask) => mask === null || [...String(mask)].length === 1)) return STRING;
  throw typeMismatch(site, 'INPUT_SIZE_NOT_ONE', 'each replacement must be one character');
}

const MASK = optional(constant(exactly(STRING)));

function passesLuhn(digits: string): boolean {
  const weighted = [...digits].reverse().map((digit, index) => Number(digit) * (1 + (index % 2)));
  return /^\d+$/.test(digits) && weighted.reduce((sum, each) => sum + (each > 9 ? each - 9 : each), 0) % 10 === 0;
}

/** From A to Z. A vowel is 0 and parts equal codes; H and W are 7 and do not. */
const SOUNDEX_CODES = '01230127022455012623017202';

function soundexOf(text: string): string {
  if (!/^[a-z]/i.test(text)) return text;
  const codes = text.replace(/./gs, (each) =>
    /[a-z]/i.test(each) ? SOUNDEX_CODES[each.toUpperCase().charCodeAt(0) - 65] : '0',
  );
  const distinct = (codes[0] + codes.slice(1).replaceAll('7', '')).replace(/(.)\1+/g, '$1');
  return `${text[0].toUpperCase()}${distinct.slice(1).replaceAll('0', '')}000`.slice(0, 4);
}

/** Counts code points, where the libraries count UTF-16 units. */
function editDistance(a: string, b: string, threshold = Number.POSITIVE_INFINITY): number {
  const target = [...b];
  const costs = Int32Array.from({ length: target.length + 1 }, (_, index) => index);
  for (const character of a) {
    let diagonal = costs[0]++;
    for (let i = 1; i < costs.length; i++) {
      const substitution = diagonal + Number(character !== target[i - 1]);
      diagonal = costs[i];
      costs[i] = Math.min(substitution, costs[i] + 1, costs[i - 1] + 1);
    }
  }
  return costs[target.length] > threshold ? -1 : costs[target.length];
}

function sentencesOf(text: string | null, language?: string | null): string[][] | null {
  const locale = language && /^[a-z]{2,3}$/i.test(language) ? language : 'en';
  const split = (whole: string, granularity: 'sentence' | 'word'): Intl.SegmentData[] => [
    ...new Intl.Segmenter(locale, { granularity }).segment(whole),
  ];
  if (text === null) return null;
  return split(text, 'sentence').map(({ segment }) =>
    split(segment, 'word').flatMap((word) => (word.isWordLike ? [word.segment] : [])),
  );
}

export const ascii = defineFunction({
  name: 'ascii',
  usage: 'ascii(text)',
  doc: 'The code point of the first character, or 0 for the empty string.',
  examples: [{ sql: "ascii('flint')", result: '102' }],
  overloads: [scalar({ args: [STRING], returns: INT, kernel: (text) => text.codePointAt(0) ?? 0 })],
});

export const chr = defineFunction({
  name: 'chr',
  aliases: ['char'],
  usage: 'chr(code)',
  doc: 'The character whose code is `code` modulo 256, or the empty string when it is negative.',
  examples: [{ sql: 'chr(102)', result: 'f' }],
  overloads: [
    scalar({
      args: [BIGINT],
      returns: STRING,
      kernel: (code) => (code < 0n ? '' : String.fromCharCode(Number(code % 256n))),
    }),
  ],
});

export const quote = defineFunction({
  name: 'quote',
  usage: 'quote(text)',
  doc: 'The text in single quotes, with a backslash before each one inside.',
  examples: [{ sql: "quote('flint')", result: "'flint'" }],
  overloads: [scalar({ args: [STRING], returns: STRING, kernel: (text) => `'${text.replaceAll("'", "\\'")}'` })],
});

export const mask = defineFunction({
  name: 'mask',
  usage: 'mask(str[, upperChar[, lowerChar[, digitChar[, otherChar]]]])',
  namedArguments: { upperChar: "'X'", lowerChar: "'x'", digitChar: "'n'" },
  doc: 'Hides capitals as X, small letters as x and digits as n, or as the given characters. NULL leaves a kind as it is.',
  examples: [{ sql: "mask('Flat 4b')", result: 'Xxxx nx' }],
  display: withDefaults(1, 'X', 'x', 'n', 'NULL'),
  overloads: [
    scalar({
      args: [exactly(STRING), MASK, MASK, MASK, MASK],
      returns: checkMasks,
      nulls: 'accept',
      nullable: true,
      kernel: masked,
    }),
  ],
});

export const luhnCheck = defineFunction({
  name: 'luhn_check',
  usage: 'luhn_check(digits)',
  doc: 'Whether a string of digits has a valid Luhn check digit, as card numbers do.',
  examples: [{ sql: "luhn_check('4242')", result: 'true' }],
  overloads: [scalar({ args: [STRING], returns: BOOLEAN, kernel: passesLuhn })],
});

export const soundex = defineFunction({
  name: 'soundex',
  usage: 'soundex(text)',
  doc: 'The Soundex code: a letter and three digits that names which sound alike share.',
  examples: [{ sql: "soundex('Ashcraft')", result: 'A261' }],
  overloads: [scalar({ args: [exactly(STRING)], returns: STRING, kernel: soundexOf })],
});

export const levenshtein = defineFunction({
  name: 'levenshtein',
  usage: 'levenshtein(a, b[, threshold])',
  doc: 'The fewest insertions, deletions and substitutions that turn `a` into `b`; or -1 when that is above `threshold`.',
  examples: [{ sql: "levenshtein('flint', 'print')", result: '2' }],
  overloads: [scalar({ args: [STRING, STRING, optional(INT)], returns: INT, kernel: editDistance })],
});

export const sentences = defineFunction({
  name: 'sentences',
  usage: 'sentences(text[, language[, country]])',
  doc: "The words of each sentence, by Unicode's rules for finding boundaries.",
  examples: [{ sql: "sentences('Strike it. It sparks!')", result: '[["Strike","it"],["It","sparks"]]' }],
  display: withDefaults(1, '', ''),
  overloads: [
    scalar({
      args: [STRING, optional(STRING), optional(STRING)],
      returns: arrayType(arrayType(STRING, false), false),
      nulls: 'accept',
      nullable: true,
      kernel: sentencesOf,
    }),
  ],
});
