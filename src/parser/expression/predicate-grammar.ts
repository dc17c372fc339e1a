import { BANG_EQUALS_NOT } from '../../common/config/syntax.js';
import type { Span } from '../../common/span.js';
import type { Expression } from '../../plan/unresolved/query.js';
import { BOOLEAN } from '../../types/data-type.js';
import type { Rule } from '../grammar.js';
import { startsOperand, startsSubquery } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';
import type { TokenStream } from '../token-stream.js';
import { stringLiteral } from './literals.js';
import { junction, negatedIf, operation, rowValues } from './operators.js';

type PredicateRule = Rule<Expression, [value: Expression, start: number, negated: boolean]>;

export function startsPredicate(tokens: TokenStream): boolean {
  const ahead = tokens.sees('NOT|!') ? 1 : 0;
  if (tokens.sees('IS')) return startsOperand(tokens, 1);
  return tokens.sees('IN|BETWEEN|LIKE|ILIKE|RLIKE|REGEXP', ahead) && startsOperand(tokens, ahead + 1);
}

interface QuantifiedLike {
  readonly name: string;
  readonly any: boolean;
  readonly negated: boolean;
}

function quantifiedLike(
  { name, any, negated }: QuantifiedLike,
  value: Expression,
  patterns: readonly Expression[],
  span: Span,
): Expression {
  const texts = patterns.flatMap((each) =>
    each.kind === 'Literal' && typeof each.value === 'string' ? [each.value] : [],
  );
  if (texts.length < patterns.length) {
    const tests = patterns.map((pattern) => negatedIf(negated, operation(name, [value, pattern], span), span));
    return junction(any ? 'or' : 'and', tests, span);
  }
  const args =
    name === 'like'
      ? [value, ...patterns]
      : [operation('lower', [value], span), ...texts.map((text) => ({ ...stringLiteral(text.toLowerCase()), span }))];
  return operation(`${negated ? 'not' : ''}like${any ? 'any' : 'all'}`, args, span);
}

/** What may follow a value to test it: IS, IN, BETWEEN and the kinds of LIKE. */
export class PredicateGrammar extends SqlGrammar {
  readonly predicate: Rule<Expression, [Expression, number]> = this.RULE(
    'predicate',
    (value: Expression, start: number) => {
      const isTest = this.accept('IS');
      this.when(this.tokens.sees('!') && !BANG_EQUALS_NOT.get(this.tokens.settings), () =>
        this.reject('!', 'SYNTAX_DISCONTINUED.BANG_EQUALS_NOT', 'Write NOT here.'),
      );
      const options = { ARGS: [value, start, this.accept('NOT|!')] satisfies Parameters<PredicateRule> };
      return this.OR([
        { GATE: () => isTest, ALT: () => this.SUBRULE(this.is, options) },
        { GATE: () => !isTest, ALT: () => this.SUBRULE(this.comparison, options) },
      ]);
    },
  );

  private readonly is: PredicateRule = this.RULE('is', (value: Expression, start: number, negated: boolean) =>
    this.OR([
      {
        ALT: () => {
          this.match('NULL|UNKNOWN');
          return this.compute(start, (span) => operation(negated ? 'isnotnull' : 'isnull', [value], span));
        },
      },
      {
        ALT: () => {
          const truth = this.node(this.here, {
            kind: 'Literal',
            value: this.match('TRUE|FALSE') === 'TRUE',
            type: BOOLEAN,
          });
          return this.test(start, '<=>', [value, truth], negated);
        },
      },
      { ALT: () => this.test(start, '<=>', [value, this.after('DISTINCT FROM', () => this.value())], !negated) },
    ]),
  );

  private readonly comparison: PredicateRule = this.RULE(
    'comparison',
    (value: Expression, start: number, negated: boolean) =>
      this.OR([
        {
          ALT: () => {
            const bounds = [this.after('BETWEEN', () => this.value()), this.after('AND', () => this.value())];
            return this.test(start, 'between', [value, ...bounds], negated);
          },
        },
        { ALT: () => this.test(start, 'rlike', [value, this.after('RLIKE|REGEXP', () => this.value())], negated) },
        { ALT: () => this.SUBRULE(this.like, { ARGS: [value, start, negated] }) },
        { ALT: () => this.SUBRULE(this.in, { ARGS: [value, start, negated] }) },
      ]),
  );

  private readonly in: PredicateRule = this.RULE('in', (value: Expression, start: number, negated: boolean) => {
    this.match('IN');
    this.when(this.tokens.sees('( )'), () =>
      this.reject('( )', 'INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE', 'IN needs at least one value.'),
    );
    const test = this.either(
      startsSubquery(this.tokens),
      (): Expression => {
        const query = this.parenthesized(() => this.query());
        return this.compute(start, (span) => ({ kind: 'InSubquery', values: rowValues(value), query, span }));
      },
      () => this.node(start, { kind: 'InList', value, list: this.parenthesized(() => this.expressions()) }),
    );
    return this.compute(start, (span) => negatedIf(negated, test, span));
  });

  private readonly like: PredicateRule = this.RULE('like', (value: Expression, start: number, negated: boolean) => {
    const name = this.match('LIKE|ILIKE').toLowerCase();
    return this.either(
      this.tokens.sees('ANY|SOME|ALL ('),
      () => {
        const any = this.match('ANY|SOME|ALL') !== 'ALL';
        const patterns = this.argumentList(() => this.expression());
        this.check(
          start,
          () => patterns.length > 0,
          'INVALID_SQL_SYNTAX.EMPTY_QUANTIFIED_PATTERN',
          'Give at least one pattern.',
        );
        return this.compute(start, (span) => quantifiedLike({ name, any, negated }, value, patterns, span));
      },
      () => {
        const args = [value, this.value()];
        this.when(this.tokens.sees('ESCAPE <string>'), () => {
          const escapeStart = this.here;
          const character = this.after('ESCAPE', () => this.string());
          this.check(escapeStart, () => character.length === 1, 'INVALID_ESC', 'ESCAPE takes exactly one character.');
          args.push(this.node(escapeStart, stringLiteral(character)));
        });
        return this.test(start, name, args, negated);
      },
    );
  });

  private test(start: number, name: string, args: readonly Expression[], negated: boolean): Expression {
    return this.compute(start, (span) => negatedIf(negated, operation(name, args, span), span));
  }
}
