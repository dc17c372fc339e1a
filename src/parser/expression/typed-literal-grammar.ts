import { notImplemented, SparkError } from '../../common/errors.js';
import type { Expression, IntervalUnit } from '../../plan/unresolved/query.js';
import { isIntervalRange } from '../data-type-grammar.js';
import type { Rule } from '../grammar.js';
import { GATED } from '../phrase-lookahead.js';
import { SqlGrammar } from '../sql-grammar.js';
import type { TokenStream } from '../token-stream.js';
import { binaryLiteral } from './literals.js';

const UNITS: readonly IntervalUnit[] = [
  'year',
  'month',
  'week',
  'day',
  'hour',
  'minute',
  'second',
  'millisecond',
  'microsecond',
];
const UNIT_WORD = [...UNITS, 'nanosecond'].map((unit) => `${unit}|${unit}s`.toUpperCase()).join('|');
const TYPE_NAMES = ['date', 'timestamp', 'timestamp_ltz', 'timestamp_ntz', 'interval'] as const;

function startsAmount(tokens: TokenStream, ahead: number): boolean {
  const amount = tokens.sees('-|+', ahead) ? ahead + 1 : ahead;
  return tokens.sees('<number>|<string>', amount) && tokens.sees(UNIT_WORD, amount + 1);
}

/** Whether an interval with units outside its quotes comes next. */
export function startsInterval(tokens: TokenStream): boolean {
  return tokens.key() === 'INTERVAL' && startsAmount(tokens, 1);
}

function typedLiteral(word: string, text: string): Expression {
  const typeName = TYPE_NAMES.find((name) => name === word.toLowerCase());
  if (typeName) return { kind: 'TypedLiteral', typeName, text };
  if (word === 'X') return binaryLiteral(text);
  if (word === 'TIME') throw notImplemented('The TIME type');
  const types = TYPE_NAMES.join(', ').toUpperCase();
  throw new SparkError('UNSUPPORTED_TYPED_LITERAL', `${word} is no type of literal. The types are ${types} and X.`);
}

interface Amount {
  readonly amount: string;
  readonly unit: IntervalUnit;
  readonly isQuoted: boolean;
  readonly to?: IntervalUnit;
}

function intervalLiteral(amounts: readonly Amount[]): Expression {
  const [{ amount: text, unit: from, isQuoted, to }] = amounts;
  if (amounts.length > 1 && amounts.some((each) => each.to)) {
    throw new SparkError('INVALID_SQL_SYNTAX', 'An interval with TO has no other amounts.');
  }
  if (to) {
    if (!isQuoted) throw new SparkError('INVALID_SQL_SYNTAX', 'The value of an interval with TO goes in quotes.');
    if (isIntervalRange(from, to)) return { kind: 'RangeInterval', text, from, to };
    throw new SparkError(
      'INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION',
      `No interval runs from ${from} to ${to}.`,
    );
  }
  const wordy = amounts.find(({ amount }) => /[a-z]/i.test(amount));
  if (wordy) throw new SparkError('INVALID_INTERVAL_FORMAT', `The amount '${wordy.amount}' is not a plain number.`);
  return { kind: 'UnitInterval', parts: amounts.map(({ amount, unit }) => ({ amount, unit })) };
}

/** Literals that start with the name of their type. The analyzer reads their contents. */
export class TypedLiteralGrammar extends SqlGrammar {
  readonly typedLiteral: Rule<Expression> = this.RULE('typedLiteral', () => {
    const start = this.here;
    const word = this.match('<word>');
    const text = this.string();
    return this.compute(start, (span) => ({ ...typedLiteral(word, text), span }));
  });

  readonly interval: Rule<Expression> = this.RULE('interval', () => {
    const start = this.here;
    this.match('INTERVAL');
    const amounts: Amount[] = [];
    this.atLeastOne(GATED, { GATE: () => startsAmount(this.tokens, 0), DEF: () => amounts.push(this.amount()) });
    return this.compute(start, (span) => ({ ...intervalLiteral(amounts), span }));
  });

  private amount(): Amount {
    const isNegative = !this.accept('+') && this.accept('-');
    const isQuoted = this.tokens.sees('<string>');
    const text = this.either(
      isQuoted,
      () => this.string(),
      () => this.match('<number>'),
    );
    const negated = (): string => (text.startsWith('-') ? text.slice(1) : `-${text}`);
    const amount = isNegative ? this.ACTION(negated) : text;
    return { amount, isQuoted, unit: this.unit(), to: this.clause('TO', () => this.unit()) };
  }

  private unit(): IntervalUnit {
    const start = this.here;
    const word = this.match(UNIT_WORD).toLowerCase().replace(/s$/, '');
    const unit = UNITS.find((each) => each === word);
    return (
      unit ?? this.fail(start, 'INVALID_INTERVAL_FORMAT.INVALID_UNIT', 'An interval is no finer than a microsecond.')
    );
  }
}
