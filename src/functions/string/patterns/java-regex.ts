// Translates Java's regular expressions to JavaScript's, in its `v` mode, which has nested and intersected classes.

import { notImplemented } from '../../../common/errors.js';
import { checkLimit, REGEX_NESTING } from '../../../common/limits.js';
import { escapeClass, propertyClass } from './regex-classes.js';

export interface JavaRegex {
  /** Global, so it searches from its `lastIndex`. */
  readonly regex: RegExp;
  /** For each of Java's groups, from 0, its number here: an atomic group takes a number of its own. */
  readonly groups: readonly number[];
  readonly names: ReadonlyMap<string, number>;
}

const TERMINATORS = '\\n\\r\\u0085\\u2028\\u2029';
const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

const codeOf = (character: string): number => character.codePointAt(0) ?? 0;
const quote = (code: number): string => `\\u{${code.toString(16)}}`;

class Translator {
  private readonly pattern: string;
  private at = 0;
  /** Java's flags may change midway and JavaScript's may not, so each is spelled out in the atoms that it affects. */
  private flags = new Set<string>();
  private groupCount = 0;
  private atomicCount = 0;
  private depth = 0;
  readonly names = new Map<string, number>();

  constructor(pattern: string) {
    // Quoting is a first pass in Java too, so a quantifier after it repeats its last character.
    this.pattern = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
      quoted === undefined ? whole : Array.from(quoted, (each) => `\\x{${codeOf(each).toString(16)}}`).join(''),
    );
  }

  translate(): string {
    const source = this.alternatives();
    if (this.at < this.pattern.length) throw new SyntaxError('a closing parenthesis has no opening one');
    // Java lets a reference to a group that does not exist fail to match.
    return source.replace(/\\k<g(\d+)>/g, (reference, group) => (Number(group) > this.groupCount ? '(?!)' : reference));
  }

  /** `token` is sticky. */
  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.pattern);
    if (match) this.at = token.lastIndex;
    return match;
  }

  private next(): string {
    const match = this.take(/./suy);
    if (!match) throw new SyntaxError('it ends too soon');
    return match[0];
  }

  private nested(translate: () => string): string {
    checkLimit(REGEX_NESTING, ++this.depth, 'A pattern');
    const source = translate();
    this.depth--;
    return source;
  }

  private skipComments(): void {
    if (this.flags.has('x')) this.take(/(?:\s|#.*)*/y);
  }

  private alternatives(): string {
    let source = '';
    for (this.skipComments(); this.at < this.pattern.length && this.pattern[this.at] !== ')'; this.skipComments())
      source += this.take(/\|/y) ? '|' : this.quantified(this.atom());
    return source;
  }

  private quantified(atom: string): string {
    this.skipComments();
    const match = this.take(/([*+?]|\{\d+(?:,\d*)?\})([?+]?)/y);
    if (!match) return atom;
    return match[2] === '+' ? this.atomic(`(?:${atom})${match[1]}`) : `(?:${atom})${match[0]}`;
  }

  /** A lookahead never gives back what it matched, and a reference then consumes that. */
  private atomic(source: string): string {
    const name = `a${++this.atomicCount}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  private get terminators(): string {
    return this.flags.has('d') ? '\\n' : TERMINATORS;
  }

  private lineEnd(isMultiline: boolean): string {
    const terminator = this.flags.has('d') ? '\\n' : `\\r\\n|(?<!\\r)\\n|[${TERMINATORS.slice(2)}]`;
    return isMultiline ? `(?=${terminator}|$)` : `(?=(?:${terminator})?$)`;
  }

  private atom(): string {
    const character = this.next();
    switch (character) {
      case '(':
        return this.nested(() => this.group());
      case '[':
        return this.nested(() => this.characterClass());
      case '.':
        return this.flags.has('s') ? '[\\s\\S]' : `[^${this.terminators}]`;
      case '^':
        return this.flags.has('m') ? `(?<![^${this.terminators}])(?!(?<=\\r)\\n)(?=[\\s\\S])` : '^';
      case '$':
        return this.lineEnd(this.flags.has('m'));
      case '\\':
        return this.assertion() ?? this.single(this.escaped());
      case '*':
      case '+':
      case '?':
      case '{':
        throw new SyntaxError(`${character} has nothing to repeat`);
      default:
        return this.single(codeOf(character));
    }
  }

  private single(item: number | string): string {
    if (typeof item === 'string') return item;
    return this.flags.has('i') ? `[${this.range(item, item)}]` : quote(item);
  }

  /** The inside of a class. Unless Unicode case is asked for, only ASCII letters have another case. */
  private range(low: number, high: number): string {
    let source = low === high ? quote(low) : `${quote(low)}-${quote(high)}`;
    if (!this.flags.has('i')) return source;
    const lastCased = this.flags.has('u') || this.flags.has('U') ? 0x1e943 : 0x7f;
    for (let code = low; code <= Math.min(high, lastCased); code++) {
      const letter = String.fromCodePoint(code);
      for (const other of [letter.toLowerCase(), letter.toUpperCase()])
        if (other !== letter && other.length === letter.length) source += quote(codeOf(other));
    }
    return source;
  }

  private group(): string {
    const outer = new Set(this.flags);
    const switches = this.take(/\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/y);
    if (switches) {
      for (const flag of switches[1]) this.flags.add(flag);
      for (const flag of switches[2] ?? '') this.flags.delete(flag);
      if (switches[3] === ')') return '';
    }
    const opening = switches ? '?:' : (this.take(/\?(?:<?[=!]|>)/y)?.[0] ?? this.capture());
    const body = this.alternatives();
    if (!this.take(/\)/y)) throw new SyntaxError('a group is not closed');
    this.flags = outer;
    return opening === '?>' ? this.atomic(body) : `(${opening}${body})`;
  }

  private capture(): string {
    const name = this.take(/\?<([a-zA-Z][a-zA-Z0-9]*)>/y)?.[1];
    if (name && this.names.has(name)) throw new SyntaxError(`two groups are named ${name}`);
    this.groupCount++;
    if (name) this.names.set(name, this.groupCount);
    return `?<g${this.groupCount}>`;
  }

  /** The escapes that cannot stand in a class. */
  private assertion(): string | undefined {
    const name = this.take(/k<(\w+)>/y)?.[1];
    if (name && !this.names.has(name)) throw new SyntaxError(`no group is named ${name}`);
    let group = name ? this.names.get(name) : Number(this.take(/[1-9]/y)?.[0]);
    if (group) {
      while (!name && group * 10 + Number.parseInt(this.pattern[this.at], 10) <= this.groupCount)
        group = group * 10 + Number(this.next());
      if (this.flags.has('i')) throw notImplemented('A back reference that ignores case');
      return `\\k<g${group}>`;
    }
    const letter = this.take(/[AzZbBRGXN]/y)?.[0];
    if (letter === 'G' || letter === 'X' || letter === 'N') throw notImplemented(`\\${letter} in a regular expression`);
    const word = escapeClass('w', this.flags.has('U'));
    const assertions: Readonly<Record<string, string>> = {
      A: '^',
      z: '$',
      Z: this.lineEnd(false),
      b: `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`,
      B: `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`,
      R: `(?:\\r\\n|[\\v\\f${TERMINATORS}])`,
    };
    return letter && assertions[letter];
  }

  /** What follows a backslash: a code point, or the source of a class. */
  private escaped(): number | string {
    const hex = this.take(
      /x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|u([dD][89abAB]\w\w)\\u([dD][c-fC-F]\w\w)|u([\da-fA-F]{4})/y,
    );
    if (hex) {
      const [code, trail] = hex
        .slice(1)
        .filter(Boolean)
        .map((digits) => Number.parseInt(digits, 16));
      return trail ? codeOf(String.fromCharCode(code, trail)) : code;
    }
    const octal = this.take(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) return Number.parseInt(octal[1], 8);
    const property = this.take(/([pP])(?:\{([^}]*)\}|(\w))/y);
    if (property) return `[${property[1] === 'P' ? '^' : ''}${propertyClass(property[2] ?? property[3], this.flags)}]`;
    const character = this.next();
    if (character === 'c') return codeOf(this.next()) ^ 64;
    if (!/[a-zA-Z\d]/.test(character)) return codeOf(character);
    return CONTROLS[character] ?? escapeClass(character, this.flags.has('U'));
  }

  private classMember(): number | string {
    const character = this.next();
    if (character === '[') return this.nested(() => this.characterClass());
    return character === '\\' ? this.escaped() : codeOf(character);
  }

  private characterClass(): string {
    const negation = this.take(/\^/y) ? '^' : '';
    const operands = [''];
    // A bracket that comes first is an ordinary character.
    do {
      if (this.take(/&&/y)) operands.push('');
      else operands[operands.length - 1] += this.classItem();
      this.skipComments();
    } while (!this.take(/\]/y));
    const unions = operands.filter(Boolean);
    return `[${negation}${unions.length === 1 ? unions[0] : unions.map((union) => `[${union}]`).join('&&')}]`;
  }

  private classItem(): string {
    const low = this.classMember();
    if (typeof low === 'string') return low;
    const high = this.take(/-(?![[\]])/y) ? this.classMember() : low;
    if (typeof high === 'string' || high < low) throw new SyntaxError('a range of characters is out of order');
    return this.range(low, high);
  }
}

function nestOutermostClasses(source: string): string {
  let depth = 0;
  // A literal bracket is always written as a code, so every one here is syntax.
  return source.replace(/[[\]]/g, (bracket) => {
    const isOutermost = bracket === '[' ? depth++ === 0 : --depth === 0;
    return isOutermost ? bracket + bracket : bracket;
  });
}

/** Throws a `SyntaxError` when Java would refuse the pattern. */
export function compileJavaRegex(pattern: string): JavaRegex {
  const translator = new Translator(pattern);
  const source = translator.translate();
  // Named groups cost an object per match, so the names give way to numbers.
  const numbers = new Map(Array.from(source.matchAll(/\(\?<([ag]\d+)>/g), ([, name], index) => [name, index + 1]));
  const numbered = source
    .replace(/\(\?<[ag]\d+>/g, '(')
    .replace(/\\k<(\w+)>/g, (_, name) => `(?:\\${numbers.get(name)})`);
  const groups = [0, ...[...numbers].flatMap(([name, number]) => (name.startsWith('g') ? [number] : []))];
  // Node 20 loses the negation of an outermost class inside a repeated group, so each is nested in another.
  const guarded = nestOutermostClasses(numbered);
  const regex = new RegExp(guarded, 'gv');
  // V8 compiles on first use, and only then finds a pattern too large.
  regex.test('');
  return { regex, groups, names: translator.names };
}
