import { CASE_SENSITIVE } from '../../common/config/dialect.js';
import { FLAT_SET_OPERATORS } from '../../common/config/syntax.js';
import type { CommonTable, Relation } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { GATED } from '../phrase-lookahead.js';
import { startsPipe } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';
import { FromGrammar } from './from-grammar.js';
import { OrganizationGrammar, startsOrganization } from './organization-grammar.js';
import { PipeGrammar } from './pipe-grammar.js';
import { SelectGrammar } from './select-grammar.js';

export interface WithClause {
  readonly tables: readonly CommonTable[];
  readonly recursive: boolean;
}

const SET_OPERATOR = 'UNION|EXCEPT|MINUS|INTERSECT';

/** How queries combine: WITH, set operations and pipes. */
export class QueryGrammar extends SqlGrammar {
  readonly fullQuery: Rule<Relation> = this.RULE('fullQuery', () => {
    const start = this.here;
    const withClause = this.OPTION(() => this.SUBRULE(this.withClause));
    const input = this.organized(this.SUBRULE(this.term), start);
    return withClause ? this.node(start, { kind: 'With', ...withClause, input }) : input;
  });

  readonly withClause: Rule<WithClause> = this.RULE('withClause', () => {
    const start = this.here;
    this.match('WITH');
    const recursive = !this.tokens.sees('RECURSIVE AS|(') && this.accept('RECURSIVE');
    const tables = this.list(() => this.SUBRULE(this.commonTable));
    this.ACTION(() => {
      const names = tables.map(({ name }) => (CASE_SENSITIVE.get(this.tokens.settings) ? name : name.toLowerCase()));
      this.checkDistinct(start, names, 'DUPLICATED_CTE_NAMES', 'common table expression');
    });
    return { tables, recursive };
  });

  private readonly commonTable: Rule<CommonTable> = this.RULE('commonTable', () => {
    const start = this.here;
    const name = this.plainName();
    const columns = this.when(this.tokens.sees('( <name> ,|)'), () => this.nameList());
    const maxRecursionLevel = this.clause('MAX RECURSION LEVEL', () => this.integer());
    this.accept('AS');
    const query = this.parenthesized(() => this.query());
    return this.compute(start, (span) => ({ name, columns, query, maxRecursionLevel, span }));
  });

  private readonly term: Rule<Relation> = this.RULE('term', () => {
    const { tokens, here: start } = this;
    let result = this.SUBRULE(this.intersection);
    const piped = (): Relation => {
      this.match(tokens.sees('|') ? '|' : '|>');
      return this.either(
        tokens.sees(SET_OPERATOR),
        () => this.setOperation(result, start, this.primary),
        () => this.call(PipeGrammar, (g) => g.pipeOperator, result),
      );
    };
    this.many(GATED, {
      GATE: () => tokens.expects(SET_OPERATOR) || startsPipe(tokens),
      DEF: () => {
        result = this.either(
          tokens.sees(SET_OPERATOR),
          () => this.setOperation(result, start, this.intersection),
          piped,
        );
      },
    });
    return result;
  });

  /** INTERSECT binds tighter than the other set operators. */
  private readonly intersection: Rule<Relation> = this.RULE('intersection', () => {
    const start = this.here;
    let result = this.SUBRULE(this.primary);
    const isFlat = FLAT_SET_OPERATORS.get(this.tokens.settings);
    this.whileSeeing(isFlat ? SET_OPERATOR : 'INTERSECT', () => {
      result = this.setOperation(result, start, this.primary);
    });
    return result;
  });

  private readonly primary: Rule<Relation> = this.RULE('primary', () => {
    const { tokens, here: start } = this;
    return this.OR<Relation>([
      { GATE: () => tokens.expects('SELECT'), ALT: () => this.call(SelectGrammar, (g) => g.select, undefined) },
      { ALT: () => this.parenthesized(() => this.query()) },
      { ALT: () => this.node(start, { kind: 'Table', name: this.after('TABLE', () => this.objectName()) }) },
      { GATE: () => tokens.expects('VALUES'), ALT: () => this.call(FromGrammar, (g) => g.inlineTable) },
      { ALT: () => this.SUBRULE(this.fromFirst) },
      { GATE: () => tokens.sees('MAP|REDUCE'), ALT: () => this.lacks('MAP|REDUCE', 'Running a script with TRANSFORM') },
    ]);
  });

  /** `FROM t`, and Hive's `FROM t SELECT a SELECT b`, which is the union of the two. */
  private readonly fromFirst: Rule<Relation> = this.RULE('fromFirst', () => {
    const start = this.here;
    const source = this.after('FROM', () => this.call(FromGrammar, (g) => g.sources));
    let result = source;
    this.whileSeeing('SELECT', () => {
      const right = this.SUBRULE(this.selectFrom, { ARGS: [source] });
      const left = result;
      result =
        left === source ? right : this.node(start, { kind: 'SetOperation', operator: 'union', all: true, left, right });
    });
    return result;
  });

  readonly selectFrom: Rule<Relation, [Relation]> = this.RULE('selectFrom', (source: Relation) => {
    const start = this.here;
    return this.organized(
      this.call(SelectGrammar, (g) => g.select, source),
      start,
    );
  });

  private organized(input: Relation, start: number): Relation {
    const organize = (): Relation => this.call(OrganizationGrammar, (g) => g.organization, input, start, false);
    return this.when(startsOrganization(this.tokens), organize) ?? input;
  }

  private setOperation(left: Relation, start: number, operand: Rule<Relation>): Relation {
    const word = this.match(SET_OPERATOR);
    const operator = word === 'UNION' ? 'union' : word === 'INTERSECT' ? 'intersect' : 'except';
    const all = !this.accept('DISTINCT') && this.accept('ALL');
    return this.node(start, { kind: 'SetOperation', operator, all, left, right: this.SUBRULE(operand) });
  }
}
