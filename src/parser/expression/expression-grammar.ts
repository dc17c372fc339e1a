import { REGEX_COLUMN_NAMES } from '../../common/config/syntax.js';
import type { Expression } from '../../plan/unresolved/query.js';
import { BOOLEAN, VOID } from '../../types/data-type.js';
import { DataTypeGrammar } from '../data-type-grammar.js';
import type { Rule } from '../grammar.js';
import { NILADIC_FUNCTIONS } from '../keywords.js';
import { GATED } from '../phrase-lookahead.js';
import { startsOperand, startsPipe, startsSubquery } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';
import { CallGrammar } from './call-grammar.js';
import { CompoundGrammar } from './compound-grammar.js';
import { numberLiteral, stringLiteral } from './literals.js';
import { BINARY_OPERATORS, junction, negatedIf, operation } from './operators.js';
import { PredicateGrammar, startsPredicate } from './predicate-grammar.js';
import { startsInterval, TypedLiteralGrammar } from './typed-literal-grammar.js';

/** Operators, and the commonest operands. */
export class ExpressionGrammar extends SqlGrammar {
  readonly named: Rule<Expression> = this.RULE('named', () => this.namedExpression());

  readonly name: Rule<string[]> = this.RULE('name', () => this.dottedName());

  readonly disjunction: Rule<Expression> = this.RULE('disjunction', () =>
    this.chain('OR', () => this.chain('AND', () => this.SUBRULE(this.condition))),
  );

  private readonly condition: Rule<Expression> = this.RULE('condition', () => {
    const start = this.here;
    return this.either(
      this.tokens.sees('NOT|!') && startsOperand(this.tokens, 1),
      () => {
        const child = this.after('NOT|!', () => this.SUBRULE(this.condition));
        return this.compute(start, (span) => operation('not', [child], span));
      },
      () => {
        const value = this.SUBRULE(this.binary, { ARGS: [0] });
        const predicate = (): Expression => this.call(PredicateGrammar, (g) => g.predicate, value, start);
        return this.when(startsPredicate(this.tokens), predicate) ?? value;
      },
    );
  });

  /** Precedence climbing: a chain of equal operators is a loop, so only a tighter operator deepens the stack. */
  readonly binary: Rule<Expression, [floor: number]> = this.RULE('binary', (floor: number) => {
    const start = this.here;
    let left = this.SUBRULE(this.operand);
    this.many(GATED, {
      GATE: () => this.nextPrecedence() > floor,
      DEF: () => {
        const precedence = this.nextPrecedence();
        const { name = '', negated } = BINARY_OPERATORS.get(this.match(this.tokens.key())) ?? {};
        const right = this.SUBRULE(this.binary, { ARGS: [precedence] });
        left = this.compute(start, (span) => negatedIf(negated, operation(name, [left, right], span), span));
      },
    });
    return left;
  });

  private readonly operand: Rule<Expression> = this.RULE('operand', () => {
    const start = this.here;
    return this.either(
      this.tokens.sees('-|+|~') && !this.tokens.sees('- <number>'),
      () => {
        const sign = this.match('-|+|~');
        const name = sign === '-' ? 'negative' : sign === '+' ? 'positive' : '~';
        const child = this.SUBRULE(this.operand);
        return this.compute(start, (span) => ({ ...operation(name, [child], span), keywordSyntax: true }));
      },
      () => {
        let result = this.SUBRULE(this.primary);
        this.whileSeeing('.|[|::|:|COLLATE', () => {
          result = this.SUBRULE(this.suffix, { ARGS: [result, start] });
        });
        return result;
      },
    );
  });

  private readonly suffix: Rule<Expression, [Expression, number]> = this.RULE(
    'suffix',
    (child: Expression, start: number) =>
      this.OR<Expression>([
        { ALT: () => this.node(start, { kind: 'Field', child, name: this.after('.', () => this.identifier()) }) },
        {
          ALT: () => {
            const index = this.after('[', () => this.value());
            this.match(']');
            return this.node(start, { kind: 'Subscript', child, index });
          },
        },
        {
          ALT: () => {
            const type = this.after('::', () => this.call(DataTypeGrammar, (g) => g.dataType));
            return this.node(start, { kind: 'Cast', child, type, isTry: false });
          },
        },
        {
          ALT: () => {
            const name = this.after('COLLATE', () => this.identifier());
            return this.compute(start, (span) => operation('collate', [child, { ...stringLiteral(name), span }], span));
          },
        },
        { ALT: () => this.lacks(': <name>|[', 'Extracting from a VARIANT with a colon') },
      ]),
  );

  private readonly primary: Rule<Expression> = this.RULE('primary', () => {
    const { tokens, here: start } = this;
    return this.OR<Expression>([
      { ALT: () => this.number('<number>') },
      { ALT: () => this.node(start, stringLiteral(this.string())) },
      { GATE: () => tokens.sees('-'), ALT: () => this.number('- <number>') },
      { GATE: () => !tokens.sees('.|(', 1), ALT: () => this.SUBRULE(this.keywordLiteral) },
      { GATE: () => startsInterval(tokens), ALT: () => this.call(TypedLiteralGrammar, (g) => g.interval) },
      { GATE: () => this.startsCompound(), ALT: () => this.call(CompoundGrammar, (g) => g.compound) },
      { GATE: () => tokens.sees('<word> <string>'), ALT: () => this.call(TypedLiteralGrammar, (g) => g.typedLiteral) },
      { GATE: () => tokens.sees('<word>|<name> ('), ALT: () => this.call(CallGrammar, (g) => g.unqualifiedCall) },
      { ALT: () => this.SUBRULE(this.reference) },
      {
        GATE: () => NILADIC_FUNCTIONS.has(tokens.key()),
        ALT: () => this.node(start, { kind: 'ColumnName', name: [this.identifier('<word>')] }),
      },
      { ALT: () => this.SUBRULE(this.star, { ARGS: [undefined, start] }) },
    ]);
  });

  private readonly keywordLiteral: Rule<Expression> = this.RULE('keywordLiteral', () => {
    const start = this.here;
    const word = this.match('NULL|TRUE|FALSE');
    const isNull = word === 'NULL';
    return this.node(start, { kind: 'Literal', value: isNull ? null : word === 'TRUE', type: isNull ? VOID : BOOLEAN });
  });

  /** A dotted name, which may turn out to qualify a star or to name a function. */
  private readonly reference: Rule<Expression> = this.RULE('reference', () => {
    const start = this.here;
    const name = [this.identifier()];
    this.whileSeeing('. <name>', () => name.push(this.after('.', () => this.identifier())));
    return (
      this.when(this.tokens.sees('. *'), () =>
        this.after('.', () => this.SUBRULE(this.star, { ARGS: [name, start] })),
      ) ??
      this.when(this.tokens.sees('('), () => this.call(CallGrammar, (g) => g.callOf, name, start)) ??
      this.node(start, { kind: 'ColumnName', name, isPattern: this.ACTION(() => this.wasPattern()) })
    );
  });

  private readonly star: Rule<Expression, [string[] | undefined, number]> = this.RULE(
    'star',
    (qualifier: string[] | undefined, start: number) => {
      this.match('*');
      const except = this.when(this.tokens.sees('EXCEPT (') && !startsSubquery(this.tokens, 1), () =>
        this.after('EXCEPT', () => this.parenthesizedList(() => this.dottedName())),
      );
      return this.node(start, { kind: 'Star', qualifier, except });
    },
  );

  private wasPattern(): true | undefined {
    const { tokens } = this;
    return (tokens.peek(-1).image.startsWith('`') && REGEX_COLUMN_NAMES.get(tokens.settings)) || undefined;
  }

  private chain(keyword: 'AND' | 'OR', operand: () => Expression): Expression {
    const start = this.here;
    const operands = [operand()];
    this.whileSeeing(keyword, () => operands.push(this.after(keyword, operand)));
    return this.compute(start, (span) => junction(keyword === 'AND' ? 'and' : 'or', operands, span));
  }

  private number(phrase: '<number>' | '- <number>'): Expression {
    const start = this.here;
    const first = this.match(phrase);
    const image = first === '-' ? first + this.tokens.key(-1) : first;
    return this.compute(start, (span) => ({ ...numberLiteral(image), span }));
  }

  private nextPrecedence(): number {
    const key = this.tokens.key();
    if ((key === 'DIV' && !startsOperand(this.tokens, 1)) || (key === '|' && startsPipe(this.tokens))) return 0;
    return BINARY_OPERATORS.get(key)?.precedence ?? 0;
  }

  private startsCompound(): boolean {
    const { tokens } = this;
    if (tokens.expects('CASE')) return startsOperand(tokens, 1) && tokens.findsOnLevel('WHEN', 1);
    if (tokens.sees('EXISTS')) return startsSubquery(tokens, 1);
    return tokens.sees('(|?|:') || tokens.sees('CAST|TRY_CAST (') || tokens.sees('<name> ->');
  }
}
