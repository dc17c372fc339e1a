import type { IToken } from 'chevrotain';
import { SparkError } from '../common/errors.js';
import { closestNames, didYouMean } from '../common/identifiers.js';
import type { Span } from '../common/span.js';
import { endOf, Unclosed, Word } from './lexer.js';

/** The things that the grammar looked for at one position and did not find. */
export interface Miss {
  readonly position: number;
  readonly expected: (readonly string[])[];
}

type Locate = (position: number) => { readonly token: IToken; readonly source: Span['source'] };

/** A longer list of choices helps nobody. */
const MAX_CHOICES = 6;

const CLASS_NAMES: ReadonlyMap<string, string> = new Map([
  ['<name>', 'a name'],
  ['<word>', 'a name'],
  ['<string>', 'a string'],
  ['<number>', 'a number'],
  ['<end>', 'the end of the statement'],
]);

function isKeyword(choice: string): boolean {
  return /^[A-Z]/.test(choice);
}

function listChoices(expected: readonly string[]): string {
  if (expected.includes('<number>') && expected.includes('CASE')) return ' Expected an expression.';
  const names = [...new Set(expected.map((each) => CLASS_NAMES.get(each) ?? (isKeyword(each) ? each : `'${each}'`)))];
  if (names.length === 0 || names.length > MAX_CHOICES) return '';
  const last = names.pop();
  return ` Expected ${names.length > 0 ? `${names.join(', ')} or ` : ''}${last}.`;
}

function suggestKeyword({ expected }: Miss, { tokenType, image }: IToken): string {
  const keywords = expected.flat().filter((each) => isKeyword(each) && each !== image.toUpperCase());
  if (tokenType !== Word || image.length < 3) return '';
  const letters = (word: string): string => [...word.toUpperCase()].sort().join('');
  const shuffled = keywords.find((keyword) => letters(keyword) === letters(image));
  const keyword = shuffled ?? (didYouMean(image, keywords) && closestNames(image, keywords, 1)[0]);
  return keyword ? ` Did you mean ${keyword} instead of '${image}'?` : '';
}

/**
 * The error for a statement that cannot go on at `miss`. A misspelt keyword often passes for an alias, as in
 * `SELECT a FORM t`, so the word before is a suspect too.
 */
export function syntaxError(miss: Miss, earlier: Miss, locate: Locate): SparkError {
  const { token, source } = locate(miss.position);
  const isUnclosed = token.tokenType === Unclosed;
  const image = isUnclosed ? token.image[0] : token.image.slice(0, 40);
  const error = image === '' ? 'end of input' : `'${image}'`;
  const previous = locate(miss.position - 1).token;
  const suggestion =
    (/^(GROUP|ORDER)$/i.test(previous.image) ? ' Expected BY.' : '') ||
    suggestKeyword(miss, token) ||
    (earlier.position === miss.position - 1 ? suggestKeyword(earlier, previous) : '');
  const hint = isUnclosed ? ' This quote is never closed.' : suggestion || listChoices(miss.expected.flat());
  return new SparkError('PARSE_SYNTAX_ERROR', `Syntax error at ${error}.${hint}`, {
    parameters: { error, hint: hint.trim() },
    span: { source, start: token.startOffset, end: endOf(token) },
  });
}
