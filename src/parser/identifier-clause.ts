// Spark takes `IDENTIFIER('name')` wherever a name can stand, so it becomes that name before the grammar sees it.
// Any other argument is an expression, which the grammar takes only as the name of a table, a column or a function.
import type { IToken } from 'chevrotain';
import type { Expression } from '../plan/unresolved/query.js';
import { decodeString } from './expression/literals.js';
import { endOf, QuotedName, retyped, StringLiteral, tokenize, Word } from './lexer.js';

const isPart = ({ tokenType, image }: IToken): boolean =>
  tokenType === QuotedName || (tokenType === Word && !/\W/.test(image));

/** The parts of a dotted name and their dots, if that is what `text` is. No part is taken for a keyword. */
function nameTokens(text: string): IToken[] | undefined {
  const tokens = tokenize(text);
  if (tokens.length % 2 === 0 || !tokens.every((token, at) => (at % 2 ? token.image === '.' : isPart(token))))
    return undefined;
  return tokens.map((token) => (token.tokenType === Word ? retyped(QuotedName, `\`${token.image}\``, 0) : token));
}

export function expandIdentifierClauses(tokens: readonly IToken[], keepsEscapes: boolean): IToken[] {
  const expanded: IToken[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { image, startOffset } = tokens[at];
    let close = at + 2;
    if (tokens[at + 1]?.image === '(' && /^identifier$/i.test(image))
      while (tokens[close]?.tokenType === StringLiteral) close++;
    const strings = tokens.slice(at + 2, close).map((token) => decodeString(token.image, keepsEscapes));
    const name = strings.length > 0 && tokens[close]?.image === ')' && nameTokens(strings.join(''));
    if (!name) {
      expanded.push(tokens[at]);
      continue;
    }
    expanded.push(...name.map((token) => ({ ...token, startOffset, endOffset: endOf(tokens[close]) })));
    at = close;
  }
  return expanded;
}

/** `text` with the name that each `IDENTIFIER(:key)` stands for. Only a whole, quoted name is ever put in. */
export function bindIdentifierClauses(text: string, parameters: ReadonlyMap<string | number, Expression>): string {
  if (parameters.size === 0 || !/identifier/i.test(text)) return text;
  const tokens = tokenize(text);
  let [bound, done] = ['', 0];
  for (const [at, { image, startOffset }] of tokens.entries()) {
    if (!/^identifier$/i.test(image)) continue;
    const [open, colon, key, close] = tokens.slice(at + 1, at + 5);
    const given = open?.image === '(' && colon?.image === ':' && close?.image === ')' && parameters.get(key.image);
    const name = given && given.kind === 'Literal' && typeof given.value === 'string' && nameTokens(given.value);
    if (!name) continue;
    bound += `${text.slice(done, startOffset)} ${name.map((token) => token.image).join('')} `;
    done = endOf(close);
  }
  return bound + text.slice(done);
}
