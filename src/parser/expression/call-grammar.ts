import type { Expression, FunctionCall, Name } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { startsOperand } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';
import { KeywordCallGrammar, startsKeywordCall } from './keyword-call-grammar.js';
import { WindowGrammar } from './window-grammar.js';

/** Function calls, with the clauses that aggregate and window functions take. */
export class CallGrammar extends SqlGrammar {
  readonly unqualifiedCall: Rule<Expression> = this.RULE('unqualifiedCall', () => {
    const { tokens, here: start } = this;
    const callOf = (name: Name): Expression => this.SUBRULE(this.callOf, { ARGS: [name, start] });
    return this.OR<Expression>([
      { GATE: () => startsKeywordCall(tokens), ALT: () => this.call(KeywordCallGrammar, (g) => g.keywordCall) },
      {
        ALT: () => {
          const name = this.identifierClause();
          return this.when(tokens.sees('('), () => callOf(name)) ?? this.node(start, { kind: 'ColumnName', name });
        },
      },
      {
        ALT: () => {
          const args = this.after('STRUCT', () => this.argumentList(() => this.namedExpression()));
          return this.node(start, { kind: 'FunctionCall', name: ['struct'], args });
        },
      },
      { ALT: () => callOf([this.identifier('<word>|<name>')]) },
    ]);
  });

  readonly callOf: Rule<FunctionCall, [Name, number]> = this.RULE('callOf', (name: Name, start: number) => {
    const { tokens } = this;
    const takesNullsInside = tokens.sees('FIRST|LAST|ANY_VALUE', -1);
    this.match('(');
    const quantifier = this.when(tokens.sees('DISTINCT|ALL') && startsOperand(tokens, 1), () =>
      this.match('DISTINCT|ALL'),
    );
    const args = this.when(!tokens.sees(')'), () => this.list(() => this.SUBRULE(this.argument))) ?? [];
    const ignoresInside = this.when(takesNullsInside && tokens.sees('IGNORE'), () => this.means('IGNORE NULLS', true));
    this.match(')');
    const withinGroup = this.clause('WITHIN GROUP', () =>
      this.parenthesized(() => this.after('ORDER BY', () => this.orderings())),
    );
    const filter = this.when(tokens.sees('FILTER ('), () =>
      this.after('FILTER', () => this.parenthesized(() => this.after('WHERE', () => this.expression()))),
    );
    const ignoreNulls = this.OPTION(() => this.match('IGNORE|RESPECT NULLS') === 'IGNORE') ?? ignoresInside;
    const over = this.when(tokens.sees('OVER') && startsOperand(tokens, 1), () =>
      this.after('OVER', () => this.call(WindowGrammar, (g) => g.window)),
    );
    const distinct = quantifier === 'DISTINCT' || undefined;
    return this.node(start, { kind: 'FunctionCall', name, args, distinct, filter, ignoreNulls, withinGroup, over });
  });

  readonly argument: Rule<Expression> = this.RULE('argument', () => {
    const start = this.here;
    const name = this.when(this.tokens.sees('<name> =>'), () => this.identifier('<name> =>'));
    if (startsOperand(this.tokens, 1)) this.lacksClause('TABLE <name>|(', 'A table as the argument of a function');
    const value = this.expression();
    return name === undefined ? value : this.node(start, { kind: 'NamedArgument', name, value });
  });
}
