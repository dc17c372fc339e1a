// Java's predefined character classes, as JavaScript source. They cover ASCII alone unless the flag U is on.
import { notImplemented } from '../../../common/errors.js';

type Variants = readonly [ascii: string, unicode: string];

const DIGIT: Variants = ['0-9', '\\p{Nd}'];
const SPACE: Variants = ['\\t-\\r ', '\\p{White_Space}'];
const HORIZONTAL = '\\t\\p{Zs}\\u180e';
const VERTICAL = '\\n-\\r\\u0085\\u2028\\u2029';
const GRAPHIC = '[^\\p{White_Space}\\p{Cc}\\p{Cs}\\p{Cn}]';

const ESCAPES = new Map<string, Variants>([
  ['d', DIGIT],
  ['s', SPACE],
  ['w', ['\\w', '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}']],
  ['h', [HORIZONTAL, HORIZONTAL]],
  ['v', [VERTICAL, VERTICAL]],
]);

const POSIX = new Map<string, Variants>([
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['Alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['Digit', DIGIT],
  ['Alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['[[!-~]--[a-zA-Z0-9]]', '\\p{P}']],
  ['Graph', ['!-~', GRAPHIC]],
  ['Print', [' -~', `${GRAPHIC}\\p{Zs}`]],
  ['Blank', ['\\t ', '\\t\\p{Zs}']],
  ['Cntrl', ['\\0-\\x1f\\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}']],
  ['Space', SPACE],
]);

const JAVA_NAMES = new Map([
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaLetter', '\\p{L}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['javaWhitespace', '\\t-\\r\\x1c-\\x1f[\\p{Z}--[\\xa0\\u2007\\u202f]]'],
]);

/** The class of `\d`, `\W` and their like. */
export function escapeClass(letter: string, isUnicode: boolean): string {
  const variants = ESCAPES.get(letter.toLowerCase());
  if (!variants) throw new SyntaxError(`\\${letter} is not an escape`);
  return `[${letter === letter.toLowerCase() ? '' : '^'}${variants[Number(isUnicode)]}]`;
}

function isKnown(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}

/** The inside of the class of `\p{name}`. */
export function propertyClass(name: string, flags: ReadonlySet<string>): string {
  const bare = name.replace(/^Is/, '');
  if (flags.has('i') && /^(Lower|Upper|L[lut])$/.test(bare))
    return bare.length === 2 ? '\\p{LC}' : propertyClass('Alpha', flags);
  const fixed = POSIX.get(bare)?.[Number(flags.has('U') || bare !== name)] ?? JAVA_NAMES.get(name);
  if (fixed) return fixed;
  if (/^(In|blk=|block=|java)/.test(name)) throw notImplemented(`\\p{${name}} in a regular expression`);
  const value = bare.replace(/^\w+=/, '');
  const known = /^\w+$/.test(value) && [`\\p{${value}}`, `\\p{Script=${value}}`].find(isKnown);
  if (!known) throw new SyntaxError(`${name} is not a character property`);
  return known;
}
