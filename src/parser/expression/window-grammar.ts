import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { FrameBound, WindowSpec } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { SqlGrammar } from '../sql-grammar.js';

type Definition = readonly [name: string, window: WindowSpec | string];

/** A definition may be the name of another, but only of one that is written out. */
function resolveReferences(definitions: readonly Definition[]): ReadonlyMap<string, WindowSpec> {
  const byName = new Map(definitions);
  return new Map(
    definitions.map(([name, window]) => {
      if (typeof window !== 'string') return [name, window];
      const target = byName.get(window);
      if (typeof target === 'object') return [name, target];
      const subclass = target === undefined ? 'UNRESOLVED_WINDOW_REFERENCE' : 'INVALID_WINDOW_REFERENCE';
      throw new SparkError(`INVALID_SQL_SYNTAX.${subclass}`, `No window is written out under ${quoteName(window)}.`);
    }),
  );
}

export class WindowGrammar extends SqlGrammar {
  readonly windowClause: Rule<ReadonlyMap<string, WindowSpec>> = this.RULE('windowClause', () => {
    const start = this.here;
    this.match('WINDOW');
    const definitions = this.list(
      (): Definition => [this.plainName(), this.after('AS', () => this.SUBRULE(this.window))],
    );
    const names = definitions.map(([name]) => name);
    this.checkDistinct(start, names, 'INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION', 'window');
    return this.compute(start, () => resolveReferences(definitions));
  });

  readonly window: Rule<WindowSpec | string> = this.RULE('window', () =>
    this.OR<WindowSpec | string>([
      { ALT: () => this.plainName() },
      { GATE: () => this.tokens.sees('( <name> )'), ALT: () => this.parenthesized(() => this.plainName()) },
      { ALT: () => this.parenthesized(() => this.SUBRULE(this.specification)) },
    ]),
  );

  private readonly specification: Rule<WindowSpec> = this.RULE('specification', () => {
    const partitionBy = this.clause('PARTITION|DISTRIBUTE|CLUSTER BY', () => this.expressions()) ?? [];
    const orderBy = this.clause('ORDER|SORT BY', () => this.orderings()) ?? [];
    const frame = this.OPTION((): WindowSpec['frame'] => {
      const unit = this.match('ROWS|RANGE') === 'ROWS' ? 'rows' : 'range';
      const hasEnd = this.accept('BETWEEN');
      const start = this.SUBRULE(this.bound);
      const end = this.when(hasEnd, () => this.after('AND', () => this.SUBRULE(this.bound)));
      return { unit, start, end: end ?? { kind: 'current row' } };
    });
    return { partitionBy, orderBy, frame };
  });

  private readonly bound: Rule<FrameBound> = this.RULE('bound', () =>
    this.OR<FrameBound>([
      { ALT: () => this.means('UNBOUNDED PRECEDING', { kind: 'unbounded preceding' }) },
      { ALT: () => this.means('UNBOUNDED FOLLOWING', { kind: 'unbounded following' }) },
      { ALT: () => this.means('CURRENT ROW', { kind: 'current row' }) },
      {
        ALT: () => {
          const offset = this.expression();
          return { kind: this.match('PRECEDING|FOLLOWING') === 'PRECEDING' ? 'preceding' : 'following', offset };
        },
      },
    ]),
  );
}
