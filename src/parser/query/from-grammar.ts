import type { JoinKind, Relation } from '../../plan/unresolved/query.js';
import { CallGrammar } from '../expression/call-grammar.js';
import { rowValues } from '../expression/operators.js';
import type { Rule } from '../grammar.js';
import { JOIN_AND_SET_WORDS } from '../keywords.js';
import { GATED } from '../phrase-lookahead.js';
import { isTableAliasNext, startsOperand, startsSubquery } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';
import { ReshapeGrammar, startsPivot } from './reshape-grammar.js';
import { SampleGrammar } from './sample-grammar.js';

export const JOIN_START = 'JOIN|INNER|CROSS|LEFT|RIGHT|FULL|SEMI|ANTI|NATURAL|ASOF';

/** Tables and the joins between them. */
export class FromGrammar extends SqlGrammar {
  /** What follows FROM. As in Spark, a comma binds as tightly as JOIN, so `a, b JOIN c` joins c to both. */
  readonly sources: Rule<Relation> = this.RULE('sources', () => {
    const start = this.here;
    let result = this.joined(this.operand().right, start);
    this.whileSeeing(',', () => {
      const { right, lateral } = this.after(',', () => this.operand());
      result = this.joined(this.node(start, { kind: 'Join', left: result, right, joinKind: 'inner', lateral }), start);
    });
    this.whileSeeing('LATERAL VIEW', () => {
      result = this.call(ReshapeGrammar, (g) => g.lateralView, result);
    });
    this.when(startsPivot(this.tokens), () =>
      this.reject(
        'PIVOT|UNPIVOT',
        'NOT_ALLOWED_IN_FROM.LATERAL_WITH_PIVOT',
        'PIVOT and UNPIVOT cannot follow LATERAL VIEW.',
      ),
    );
    return result;
  });

  readonly join: Rule<Relation, [Relation, number]> = this.RULE('join', (left: Relation, start: number) => {
    const first = this.here;
    const natural = this.accept('NATURAL');
    const joinKind = this.SUBRULE(this.joinKind);
    const { right, lateral } = this.after('JOIN', () => this.operand());
    const on = this.when(!natural && this.tokens.expects('ON'), () => this.after('ON', () => this.expression()));
    const names = this.when(!natural && !on && this.tokens.expects('USING'), () =>
      this.after('USING', () => this.nameList()),
    );

    this.check(
      first,
      () => !(natural && (lateral || joinKind === 'cross')),
      'INCOMPATIBLE_JOIN_TYPES',
      'A NATURAL join cannot be CROSS or LATERAL.',
    );
    this.check(
      first,
      () => !(lateral && names),
      'UNSUPPORTED_FEATURE.LATERAL_JOIN_USING',
      'A LATERAL join takes no USING.',
    );
    this.check(
      first,
      () => !lateral || ['inner', 'cross', 'left'].includes(joinKind),
      'INVALID_LATERAL_JOIN_TYPE',
      'A LATERAL join is INNER, CROSS or LEFT OUTER.',
    );
    return this.node(start, { kind: 'Join', left, right, joinKind, on, using: natural ? 'natural' : names, lateral });
  });

  private readonly joinKind: Rule<JoinKind> = this.RULE('joinKind', () => {
    const outer = (phrase: string, kind: JoinKind): JoinKind => {
      this.match(phrase);
      this.accept('OUTER');
      return kind;
    };
    return this.OR<JoinKind>([
      { ALT: () => this.means('INNER', 'inner') },
      { ALT: () => this.means('CROSS', 'cross') },
      { ALT: () => this.means('LEFT SEMI', 'semi') },
      { ALT: () => this.means('SEMI', 'semi') },
      { ALT: () => this.means('LEFT ANTI', 'anti') },
      { ALT: () => this.means('ANTI', 'anti') },
      { ALT: () => outer('LEFT', 'left') },
      { ALT: () => outer('RIGHT', 'right') },
      { ALT: () => outer('FULL', 'full') },
      { ALT: () => this.lacks('ASOF', 'ASOF JOIN') },
      { ALT: () => 'inner' },
    ]);
  });

  private readonly primary: Rule<Relation> = this.RULE('primary', () => {
    const { tokens, here: start } = this;
    return this.OR<Relation>([
      {
        GATE: () => startsSubquery(tokens),
        ALT: () => {
          const input = this.sampled(this.parenthesized(() => this.query()));
          return this.node(start, { kind: 'Aliased', input, ...this.tableAlias() });
        },
      },
      {
        ALT: () =>
          this.aliased(this.sampled(this.parenthesized(() => this.joined(this.operand().right, start + 1))), start),
      },
      { GATE: () => this.startsValues(), ALT: () => this.SUBRULE(this.inlineTable) },
      { ALT: () => this.SUBRULE(this.named) },
    ]);
  });

  private readonly named: Rule<Relation> = this.RULE('named', () => {
    const { tokens, here: start } = this;
    const name = this.objectName();
    return this.either(
      tokens.sees('('),
      () => {
        const args = this.argumentList(() => this.call(CallGrammar, (g) => g.argument));
        this.lacksClause('WITH ORDINALITY', 'WITH ORDINALITY');
        return this.aliased(this.node(start, { kind: 'TableFunction', name, args }), start);
      },
      () => {
        this.lacksClause('VERSION|TIMESTAMP|SYSTEM_VERSION|SYSTEM_TIME AS OF', 'Time travel');
        this.lacksClause('FOR VERSION|TIMESTAMP|SYSTEM_VERSION|SYSTEM_TIME AS OF', 'Time travel');
        const options = this.when(tokens.sees('WITH ('), () => this.after('WITH', () => this.properties()));
        return this.aliased(this.sampled(this.node(start, { kind: 'Table', name, options })), start);
      },
    );
  });

  readonly inlineTable: Rule<Relation> = this.RULE('inlineTable', () => {
    const start = this.here;
    const rows = this.after('VALUES', () => this.expressions()).map(rowValues);
    const table = this.aliased(this.node(start, { kind: 'Values', rows }), start);
    const width = (table.kind === 'Aliased' ? table.columns?.length : undefined) ?? rows[0].length;
    const reason = `Each row of this VALUES list needs ${width} ${width === 1 ? 'value' : 'values'}.`;
    this.check(
      start,
      () => rows.every((row) => row.length === width),
      'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH',
      reason,
    );
    return table;
  });

  private startsValues(): boolean {
    const { tokens } = this;
    if (!startsOperand(tokens, 1)) return false;
    // Otherwise this is a table named `values`, with an alias or a clause after it.
    return (
      !tokens.sees('<name>', 1) ||
      tokens.sees('NULL|TRUE|FALSE|CASE|INTERVAL|NOT', 1) ||
      tokens.sees('AS', 2) ||
      !tokens.sees('<name>|<end>', 2)
    );
  }

  private operand(): { right: Relation; lateral?: boolean } {
    const start = this.here;
    const lateral = this.when(this.tokens.sees('LATERAL') && startsOperand(this.tokens, 1), () =>
      this.means('LATERAL', true),
    );
    const isSubquery = startsSubquery(this.tokens);
    const right = this.SUBRULE(this.primary);
    this.check(
      start,
      () => !lateral || isSubquery || (right.kind === 'Aliased' ? right.input : right).kind === 'TableFunction',
      'INVALID_SQL_SYNTAX.LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC',
      'LATERAL goes before a subquery or a table function.',
    );
    return { right, lateral };
  }

  private joined(first: Relation, start: number): Relation {
    let result = first;
    this.many(GATED, {
      GATE: () => this.tokens.expects(JOIN_START) || startsPivot(this.tokens),
      DEF: () => {
        result = this.either(
          this.tokens.sees(JOIN_START),
          () => this.SUBRULE(this.join, { ARGS: [result, start] }),
          () =>
            this.aliased(
              this.call(ReshapeGrammar, (g) => g.pivotOrUnpivot, result),
              start,
            ),
        );
      },
    });
    return result;
  }

  private sampled(input: Relation): Relation {
    return (
      this.when(this.tokens.sees('TABLESAMPLE (|SYSTEM|BERNOULLI'), () =>
        this.call(SampleGrammar, (g) => g.sample, input),
      ) ?? input
    );
  }

  private aliased(input: Relation, start: number): Relation {
    const alias = this.tableAlias();
    return alias ? this.node(start, { kind: 'Aliased', input, ...alias }) : input;
  }

  private tableAlias(): { alias: string; columns?: string[] } | undefined {
    // In `VALUES (1) AS (c)`, the word AS is itself the alias.
    const hasAs = !this.tokens.sees('AS (') && this.accept('AS');
    return this.when(hasAs || isTableAliasNext(this.tokens), () => {
      const word = this.tokens.key();
      this.check(
        this.here,
        () => !JOIN_AND_SET_WORDS.has(word),
        'PARSE_SYNTAX_ERROR',
        `${word} is an alias only inside backticks.`,
      );
      return { alias: this.plainName(), columns: this.when(this.tokens.sees('('), () => this.nameList()) };
    });
  }
}
