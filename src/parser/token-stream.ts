import { EOF, type IToken } from 'chevrotain';
import { ANSI_MODE } from '../common/config/dialect.js';
import type { Settings } from '../common/config/setting.js';
import { DOUBLE_QUOTED_IDENTIFIERS, ENFORCE_RESERVED_KEYWORDS, KEEP_STRING_ESCAPES } from '../common/config/syntax.js';
import { SparkError } from '../common/errors.js';
import type { Span } from '../common/span.js';
import { expandIdentifierClauses } from './identifier-clause.js';
import { RESERVED_WORDS } from './keywords.js';
import {
  endOf,
  NumberLiteral,
  Punctuation,
  QuotedName,
  retyped,
  StringLiteral,
  tokenize,
  Unclosed,
  Word,
} from './lexer.js';
import { type Miss, syntaxError } from './syntax-error.js';

/**
 * A run of tokens, written with spaces between them: `ORDER BY`, `<name> =>`. Each element is a keyword, a symbol,
 * one of the classes `<name>`, `<word>`, `<string>`, `<number>` and `<end>`, or a choice such as `FROM|IN`.
 */
export type Phrase = string;

const elementsByPhrase = new Map<Phrase, readonly (readonly string[])[]>();

/** For each token of `phrase`, the things that it may be. */
export function elementsOf(phrase: Phrase): readonly (readonly string[])[] {
  let elements = elementsByPhrase.get(phrase);
  if (!elements) {
    elements = phrase.split(' ').map((element) => (element.startsWith('|') ? [element] : element.split('|')));
    elementsByPhrase.set(phrase, elements);
  }
  return elements;
}

/** The tokens of one text and a position among them, which all the grammars share. */
export class TokenStream {
  position = 0;
  /** The `?` markers read so far. */
  positionalParameters = 0;
  private readonly source: { readonly text: string };
  private readonly tokens: IToken[];
  /** What phrases are compared with: a word in upper case, or a symbol. */
  private readonly keys: string[];
  private readonly end: IToken;
  private readonly reservesKeywords: boolean;
  /** What was looked for in vain at the furthest two places, for the error message. */
  private miss: Miss = { position: -1, expected: [] };
  private earlierMiss: Miss = this.miss;

  constructor(
    text: string,
    readonly settings: Settings,
  ) {
    const isAnsi = ANSI_MODE.get(settings);
    this.source = { text };
    this.reservesKeywords = isAnsi && ENFORCE_RESERVED_KEYWORDS.get(settings);
    this.tokens = tokenize(text);
    if (isAnsi && DOUBLE_QUOTED_IDENTIFIERS.get(settings)) {
      this.tokens = this.tokens.map((token) =>
        token.tokenType === StringLiteral && token.image[0] === '"'
          ? retyped(QuotedName, token.image, token.startOffset)
          : token,
      );
    }
    if (/identifier/i.test(text)) this.tokens = expandIdentifierClauses(this.tokens, KEEP_STRING_ESCAPES.get(settings));
    const last = this.tokens.at(-1);
    if (last?.tokenType === Unclosed && last.image.startsWith('/*')) {
      const span = { source: this.source, start: last.startOffset, end: last.startOffset + 2 };
      throw new SparkError('UNCLOSED_BRACKETED_COMMENT', 'This comment is never closed. Comments nest.', { span });
    }
    while (this.tokens.at(-1)?.image === ';') this.tokens.pop();
    this.end = retyped(EOF, '', this.tokens.length > 0 ? endOf(this.tokens[this.tokens.length - 1]) : 0);
    this.keys = this.tokens.map(({ tokenType, image }) => (tokenType === Word ? image.toUpperCase() : image));
  }

  peek(ahead = 0): IToken {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  key(ahead = 0): string {
    return this.keys[this.position + ahead] ?? '';
  }

  /** Whether `phrase` stands `ahead` tokens from here. */
  sees(phrase: Phrase, ahead = 0): boolean {
    const elements = elementsOf(phrase);
    return this.matchedLength(elements, ahead) === elements.length;
  }

  /** Whether `phrase` comes next. If not, a syntax error here will name it among the things expected. */
  expects(phrase: Phrase): boolean {
    const elements = elementsOf(phrase);
    const length = this.matchedLength(elements, 0);
    if (length === elements.length) return true;
    const position = this.position + length;
    if (position > this.miss.position) {
      this.earlierMiss = this.miss;
      this.miss = { position, expected: [] };
    }
    if (position === this.miss.position) this.miss.expected.push(elements[length]);
    return false;
  }

  /** Offers `phrase` to a later error message, in case the next token is a misspelling of it. */
  noteExpected(phrase: Phrase): void {
    this.expects(phrase);
  }

  /** How far ahead the parenthesis is that closes the one `ahead` tokens from here, or else the end of the text. */
  closing(ahead: number): number {
    let depth = 0;
    for (let at = ahead; ; at++) {
      const key = this.key(at);
      if (key === '(') depth++;
      if (key === '' || (key === ')' && --depth === 0)) return at;
    }
  }

  /** Whether `phrase` stands between `ahead` and the end of the enclosing parentheses, outside nested ones and CASEs. */
  findsOnLevel(phrase: Phrase, ahead: number): boolean {
    let openCases = 0;
    for (let at = ahead; !this.sees(')|<end>', at); at++) {
      if (openCases === 0 && this.sees(phrase, at)) return true;
      if (this.sees('CASE WHEN', at) || this.sees('CASE <name> WHEN', at)) openCases++;
      if (this.key(at) === 'END' && openCases > 0) openCases--;
      if (this.key(at) === '(') at = this.closing(at);
    }
    return false;
  }

  /** Makes the next token a lone `>` if it starts with one, so that `>>` can close two types. */
  splitAngleBracket(): void {
    const { image, startOffset } = this.peek();
    if (image.length < 2 || image[0] !== '>') return;
    const parts = [retyped(Punctuation, '>', startOffset), retyped(Punctuation, image.slice(1), startOffset + 1)];
    this.tokens.splice(this.position, 1, ...parts);
    this.keys.splice(this.position, 1, '>', image.slice(1));
  }

  /** Takes what remains of the statement as plain text. */
  takeRest(): string {
    const rest = this.source.text.slice(endOf(this.peek(-1)), this.end.startOffset);
    this.position = this.tokens.length;
    return rest.trim();
  }

  /** From the token at position `start` to the last one read, or just that token if it is still unread. */
  spanFrom(start: number): Span {
    const first = this.tokens[start] ?? this.end;
    const last = start < this.position ? this.peek(-1) : first;
    return { source: this.source, start: first.startOffset, end: endOf(last) };
  }

  textFrom(start: number): string {
    const span = this.spanFrom(start);
    return this.source.text.slice(span.start, span.end);
  }

  syntaxError(): SparkError {
    const miss = this.miss.position >= this.position ? this.miss : { position: this.position, expected: [] };
    return syntaxError(miss, this.earlierMiss, (position) => ({
      token: this.tokens[position] ?? this.end,
      source: this.source,
    }));
  }

  private matchedLength(elements: readonly (readonly string[])[], ahead: number): number {
    let length = 0;
    while (length < elements.length && this.isAnyOf(elements[length], ahead + length)) length++;
    return length;
  }

  private isAnyOf(choices: readonly string[], ahead: number): boolean {
    const key = this.key(ahead);
    for (const choice of choices) {
      if (choice === key || (choice[0] === '<' && this.isInClass(choice, ahead))) return true;
    }
    return false;
  }

  private isInClass(name: string, ahead: number): boolean {
    const { tokenType } = this.peek(ahead);
    switch (name) {
      case '<name>':
        if (tokenType !== Word) return tokenType === QuotedName;
        return !this.reservesKeywords || !RESERVED_WORDS.has(this.key(ahead));
      case '<word>':
        return tokenType === Word;
      case '<string>':
        return tokenType === StringLiteral;
      case '<number>':
        return tokenType === NumberLiteral;
      default:
        return name === '<end>' && tokenType === EOF;
    }
  }
}
