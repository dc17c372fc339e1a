import type { Expression, Relation } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { SqlGrammar } from '../sql-grammar.js';

export class SampleGrammar extends SqlGrammar {
  readonly sample: Rule<Relation, [Relation]> = this.RULE('sample', (input: Relation) => {
    const { tokens, here: start } = this;
    this.match('TABLESAMPLE');
    this.lacksClause('SYSTEM', 'TABLESAMPLE SYSTEM');
    this.accept('BERNOULLI');
    this.match('(');
    const size = this.OR<number | Expression>([
      { ALT: () => this.reject(')', 'INVALID_SQL_SYNTAX', 'TABLESAMPLE needs a size, such as 10 PERCENT or 5 ROWS.') },
      {
        ALT: () => {
          const fraction = this.after('BUCKET', () => this.integer()) / this.after('OUT OF', () => this.integer());
          this.when(tokens.sees('ON'), () =>
            this.reject('ON', 'UNSUPPORTED_FEATURE', 'TABLESAMPLE cannot pick a bucket ON a column.'),
          );
          return fraction;
        },
      },
      {
        GATE: () => tokens.sees('PERCENT', tokens.sees('-') ? 2 : 1),
        ALT: () => ((this.accept('-') ? -1 : 1) * Number(this.match('<number> PERCENT'))) / 100,
      },
      {
        ALT: () => {
          const count = this.expression();
          this.check(
            start,
            () => !tokens.sees(')'),
            'UNSUPPORTED_FEATURE',
            'TABLESAMPLE takes PERCENT or ROWS, not a size in bytes.',
          );
          return this.means('ROWS', count);
        },
      },
    ]);
    this.match(')');
    const seed = this.clause('REPEATABLE', () => this.parenthesized(() => this.seed()));
    if (typeof size !== 'number') return this.node(start, { kind: 'Limit', input, limit: size });
    this.check(
      start,
      () => size >= 0 && size <= 1,
      'INVALID_TABLESAMPLE_FRACTION',
      'A sample is between 0 and 100 percent.',
    );
    return this.node(start, { kind: 'Sample', input, fraction: size, seed });
  });

  /** A seed has 64 bits, more than a number holds. */
  private seed(): bigint {
    this.integer();
    return this.ACTION(() => BigInt(this.tokens.key(-1)));
  }
}
