import { HAVING_AS_WHERE } from '../../common/config/syntax.js';
import type { Expression, Relation, Select } from '../../plan/unresolved/query.js';
import { WindowGrammar } from '../expression/window-grammar.js';
import type { Rule } from '../grammar.js';
import { GATED } from '../phrase-lookahead.js';
import { startsOperand } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';
import { FromGrammar } from './from-grammar.js';
import { GroupingGrammar } from './grouping-grammar.js';
import { ReshapeGrammar } from './reshape-grammar.js';

interface Hint {
  readonly name: string;
  readonly args: readonly Expression[];
}

interface SelectList {
  readonly hints: readonly Hint[];
  readonly distinct: boolean;
  readonly items: readonly Expression[];
}

/** `SELECT a, FROM t` reads as a column named FROM with the alias t. */
function endsInComma(items: readonly Expression[]): boolean {
  const last = items[items.length - 1];
  if (items.length < 2 || last.kind !== 'Alias' || last.child.kind !== 'ColumnName' || !last.child.span) return false;
  const { source, start, end } = last.child.span;
  return source.text.slice(start, end).toUpperCase() === 'FROM';
}

export class SelectGrammar extends SqlGrammar {
  /** `source` is the FROM clause, when that came first. */
  readonly select: Rule<Relation, [source: Relation | undefined]> = this.RULE(
    'select',
    (source: Relation | undefined) => {
      const { tokens, here: start } = this;
      const list = this.SUBRULE(this.selectList);
      const from = source ?? this.clause('FROM', () => this.call(FromGrammar, (g) => g.sources));
      this.check(
        this.here - 2,
        () => from !== undefined || !endsInComma(list.items),
        'TRAILING_COMMA_IN_SELECT',
        'Remove the comma before FROM.',
      );
      let input: Relation = from ?? this.node(start, { kind: 'OneRow' });
      this.whileSeeing('LATERAL VIEW', () => {
        input = this.call(ReshapeGrammar, (g) => g.lateralView, input);
      });
      const whereStart = this.here;
      const condition = this.clause('WHERE', () => this.expression());
      if (condition) input = this.node(whereStart, { kind: 'Filter', input, condition });
      const groupBy = this.clause('GROUP BY', () => this.call(GroupingGrammar, (g) => g.groupBy));
      let having = this.clause('HAVING', () => this.expression());
      if (having && !groupBy && HAVING_AS_WHERE.get(tokens.settings)) {
        input = this.node(whereStart, { kind: 'Filter', input, condition: having });
        having = undefined;
      }
      const windows = this.when(tokens.sees('WINDOW'), () => this.call(WindowGrammar, (g) => g.windowClause));
      const qualify = this.clause('QUALIFY', () => this.expression());
      const select = this.project(start, list, { input, groupBy, having, qualify });
      return windows ? this.node(start, { kind: 'WithWindows', windows, input: select }) : select;
    },
  );

  readonly pipeSelect: Rule<Relation, [Relation]> = this.RULE('pipeSelect', (input: Relation) => {
    const start = this.here;
    const list = this.SUBRULE(this.selectList);
    const groupBy = this.clause('GROUP BY', () => this.call(GroupingGrammar, (g) => g.groupBy));
    return this.project(start, list, { input, groupBy, pipeOperator: 'select' });
  });

  private readonly selectList: Rule<SelectList> = this.RULE('selectList', () => {
    const { tokens } = this;
    this.match('SELECT');
    const hints: Hint[] = [];
    this.whileSeeing('/*+', () => {
      this.match('/*+');
      this.atLeastOne(GATED, {
        GATE: () => !tokens.sees('*/'),
        DEF: () => {
          const name = this.identifier();
          hints.push({ name, args: this.when(tokens.sees('('), () => this.argumentList(() => this.value())) ?? [] });
          this.accept(',');
        },
      });
      this.match('*/');
    });
    this.when(tokens.sees('TRANSFORM (') && tokens.sees('USING|ROW|RECORDWRITER', tokens.closing(1) + 1), () =>
      this.lacks('TRANSFORM', 'Running a script with TRANSFORM'),
    );
    const quantifier = this.when(tokens.sees('DISTINCT|ALL') && startsOperand(tokens, 1), () =>
      this.match('DISTINCT|ALL'),
    );
    return { hints, distinct: quantifier === 'DISTINCT', items: this.list(() => this.namedExpression()) };
  });

  private project(start: number, list: SelectList, clauses: Omit<Select, 'kind' | 'items'>): Relation {
    return this.compute(start, (span) => {
      const select: Relation = { kind: 'Select', items: list.items, ...clauses, span };
      const body: Relation = list.distinct ? { kind: 'Distinct', input: select, span } : select;
      return list.hints.reduceRight<Relation>((input, hint) => ({ kind: 'Hint', input, ...hint, span }), body);
    });
  }
}
