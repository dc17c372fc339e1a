import { createToken, createTokenInstance, type IToken, Lexer, type TokenType } from 'chevrotain';

function token(name: string, pattern: RegExp | typeof matchComment, group?: string): TokenType {
  return createToken({ name, pattern, line_breaks: false, ...(group && { group }) });
}

/** Bracketed comments nest, which no regular expression can follow. A `/*+` starts a hint instead. */
function matchComment(text: string, start: number): [string] | null {
  if (!text.startsWith('/*', start) || text[start + 2] === '+') return null;
  const delimiters = /\/\*(?!\+)|\*\//g;
  delimiters.lastIndex = start;
  let depth = 0;
  for (let found = delimiters.exec(text); found; found = delimiters.exec(text)) {
    depth += found[0] === '/*' ? 1 : -1;
    if (depth === 0) return [text.slice(start, delimiters.lastIndex)];
  }
  return null;
}

const Blank = token('Blank', /\s+|--(?:\\\n|[^\r\n])*/, Lexer.SKIPPED);
const Comment = token('Comment', matchComment, Lexer.SKIPPED);

export const StringLiteral = token(
  'StringLiteral',
  /r'[^']*'|r"[^"]*"|'[^'\\]*(?:(?:\\[\s\S]|'')[^'\\]*)*'|"[^"\\]*(?:(?:\\[\s\S]|"")[^"\\]*)*"/i,
);
/** A name may start with digits, so `1a` and `1e3x` are words. */
export const NumberLiteral = token(
  'NumberLiteral',
  /(?:\d+[lsy]|(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[fd])?)(?!\w)/i,
);
/** A keyword or a name: only its place in the statement tells which. */
export const Word = token('Word', /(?:\w|(?!\s)[\u0080-\uffff])+/);
export const QuotedName = token('QuotedName', /`[^`]*(?:``[^`]*)*`/);
/** A string, name or comment that never ends, with the rest of the text. */
export const Unclosed = token('Unclosed', /(?:['"`]|\/\*(?!\+))[\s\S]*/);
export const Comma = token('Comma', /,/);
/** Any other character is a token too, since the value in `SET key=value` may hold anything. */
export const Punctuation = token('Punctuation', /<=>|>>>|\/\*\+|\*\/|<[<=>]|>[>=]|![<=>]|=[=>]|\|[|>]|::|->|[\s\S]/);

export const TOKEN_TYPES = [
  Blank,
  Comment,
  StringLiteral,
  NumberLiteral,
  Word,
  QuotedName,
  Unclosed,
  Comma,
  Punctuation,
];

let lexer: Lexer | undefined;

/** Never fails: every character belongs to some token. */
export function tokenize(text: string): IToken[] {
  if (text === '') return [];
  // Safe mode skips the analysis of the patterns, which takes longer than it saves on so few of them.
  lexer ??= new Lexer(TOKEN_TYPES, { positionTracking: 'onlyOffset', skipValidations: true, safeMode: true });
  return lexer.tokenize(text).tokens;
}

/** The lexer gives no `endOffset`. A token has one when it stands for other text than its image. */
export function endOf({ startOffset, endOffset, image }: IToken): number {
  return endOffset || startOffset + image.length;
}

export function retyped(type: TokenType, image: string, offset: number): IToken {
  return createTokenInstance(type, image, offset, Number.NaN, Number.NaN, Number.NaN, Number.NaN, Number.NaN);
}
