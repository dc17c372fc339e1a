// The parser's entry points. Each reads a whole text, and throws a SparkError that points at the first fault.

import type { Settings } from '../common/config/setting.js';
import { isStackOverflow, SparkError } from '../common/errors.js';
import { checkLimit, overLimit, SQL_NESTING, STATEMENT_SIZE } from '../common/limits.js';
import type { Statement } from '../plan/unresolved/command.js';
import type { Expression, Relation } from '../plan/unresolved/query.js';
import type { DataType, StructType } from '../types/data-type.js';
import { DataTypeGrammar } from './data-type-grammar.js';
import { ExpressionGrammar } from './expression/expression-grammar.js';
import { Grammar, withTokens } from './grammar.js';
import { QueryGrammar } from './query/query-grammar.js';
import { type RecursiveRules, tieRecursiveRules } from './sql-grammar.js';
import { StatementGrammar } from './statement-grammar.js';
import { TokenStream } from './token-stream.js';

export { bindIdentifierClauses } from './identifier-clause.js';
export { type ScriptStatement, type SplitScript, splitStatements } from './script.js';
export { substituteVariables } from './substitution.js';

/** Parsing is synchronous, so one count serves every text. */
let nesting = 0;

function nested<T>(rule: () => T): () => T {
  return () => {
    try {
      checkLimit(SQL_NESTING, ++nesting, 'The statement');
      return rule();
    } finally {
      nesting--;
    }
  };
}

const RULES: RecursiveRules = {
  expression: nested(() => Grammar.run(ExpressionGrammar, (g) => g.disjunction)),
  value: nested(() => Grammar.run(ExpressionGrammar, (g) => g.binary, 0)),
  query: nested(() => Grammar.run(QueryGrammar, (g) => g.fullQuery)),
  statement: () => Grammar.run(StatementGrammar, (g) => g.anyStatement),
};

tieRecursiveRules(RULES);

function parse<T>(text: string, settings: Settings, rule: (tokens: TokenStream) => T): T {
  checkLimit(STATEMENT_SIZE, text.length, 'The statement');
  const tokens = new TokenStream(text, settings);
  if (tokens.sees('<end>')) throw new SparkError('PARSE_EMPTY_STATEMENT', 'There is nothing to parse.');
  try {
    const result = withTokens(tokens, () => rule(tokens));
    if (!tokens.expects('<end>')) throw tokens.syntaxError();
    return result;
  } catch (error) {
    // Types, signs and NOT recur without being counted, and overflow only well past the limit.
    throw isStackOverflow(error) ? overLimit(SQL_NESTING, 'The statement') : error;
  }
}

export function parseStatement(text: string, settings: Settings): Statement {
  return parse(text, settings, RULES.statement);
}

export function parseQuery(text: string, settings: Settings): Relation {
  return parse(text, settings, RULES.query);
}

/** An expression, which may be a star or have an alias. */
export function parseExpression(text: string, settings: Settings): Expression {
  return parse(text, settings, () => Grammar.run(ExpressionGrammar, (g) => g.named));
}

export function parseDataType(text: string, settings: Settings): DataType {
  return parse(text, settings, () => Grammar.run(DataTypeGrammar, (g) => g.dataType));
}

/** `a INT, b STRING`, or `STRUCT<a: INT, b: STRING>`. */
export function parseSchema(text: string, settings: Settings): StructType {
  return parse(text, settings, () => Grammar.run(DataTypeGrammar, (g) => g.schema));
}

/** The parts of a dotted SQL name, in which backticks quote a part. */
export function parseName(text: string): string[] {
  return parse(text, {}, () => Grammar.run(ExpressionGrammar, (g) => g.name));
}
