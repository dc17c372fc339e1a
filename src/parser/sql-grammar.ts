import { KEEP_STRING_ESCAPES } from '../common/config/syntax.js';
import { type ErrorClass, internalError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import type { Properties, Statement } from '../plan/unresolved/command.js';
import type { Expression, Name, Ordering, Relation } from '../plan/unresolved/query.js';
import { decodeString } from './expression/literals.js';
import { Grammar } from './grammar.js';
import { QuotedName } from './lexer.js';
import { isAliasNext } from './predictions.js';

/** The rules that every topic leads back to. They are handed in, so that the grammars import each other one way only. */
export interface RecursiveRules {
  expression(): Expression;
  /** An expression without AND, OR, NOT or a predicate at its top. */
  value(): Expression;
  query(): Relation;
  statement(): Statement;
}

let recursiveRules: RecursiveRules | undefined;

export function tieRecursiveRules(rules: RecursiveRules): void {
  recursiveRules = rules;
}

function rules(): RecursiveRules {
  if (!recursiveRules) throw internalError('A grammar ran before its recursive rules were tied.');
  return recursiveRules;
}

/** The small pieces of SQL that all the topics are written in. */
export abstract class SqlGrammar extends Grammar {
  protected expression(): Expression {
    return this.embed(() => rules().expression());
  }

  protected value(): Expression {
    return this.embed(() => rules().value());
  }

  protected query(): Relation {
    return this.embed(() => rules().query());
  }

  protected statement(): Statement {
    return this.embed(() => rules().statement());
  }

  protected expressions(): Expression[] {
    return this.list(() => this.expression());
  }

  /** A name inside an expression, where a hyphen after it is a minus. */
  protected identifier(phrase = '<name>'): string {
    const start = this.here;
    const { image, tokenType } = this.tokens.peek();
    this.match(phrase);
    if (tokenType === QuotedName) return image.slice(1, -1).replaceAll(image[0] + image[0], image[0]);
    if (/\W/.test(image)) this.rejectName(start);
    return image;
  }

  /** A name where no minus can follow, so that `my-table` gets an error which says what to do. */
  protected plainName(): string {
    const start = this.here;
    const name = this.identifier();
    if (this.RECORDING_PHASE || !this.tokens.sees('- <name>')) return name;
    while (this.tokens.sees('- <name>')) this.match('- <name>');
    return this.rejectName(start);
  }

  protected nameList(): string[] {
    return this.parenthesizedList(() => this.plainName());
  }

  protected dottedName(): string[] {
    const parts = [this.plainName()];
    this.whileSeeing('.', () => parts.push(this.after('.', () => this.plainName())));
    return parts;
  }

  /** The name of a table, a database, a function or a variable. */
  protected objectName(): Name {
    return this.either(
      this.tokens.sees('IDENTIFIER ('),
      () => this.identifierClause(),
      () => this.dottedName(),
    );
  }

  protected identifierClause(): Name {
    return { identifier: this.after('IDENTIFIER', () => this.parenthesized(() => this.expression())) };
  }

  /** Adjacent strings are one string. */
  protected string(): string {
    let text = this.oneString();
    this.whileSeeing('<string>', () => {
      text += this.oneString();
    });
    return text;
  }

  protected integer(): number {
    const start = this.here;
    const digits = this.match('<number>');
    this.check(start, () => /^\d+$/.test(digits), 'PARSE_SYNTAX_ERROR', `Expected a whole number, not ${digits}.`);
    return Number(digits);
  }

  /** An expression with an optional alias. */
  protected namedExpression(): Expression {
    const start = this.here;
    const child = this.expression();
    const hasAs = this.accept('AS');
    const names = this.when(hasAs || isAliasNext(this.tokens) || this.tokens.sees('( <name> ,'), () =>
      this.either(
        this.tokens.sees('('),
        () => this.nameList(),
        () => [this.plainName()],
      ),
    );
    return names ? this.node(start, { kind: 'Alias', child, names }) : child;
  }

  protected orderings(): Ordering[] {
    return this.list(() => {
      const expression = this.expression();
      const descending = !this.accept('ASC') && this.accept('DESC');
      const nulls = this.clause('NULLS', () => this.match('FIRST|LAST'));
      return { expression, descending, nullsFirst: nulls ? nulls === 'FIRST' : !descending };
    });
  }

  protected propertyKey(): string {
    return this.either(
      this.tokens.sees('<string>'),
      () => this.oneString(),
      () => this.dottedName().join('.'),
    );
  }

  /** `(key = 'value', other 1)`. */
  protected properties(): Properties {
    const start = this.here;
    const entries = this.parenthesizedList(() => {
      const key = this.propertyKey();
      this.accept('=|==');
      this.check(start, () => !this.tokens.sees(',|)'), 'INVALID_STATEMENT_OR_CLAUSE', `The key ${key} has no value.`);
      const sign = this.accept('-') ? '-' : '';
      const bare = (): string => sign + this.match('<number>|TRUE|FALSE').toLowerCase();
      return [key, this.either(!sign && this.tokens.expects('<string>'), () => this.string(), bare)] as const;
    });
    this.checkDistinct(
      start,
      entries.map(([key]) => key),
      'DUPLICATE_KEY',
      'key',
    );
    return Object.fromEntries(entries);
  }

  protected checkDistinct(start: number, names: readonly string[], errorClass: ErrorClass, noun: string): void {
    const seen = new Set<string>();
    const repeated = names.find((name) => seen.size === seen.add(name).size);
    this.check(start, () => repeated === undefined, errorClass, `The ${noun} \`${repeated}\` is given more than once.`);
  }

  private oneString(): string {
    const { image } = this.tokens.peek();
    this.match('<string>');
    return decodeString(image, KEEP_STRING_ESCAPES.get(this.tokens.settings));
  }

  private rejectName(start: number): never {
    const name = quoteName(this.tokens.textFrom(start));
    const reason = `A name without quotes holds only ASCII letters, digits and underscores. Write ${name}.`;
    return this.fail(start, 'INVALID_IDENTIFIER', reason);
  }
}
