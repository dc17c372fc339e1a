// Nearly every keyword is also a legal name. These functions look ahead to tell which of the two a word is.
import { JOIN_AND_SET_WORDS, wordSet } from './keywords.js';
import type { TokenStream } from './token-stream.js';

const OPERAND_START = '<word>|<name>|<number>|<string>|(|-|+|~|!|*|?|:';

/** Each word that may open a clause after an expression or a table, with what follows it when it does. */
const CLAUSE_OPENERS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'ORDER GROUP SORT CLUSTER DISTRIBUTE': 'BY',
    'FROM JOIN': '<word>|<name>|(',
    'WHERE HAVING QUALIFY LIMIT OFFSET SELECT': OPERAND_START,
    'UNION EXCEPT MINUS INTERSECT': 'ALL|DISTINCT|SELECT|VALUES|TABLE|FROM|(',
    WINDOW: '<name> AS',
    LATERAL: 'VIEW',
    PIVOT: '(',
    UNPIVOT: '(|INCLUDE|EXCLUDE',
    TABLESAMPLE: '(|SYSTEM|BERNOULLI',
    INSERT: 'INTO|OVERWRITE',
    FOR: '<name>|(',
    GROUPING: 'SETS',
    WITH: 'ROLLUP|CUBE',
  }).flatMap(([words, sequel]) => words.split(' ').map((word) => [word, sequel] as const)),
);

const QUERY_SEQUELS = wordSet(') UNION EXCEPT MINUS INTERSECT ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET WINDOW |>');

const PIPE_OPERATOR = [
  'SELECT|EXTEND|SET|DROP|AS|WHERE|AGGREGATE|PIVOT|UNPIVOT|TABLESAMPLE|ORDER|SORT|CLUSTER|DISTRIBUTE|LIMIT|OFFSET',
  ...JOIN_AND_SET_WORDS,
].join('|');

function opensClause(tokens: TokenStream, ahead: number): boolean {
  const sequel = CLAUSE_OPENERS.get(tokens.key(ahead));
  return sequel !== undefined && tokens.sees(sequel, ahead + 1);
}

/** Whether an operand starts `ahead` tokens from here, rather than an alias or the next clause. */
export function startsOperand(tokens: TokenStream, ahead: number): boolean {
  return tokens.sees(OPERAND_START, ahead) && !tokens.sees('AS', ahead) && !tokens.sees('FROM <name>|(', ahead);
}

/** Whether the next token is an alias written without AS. */
export function isAliasNext(tokens: TokenStream): boolean {
  if (!tokens.sees('<name>')) return false;
  tokens.noteExpected('FROM|WHERE|GROUP|ORDER|HAVING|LIMIT|JOIN|UNION|AND|BETWEEN|LIKE');
  // In `SELECT a offset FROM t`, what looks like a clause is followed by a real one.
  return !opensClause(tokens, 0) || (tokens.sees('WHERE|HAVING|QUALIFY|LIMIT|OFFSET FROM') && opensClause(tokens, 1));
}

export function isTableAliasNext(tokens: TokenStream): boolean {
  return isAliasNext(tokens) && !JOIN_AND_SET_WORDS.has(tokens.key()) && !tokens.sees('ASOF JOIN');
}

/** Whether a query starts `ahead` tokens from here. `((SELECT 1) UNION ...)` holds one and `((SELECT 1) + 1)` does not. */
export function startsQuery(tokens: TokenStream, ahead: number): boolean {
  let first = ahead;
  while (tokens.key(first) === '(') first++;
  if (!tokens.sees('SELECT|WITH|VALUES|TABLE|FROM', first)) return false;
  if (!tokens.sees(`${OPERAND_START}|/*+`, first + 1)) return false;
  for (let open = first - 1; open >= ahead; open--) {
    const sequel = tokens.key(tokens.closing(open) + 1);
    if (sequel !== '' && !QUERY_SEQUELS.has(sequel)) return false;
  }
  return true;
}

/** A lone `|` is a pipe, like `|>`, when a pipe operator follows it, and otherwise a bitwise OR. */
export function startsPipe(tokens: TokenStream): boolean {
  if (tokens.key() !== '|') return tokens.expects('|>');
  return tokens.sees(PIPE_OPERATOR, 1) && startsOperand(tokens, 2) && !tokens.sees('LEFT|RIGHT (', 1);
}

export function startsSubquery(tokens: TokenStream, ahead = 0): boolean {
  return tokens.key(ahead) === '(' && startsQuery(tokens, ahead + 1);
}
