import { EmbeddedActionsParser, type IToken, type ParserMethod } from 'chevrotain';
import { type ErrorClass, notImplemented, SparkError, withSpan } from '../common/errors.js';
import type { Span } from '../common/span.js';
import { Comma, TOKEN_TYPES, Word } from './lexer.js';
import { ANYTHING, GATED, phraseLookahead } from './phrase-lookahead.js';
import { elementsOf, type Phrase, TokenStream } from './token-stream.js';

export type Rule<Result, Args extends unknown[] = []> = ParserMethod<Args, Result>;

const instances = new Map<new () => Grammar, Grammar>();
const NO_TOKENS = new TokenStream('', {});

/** The text being parsed. Parsing is synchronous, so all the grammars can read it from one place. */
let stream = NO_TOKENS;

function throwSyntaxError(): never {
  throw stream.syntaxError();
}

/** Runs `parse` with `tokens` as the input of every grammar. */
export function withTokens<T>(tokens: TokenStream, parse: () => T): T {
  const outer = stream;
  stream = tokens;
  try {
    return parse();
  } finally {
    stream = outer;
  }
}

/**
 * One topic of the dialect, as a chevrotain parser. Chevrotain analyzes a parser as a whole, so each topic is a parser
 * of its own, built when a statement first needs it.
 *
 * To learn the grammar, chevrotain runs each rule once with placeholders for results. That run must reach every
 * alternation and repetition, so a rule branches through the parsing methods and not around them, and it looks
 * inside a result only within `compute`, `check` or `ACTION`.
 */
export abstract class Grammar extends EmbeddedActionsParser {
  constructor() {
    super(TOKEN_TYPES, {
      skipValidations: true,
      lookaheadStrategy: phraseLookahead((phrase) => stream.expects(phrase)),
      errorMessageProvider: {
        buildMismatchTokenMessage: throwSyntaxError,
        buildNotAllInputParsedMessage: throwSyntaxError,
        buildNoViableAltMessage: throwSyntaxError,
        buildEarlyExitMessage: throwSyntaxError,
      },
    });
  }

  static instance<G extends Grammar>(type: new () => G): G {
    const known = instances.get(type);
    if (known instanceof type) return known;
    const grammar = new type();
    withTokens(NO_TOKENS, () => grammar.performSelfAnalysis());
    instances.set(type, grammar);
    return grammar;
  }

  /** Parses from the current token with one rule of the grammar `type`. */
  static run<G extends Grammar, Result, Args extends unknown[]>(
    type: new () => G,
    pick: (grammar: G) => Rule<Result, Args>,
    ...args: Args
  ): Result {
    const grammar = Grammar.instance(type);
    return grammar.SUBRULE(pick(grammar), { ARGS: args });
  }

  /**
   * Chevrotain runs each step of its analysis through this hook. One step tunes the parser's shape for V8, and then
   * recording changes that shape 160 times, at a cost of 5 ms for each grammar. Parsing is about as fast without it.
   */
  protected TRACE_INIT(step: string, run: () => unknown): unknown {
    return step === 'toFastProps' ? undefined : run();
  }

  // Chevrotain reads its input through these three methods.
  protected override LA_FAST(distance: number): IToken {
    return stream.peek(distance - 1);
  }

  protected consumeToken(): void {
    stream.position++;
  }

  protected exportLexerState(): number {
    return stream.position;
  }

  protected get tokens(): TokenStream {
    return stream;
  }

  /** The position of the next token, to start a span from. */
  protected get here(): number {
    return stream.position;
  }

  /** Consumes `phrase`, and returns its first token with keywords in upper case. */
  protected match(phrase: Phrase): string {
    if (this.RECORDING_PHASE) {
      this.CONSUME(Word, { LABEL: phrase });
      return '';
    }
    if (!stream.expects(phrase)) throwSyntaxError();
    const key = stream.key();
    for (let left = elementsOf(phrase).length; left > 0; left--) this.CONSUME(stream.peek().tokenType);
    return key;
  }

  /** Consumes `phrase` and returns `value`. */
  protected means<const T>(phrase: Phrase, value: T): T {
    this.match(phrase);
    return value;
  }

  protected accept(phrase: Phrase): boolean {
    return this.when(stream.expects(phrase), () => this.means(phrase, true)) ?? false;
  }

  /** An optional part that starts with `phrase`. */
  protected clause<T>(phrase: Phrase, body: () => T): T | undefined {
    return this.when(stream.expects(phrase), () => this.after(phrase, body));
  }

  protected after<T>(phrase: Phrase, body: () => T): T {
    this.match(phrase);
    return body();
  }

  /** An optional part that is there exactly if `condition` holds. */
  protected when<T>(condition: boolean, body: () => T): T | undefined {
    if (this.RECORDING_PHASE) return this.option(GATED, body);
    return condition ? body() : undefined;
  }

  protected either<A, B>(condition: boolean, ifTrue: () => A, ifFalse: () => B): A | B {
    if (this.RECORDING_PHASE) return this.or(GATED, [{ ALT: ifTrue }, { ALT: ifFalse }]);
    return condition ? ifTrue() : ifFalse();
  }

  /** A repeated part that starts with `phrase`, which `body` consumes. */
  protected whileSeeing(phrase: Phrase, body: () => void): void {
    if (this.RECORDING_PHASE || stream.sees(phrase)) this.many(GATED, { GATE: () => stream.sees(phrase), DEF: body });
  }

  /** Optional parts, keyed by their leading phrases, that come in any order and at most once each. */
  protected inAnyOrder(parts: Readonly<Record<Phrase, () => void>>, onRepeat: ErrorClass = 'DUPLICATE_CLAUSES'): void {
    const seen = new Set<Phrase>();
    const phrases = Object.keys(parts);
    const alternatives = phrases.map((phrase) => ({
      GATE: () => stream.sees(phrase),
      ALT: () => {
        this.check(this.here, () => !seen.has(phrase), onRepeat, `${stream.key()} is given more than once.`);
        seen.add(phrase);
        parts[phrase]();
      },
    }));
    const isPartNext = (): boolean => phrases.some((phrase) => stream.expects(phrase));
    this.many(GATED, { GATE: isPartNext, DEF: () => this.or(GATED, alternatives) });
  }

  protected list<T>(item: () => T): T[] {
    const items: T[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: Comma, DEF: () => items.push(item()) });
    return items;
  }

  protected parenthesized<T>(body: () => T): T {
    const result = this.after('(', body);
    this.match(')');
    return result;
  }

  protected parenthesizedList<T>(item: () => T): T[] {
    return this.parenthesized(() => this.list(item));
  }

  /** Like `parenthesizedList`, but `()` is allowed. */
  protected argumentList<T>(item: () => T): T[] {
    return this.parenthesized(() => this.when(!stream.sees(')'), () => this.list(item)) ?? []);
  }

  /** A stretch of input that `parse` reads, out of sight of this grammar's analysis. */
  protected embed<T>(parse: () => T): T {
    if (!this.RECORDING_PHASE) return parse();
    this.match(ANYTHING);
    return this.placeholder();
  }

  /** A rule of another grammar. */
  protected call<G extends Grammar, Result, Args extends unknown[]>(
    type: new () => G,
    pick: (grammar: G) => Rule<Result, Args>,
    ...args: Args
  ): Result {
    return this.embed(() => Grammar.run(type, pick, ...args));
  }

  /** Computes a value from what was read since `start`, and points any error at that text. */
  protected compute<const T>(start: number, action: (span: Span) => T): T {
    if (this.RECORDING_PHASE) return this.placeholder();
    const span = stream.spanFrom(start);
    return withSpan(span, () => action(span));
  }

  /** The new node `fields`, spanning what was read since `start`. */
  protected node<const T extends { readonly kind: string }>(start: number, fields: T): T {
    return Object.assign(fields, { span: stream.spanFrom(start) });
  }

  protected check(start: number, isValid: () => boolean, errorClass: ErrorClass, reason: string): void {
    if (!this.RECORDING_PHASE && !isValid()) this.fail(start, errorClass, reason);
  }

  protected fail(start: number, errorClass: ErrorClass, reason: string): never {
    return this.compute(start, () => {
      throw new SparkError(errorClass, reason);
    });
  }

  /** Syntax that starts with `phrase` and that Spark itself rejects with a class of its own. */
  protected reject(phrase: Phrase, errorClass: ErrorClass, reason: string): never {
    const start = this.here;
    this.match(phrase);
    return this.fail(start, errorClass, reason);
  }

  /** Valid Spark syntax that starts with `phrase` and that we lack. */
  protected lacks(phrase: Phrase, feature: string): never {
    const start = this.here;
    this.match(phrase);
    return this.compute(start, () => {
      throw notImplemented(feature);
    });
  }

  /** An optional part that we lack. */
  protected lacksClause(phrase: Phrase, feature: string): void {
    this.when(stream.sees(phrase), () => this.lacks(phrase, feature));
  }

  private placeholder<T>(): T {
    // Only the recording run sees this value, and it throws its results away.
    return [] as T;
  }
}
