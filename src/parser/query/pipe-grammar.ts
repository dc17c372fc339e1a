import type { Expression, GroupingElement, Relation } from '../../plan/unresolved/query.js';
import { WindowGrammar } from '../expression/window-grammar.js';
import type { Rule } from '../grammar.js';
import { SqlGrammar } from '../sql-grammar.js';
import { FromGrammar, JOIN_START } from './from-grammar.js';
import { OrganizationGrammar, startsOrganization } from './organization-grammar.js';
import { ReshapeGrammar, startsPivot } from './reshape-grammar.js';
import { SampleGrammar } from './sample-grammar.js';
import { SelectGrammar } from './select-grammar.js';

const UNSUPPORTED_AGGREGATE = 'UNSUPPORTED_FEATURE.PIPE_OPERATOR_AGGREGATE_UNSUPPORTED_CASE';

function isWindowCall(item: Expression): boolean {
  return item.kind === 'Alias' ? isWindowCall(item.child) : item.kind === 'FunctionCall' && item.over !== undefined;
}

const piped = (input: Relation): Relation => ({ kind: 'Piped', input, span: input.span });

/** What follows `|>`, as the nodes that the same query would have without pipes. */
export class PipeGrammar extends SqlGrammar {
  readonly pipeOperator: Rule<Relation, [Relation]> = this.RULE('pipeOperator', (input: Relation) => {
    const { tokens, here: start } = this;
    const star = (except?: string[][]): Expression => this.node(start, { kind: 'Star', except });
    const select = (items: Expression[]): Relation =>
      this.node(start, { kind: 'Select', input, items, pipeOperator: 'extend' });
    return this.OR<Relation>([
      {
        GATE: () => tokens.expects('SELECT'),
        ALT: () => this.windowed(this.call(SelectGrammar, (g) => g.pipeSelect, input)),
      },
      { ALT: () => select([star(), ...this.after('EXTEND', () => this.list(() => this.namedExpression()))]) },
      { ALT: () => select([star(this.after('DROP', () => this.list(() => this.dottedName())))]) },
      { ALT: () => this.SUBRULE(this.assignments, { ARGS: [input] }) },
      { ALT: () => this.node(start, { kind: 'Aliased', input, alias: this.after('AS', () => this.plainName()) }) },
      { ALT: () => this.SUBRULE(this.where, { ARGS: [input] }) },
      { ALT: () => this.SUBRULE(this.aggregate, { ARGS: [input] }) },
      { GATE: () => startsPivot(tokens), ALT: () => this.SUBRULE(this.pivot, { ARGS: [input] }) },
      { GATE: () => tokens.expects('TABLESAMPLE'), ALT: () => this.call(SampleGrammar, (g) => g.sample, input) },
      { GATE: () => tokens.expects(JOIN_START), ALT: () => this.call(FromGrammar, (g) => g.join, input, start) },
      {
        GATE: () => startsOrganization(tokens),
        ALT: () =>
          this.call(
            OrganizationGrammar,
            (g) => g.organization,
            this.ACTION(() => piped(input)),
            start,
            true,
          ),
      },
    ]);
  });

  /** Each assignment sees the ones before it. */
  private readonly assignments: Rule<Relation, [Relation]> = this.RULE('assignments', (first: Relation) => {
    let input = first;
    this.match('SET');
    this.list(() => {
      const start = this.here;
      const name = this.plainName();
      this.when(this.tokens.sees('.'), () =>
        this.reject('.', 'INVALID_STATEMENT_OR_CLAUSE', 'SET takes a column name without dots.'),
      );
      const columns = [{ name, expression: this.after('=', () => this.expression()) }];
      input = this.node(start, { kind: 'WithColumns', input, columns, mustExist: true });
    });
    return input;
  });

  private readonly where: Rule<Relation, [Relation]> = this.RULE('where', (input: Relation) => {
    const start = this.here;
    const condition = this.after('WHERE', () => this.expression());
    this.when(this.tokens.sees('WINDOW'), () =>
      this.reject('WINDOW', 'NOT_ALLOWED_IN_PIPE_OPERATOR_WHERE.WINDOW_CLAUSE', '|> WHERE takes no WINDOW clause.'),
    );
    return this.compute(start, (span) => ({ kind: 'Filter', input: piped(input), condition, span }));
  });

  private readonly aggregate: Rule<Relation, [Relation]> = this.RULE('aggregate', (input: Relation) => {
    const { tokens, here: start } = this;
    const refuse = (phrase: string): void => {
      const reason = '|> AGGREGATE takes plain grouping expressions, without ALL, ROLLUP, CUBE or grouping sets.';
      this.when(tokens.sees(phrase), () => this.reject(phrase, UNSUPPORTED_AGGREGATE, reason));
    };
    const item = (): Expression => {
      refuse('ROLLUP|CUBE|GROUPING|GROUPING_ID (|SETS');
      return this.namedExpression();
    };
    this.match('AGGREGATE');
    const isEmpty = tokens.sees('<end>|)') || tokens.sees('|>');
    this.check(
      start,
      () => !isEmpty,
      'INVALID_STATEMENT_OR_CLAUSE',
      'AGGREGATE needs an aggregate function or GROUP BY.',
    );
    const items = this.when(!tokens.sees('GROUP BY'), () => this.list(item)) ?? [];
    this.check(
      start,
      () => !items.some(isWindowCall),
      UNSUPPORTED_AGGREGATE,
      'A window function goes in |> SELECT, not in |> AGGREGATE.',
    );
    const groupBy = this.clause('GROUP BY', () => {
      refuse('ALL');
      return this.list((): GroupingElement => ({ kind: 'expression', expression: item() }));
    });
    refuse('WITH|GROUPING ROLLUP|CUBE|SETS');
    return this.node(start, {
      kind: 'Select',
      input,
      items,
      groupBy: groupBy ?? [],
      includesGroups: true,
      pipeOperator: 'aggregate',
    });
  });

  private readonly pivot: Rule<Relation, [Relation]> = this.RULE('pivot', (input: Relation) => {
    const opposite = this.tokens.sees('PIVOT') ? 'UNPIVOT' : 'PIVOT';
    const result = this.call(ReshapeGrammar, (g) => g.pivotOrUnpivot, input);
    this.when(this.tokens.sees(opposite), () =>
      this.reject(opposite, 'NOT_ALLOWED_IN_FROM.UNPIVOT_WITH_PIVOT', `${opposite} needs a |> of its own.`),
    );
    return result;
  });

  private windowed(input: Relation): Relation {
    const start = this.here;
    const windows = this.when(this.tokens.sees('WINDOW'), () => this.call(WindowGrammar, (g) => g.windowClause));
    return windows ? this.node(start, { kind: 'WithWindows', windows, input }) : input;
  }
}
