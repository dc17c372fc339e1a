import type { Expression } from '../../plan/unresolved/query.js';
import { DataTypeGrammar } from '../data-type-grammar.js';
import type { Rule } from '../grammar.js';
import { startsSubquery } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';
import { operation } from './operators.js';

/** The operands that have a syntax of their own: CASE, CAST, lambdas, subqueries, parentheses and parameters. */
export class CompoundGrammar extends SqlGrammar {
  readonly compound: Rule<Expression> = this.RULE('compound', () => {
    const { tokens, here: start } = this;
    return this.OR<Expression>([
      { GATE: () => this.startsLambda(), ALT: () => this.SUBRULE(this.lambda) },
      {
        GATE: () => startsSubquery(tokens),
        ALT: () => this.node(start, { kind: 'ScalarSubquery', query: this.parenthesized(() => this.query()) }),
      },
      { ALT: () => this.SUBRULE(this.row) },
      { ALT: () => this.SUBRULE(this.caseWhen) },
      { ALT: () => this.SUBRULE(this.cast) },
      {
        ALT: () => {
          const query = this.after('EXISTS', () => this.parenthesized(() => this.query()));
          return this.node(start, { kind: 'Exists', query });
        },
      },
      { ALT: () => this.node(start, { kind: 'Parameter', key: this.after(':', () => this.identifier()) }) },
      {
        ALT: () => {
          this.match('?');
          return this.node(start, { kind: 'Parameter', key: this.ACTION(() => tokens.positionalParameters++) });
        },
      },
    ]);
  });

  private readonly lambda: Rule<Expression> = this.RULE('lambda', () => {
    const start = this.here;
    const parameters = this.OR([{ ALT: () => this.nameList() }, { ALT: () => [this.identifier()] }]);
    return this.node(start, { kind: 'Lambda', parameters, body: this.after('->', () => this.expression()) });
  });

  /** `(a)` is `a`, and `(a, b AS c)` is a struct. */
  private readonly row: Rule<Expression> = this.RULE('row', () => {
    const start = this.here;
    const items = this.parenthesizedList(() => this.namedExpression());
    const isLoneAlias = (): boolean => items.length === 1 && items[0].kind === 'Alias';
    this.check(start, () => !isLoneAlias(), 'PARSE_SYNTAX_ERROR', 'An alias goes outside the parentheses.');
    return this.compute(start, (span) =>
      items.length === 1 ? items[0] : { ...operation('struct', items, span), keywordSyntax: true },
    );
  });

  private readonly caseWhen: Rule<Expression> = this.RULE('caseWhen', () => {
    const start = this.here;
    this.match('CASE');
    const subject = this.when(!this.tokens.sees('WHEN'), () => this.expression());
    const branches: { when: Expression; result: Expression }[] = [];
    this.AT_LEAST_ONE(() => {
      const branchStart = this.here;
      const test = this.after('WHEN', () => this.expression());
      const when = subject ? this.compute(branchStart, (span) => operation('=', [subject, test], span)) : test;
      branches.push({ when, result: this.after('THEN', () => this.expression()) });
    });
    const otherwise = this.clause('ELSE', () => this.expression());
    this.match('END');
    return this.node(start, { kind: 'Case', branches, otherwise });
  });

  private readonly cast: Rule<Expression> = this.RULE('cast', () => {
    const start = this.here;
    const isTry = this.match('CAST|TRY_CAST (') === 'TRY_CAST';
    const child = this.expression();
    const type = this.after('AS', () => this.call(DataTypeGrammar, (g) => g.dataType));
    this.match(')');
    return this.node(start, { kind: 'Cast', child, type, isTry });
  });

  private startsLambda(): boolean {
    const { tokens } = this;
    if (!tokens.sees('(')) return tokens.sees('->', 1);
    let ahead = 1;
    while (tokens.sees('<name> ,', ahead)) ahead += 2;
    return tokens.sees('<name> ) ->', ahead);
  }
}
