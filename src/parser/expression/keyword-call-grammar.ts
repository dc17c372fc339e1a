import type { Expression } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { SqlGrammar } from '../sql-grammar.js';
import type { TokenStream } from '../token-stream.js';
import { stringLiteral } from './literals.js';

const ADD = 'TIMESTAMPADD|DATEADD|DATE_ADD';
const DIFFERENCE = 'TIMESTAMPDIFF|DATEDIFF|DATE_DIFF|TIMEDIFF';
const ARITHMETIC = `${ADD}|${DIFFERENCE}`;
const UNIT = 'YEAR|QUARTER|MONTH|WEEK|DAY|DAYOFYEAR|HOUR|MINUTE|SECOND|MILLISECOND|MICROSECOND';

/** The keyword inside the parentheses that sets each of these apart from an ordinary call of the same function. */
const MARKERS: ReadonlyMap<string, string> = new Map([
  ['EXTRACT', 'FROM'],
  ['SUBSTR', 'FROM|FOR'],
  ['SUBSTRING', 'FROM|FOR'],
  ['POSITION', 'IN'],
  ['OVERLAY', 'PLACING'],
  ['TRIM', 'FROM'],
]);

export function startsKeywordCall(tokens: TokenStream): boolean {
  const marker = MARKERS.get(tokens.key());
  if (marker) return tokens.findsOnLevel(marker, 2) && !tokens.sees(`${marker} ,|)`, 2);
  // With two arguments, `date_add(day, 1)` reads a column named day.
  return tokens.sees(ARITHMETIC) && tokens.sees(`${UNIT}|<string> ,`, 2) && tokens.findsOnLevel(',', 4);
}

type Call = readonly [name: string, ...args: (Expression | undefined)[]];

/** The functions that take keywords among their arguments. */
export class KeywordCallGrammar extends SqlGrammar {
  readonly keywordCall: Rule<Expression> = this.RULE('keywordCall', () => {
    const start = this.here;
    const valueAfter = (phrase: string): Expression => this.after(phrase, () => this.value());
    const optionalValue = (phrase: string): Expression | undefined => this.clause(phrase, () => this.value());
    const parts = this.OR<Call>([
      { ALT: () => ['extract', this.after('EXTRACT (', () => this.wordAsString()), valueAfter('FROM')] },
      { ALT: () => ['substring', valueAfter('SUBSTR|SUBSTRING ('), valueAfter('FROM|,'), optionalValue('FOR|,')] },
      { ALT: () => ['position', valueAfter('POSITION ('), valueAfter('IN')] },
      {
        ALT: () => [
          'overlay',
          valueAfter('OVERLAY ('),
          valueAfter('PLACING'),
          valueAfter('FROM'),
          optionalValue('FOR'),
        ],
      },
      { ALT: () => [this.means(`${ADD} (`, 'timestampadd'), this.unit(), valueAfter(','), valueAfter(',')] },
      { ALT: () => [this.means(`${DIFFERENCE} (`, 'timestampdiff'), this.unit(), valueAfter(','), valueAfter(',')] },
      {
        ALT: () => {
          this.match('TRIM (');
          const side = this.OPTION(() => this.match('BOTH|LEADING|TRAILING'));
          const name = side === 'LEADING' ? 'ltrim' : side === 'TRAILING' ? 'rtrim' : 'trim';
          return [name, this.when(!this.tokens.sees('FROM'), () => this.value()), valueAfter('FROM')];
        },
      },
    ]);
    this.match(')');
    return this.compute(start, (span) => {
      const [name, ...args] = parts;
      return {
        kind: 'FunctionCall',
        name: [name],
        args: args.filter((arg) => arg !== undefined),
        keywordSyntax: true,
        span,
      };
    });
  });

  private wordAsString(): Expression {
    return this.node(this.here, stringLiteral(this.identifier()));
  }

  private unit(): Expression {
    const reason = `The unit goes without quotes, and is one of ${UNIT.replaceAll('|', ', ')}.`;
    this.when(this.tokens.sees('<string>'), () =>
      this.reject('<string>', 'INVALID_PARAMETER_VALUE.DATETIME_UNIT', reason),
    );
    return this.wordAsString();
  }
}
