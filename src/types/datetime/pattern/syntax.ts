// Datetime patterns: Java's DateTimeFormatter as Spark restricts it, and SimpleDateFormat for the legacy policy.
import { SparkError } from '../../../common/errors.js';

export interface PatternField {
  readonly kind: 'field';
  readonly letter: string;
  readonly count: number;
}

export type PatternItem =
  | PatternField
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'optional'; readonly items: readonly PatternItem[] };

export interface Pattern {
  readonly text: string;
  readonly items: readonly PatternItem[];
  /** Read as SimpleDateFormat reads it. */
  readonly isLegacy: boolean;
  /** Years then count up from 1 on both sides of the era's start, rather than through zero. */
  readonly hasEra: boolean;
}

export type PatternUse = 'format' | 'parse';

const TOKEN = /'((?:[^']|'')*)'|([A-Za-z])\2*|./gs;
const MAX_COUNT: Readonly<Record<string, number>> = {
  G: 4,
  y: 6,
  M: 4,
  L: 4,
  D: 3,
  d: 2,
  Q: 4,
  q: 4,
  E: 4,
  F: 1,
  a: 1,
  h: 2,
  H: 2,
  k: 2,
  K: 2,
  m: 2,
  s: 2,
  S: 9,
  V: 2,
  v: 4,
  z: 4,
  O: 4,
  X: 5,
  x: 5,
  Z: 5,
};
const LEGACY_LETTERS = 'GyYMLwWDdFEuaHkKhmsSzZX';
const WEEK_BASED_LETTERS = 'YWwuec';
const FORBIDDEN_LETTERS = 'ABnNp';
const FORMAT_ONLY_LETTERS = 'EFqQ';

function invalidPattern(subclass: string, pattern: string, problem: string): SparkError {
  return new SparkError(`INVALID_DATETIME_PATTERN.${subclass}`, `The datetime pattern '${pattern}' ${problem}.`, {
    parameters: { pattern },
  });
}

function tokenize(pattern: string, isLegacy: boolean): readonly PatternItem[] | SparkError {
  const sections: PatternItem[][] = [[]];
  for (const [token, quoted, letter] of pattern.matchAll(TOKEN)) {
    const items = sections[sections.length - 1];
    if (letter) items.push({ kind: 'field', letter, count: token.length });
    else if (quoted !== undefined) items.push({ kind: 'text', text: quoted.replaceAll("''", "'") || "'" });
    else if (token === "'") return invalidPattern('WITH_SUGGESTION', pattern, 'has an unclosed quote');
    else if (isLegacy || !'[]{}#'.includes(token)) items.push({ kind: 'text', text: token });
    else if (token === '[') {
      const section: PatternItem[] = [];
      items.push({ kind: 'optional', items: section });
      sections.push(section);
    } else if (token === ']' && sections.length > 1) sections.pop();
    else return invalidPattern('WITH_SUGGESTION', pattern, `has a ${token} that needs quotes`);
  }
  return sections[0];
}

export function fieldsIn(items: readonly PatternItem[]): readonly PatternField[] {
  return items.flatMap((item) =>
    item.kind === 'optional' ? fieldsIn(item.items) : item.kind === 'field' ? [item] : [],
  );
}

function modernFault(pattern: string, { letter, count }: PatternField, use: PatternUse): SparkError | undefined {
  if (WEEK_BASED_LETTERS.includes(letter)) {
    return new SparkError(
      'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN',
      `The week-based letter ${letter} in '${pattern}' went away in Spark 3. Use EXTRACT instead.`,
    );
  }
  if (FORBIDDEN_LETTERS.includes(letter) || (use === 'parse' && FORMAT_ONLY_LETTERS.includes(letter))) {
    return invalidPattern('ILLEGAL_CHARACTER', pattern, `cannot use the letter ${letter} to ${use}`);
  }
  const max = MAX_COUNT[letter];
  if (max === undefined) return invalidPattern('WITH_SUGGESTION', pattern, `has the unknown letter ${letter}`);
  const isValid = letter === 'V' ? count === 2 : 'Ov'.includes(letter) ? count === 1 || count === 4 : count <= max;
  if (isValid) return undefined;
  return invalidPattern(
    'Qq'.includes(letter) && count === 5 ? 'LENGTH' : 'WITH_SUGGESTION',
    pattern,
    `cannot have ${letter.repeat(count)}`,
  );
}

function legacyFault(pattern: string, { letter, count }: PatternField): SparkError | undefined {
  if (LEGACY_LETTERS.includes(letter) && (letter !== 'X' || count <= 3)) return undefined;
  return invalidPattern('WITH_SUGGESTION', pattern, `cannot have ${letter.repeat(count)} under the LEGACY policy`);
}

/** The pattern in one dialect, or what is wrong with it there. */
export function tryPattern(text: string, use: PatternUse, isLegacy: boolean): Pattern | SparkError {
  const items = tokenize(text, isLegacy);
  if (items instanceof SparkError) return items;
  const fields = fieldsIn(items);
  for (const each of fields) {
    const fault = isLegacy ? legacyFault(text, each) : modernFault(text, each, use);
    if (fault) return fault;
  }
  return { text, items, isLegacy, hasEra: isLegacy || fields.some(({ letter }) => letter === 'G') };
}

export function readPattern(text: string, use: PatternUse, isLegacy: boolean): Pattern {
  const pattern = tryPattern(text, use, isLegacy);
  if (!(pattern instanceof SparkError)) return pattern;
  if (tryPattern(text, use, true) instanceof SparkError) throw pattern;
  throw new SparkError(
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION',
    `${pattern.reason} Spark 2 took this pattern: set spark.sql.legacy.timeParserPolicy to LEGACY to read it that way.`,
    { parameters: { pattern: `'${text}'` } },
  );
}
