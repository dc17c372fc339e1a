import type { BytesVector } from '../../../columnar/vector.js';
import { SparkError } from '../../../common/errors.js';
import { scratchInt32 } from '../../../memory/scratch.js';
import { Needle, rowsThatMayContain } from '../needle.js';
import { skipCodePoints, startsCodePoint, toUtf8 } from '../utf8.js';

/** Stands for `_` among the bytes of a segment. */
const ANY_CHARACTER = -1;

function misplacedEscape(pattern: string, subclass: string, where: string): SparkError {
  const reason = `In the pattern '${pattern}', the escape character ${where}. It may only precede _, % or itself.`;
  return new SparkError(`INVALID_FORMAT.${subclass}`, reason, { parameters: { format: `'${pattern}'` } });
}

/** The stretches between the `%` signs. */
function segmentsOf(pattern: string, escapeCharacter: string): number[][] {
  let segment: number[] = [];
  const segments = [segment];
  let isEscaped = false;
  for (const character of pattern) {
    if (isEscaped) {
      if (character !== '_' && character !== '%' && character !== escapeCharacter)
        throw misplacedEscape(pattern, 'ESC_IN_THE_MIDDLE', `precedes '${character}'`);
      segment.push(...toUtf8(character));
      isEscaped = false;
    } else if (character === escapeCharacter) isEscaped = true;
    else if (character === '_') segment.push(ANY_CHARACTER);
    else if (character !== '%') segment.push(...toUtf8(character));
    else {
      segment = [];
      segments.push(segment);
    }
  }
  if (isEscaped) throw misplacedEscape(pattern, 'ESC_AT_THE_END', 'comes last');
  return segments;
}

/** Where the segment ends if it matches at `start`, or -1. */
function matchForward(segment: Int16Array, data: Uint8Array, start: number, end: number): number {
  let at = start;
  for (let i = 0; i < segment.length; i++) {
    if (at >= end) return -1;
    if (segment[i] === ANY_CHARACTER) at = skipCodePoints(data, at, end, 1);
    else if (data[at++] !== segment[i]) return -1;
  }
  return at;
}

/** Where the segment starts if it matches up to `end`, or -1. */
function matchBackward(segment: Int16Array, data: Uint8Array, start: number, end: number): number {
  let at = end;
  for (let i = segment.length - 1; i >= 0; i--) {
    if (--at < start) return -1;
    if (segment[i] === ANY_CHARACTER) while (at > start && !startsCodePoint(data[at])) at--;
    else if (data[at] !== segment[i]) return -1;
  }
  return at;
}

type Finder = Pick<Needle, 'endOfFirst'>;

function finderOf(tokens: readonly number[]): Finder {
  if (!tokens.includes(ANY_CHARACTER)) return new Needle(Uint8Array.from(tokens));
  const segment = Int16Array.from(tokens);
  return {
    endOfFirst(data, start, end) {
      for (let at = start; at < end; at = skipCodePoints(data, at, end, 1)) {
        const matchEnd = matchForward(segment, data, at, end);
        if (matchEnd >= 0) return matchEnd;
      }
      return -1;
    },
  };
}

/**
 * A LIKE pattern over UTF-8 bytes. The first segment is tied to the start and the last to the end. For each of the
 * others the earliest match leaves the most room for the rest, so nothing is ever tried twice.
 */
export class LikePattern {
  private readonly prefix: Int16Array;
  private readonly middle: readonly Finder[];
  /** Absent when the pattern has no `%`. */
  private readonly suffix: Int16Array | undefined;

  /** The longest stretch between two `%` that has no `_`. */
  private readonly longest: readonly number[] | undefined;

  constructor(pattern: string, escapeCharacter = '\\') {
    const [prefix, ...others] = segmentsOf(pattern, escapeCharacter);
    const suffix = others.pop();
    this.prefix = Int16Array.from(prefix);
    this.middle = others.filter((segment) => segment.length > 0).map(finderOf);
    [this.longest] = others
      .filter((each) => each.length > 0 && !each.includes(ANY_CHARACTER))
      .sort((a, b) => b.length - a.length);
    this.suffix = suffix && Int16Array.from(suffix);
  }

  /** 1 for each string that matches. */
  matchAll(strings: BytesVector): Int32Array {
    const flags = this.longest ? rowsThatMayContain(strings, this.longest) : scratchInt32(strings.length).fill(1);
    return this.confirm(strings, flags);
  }

  private confirm({ data, starts, ends }: BytesVector, flags: Int32Array): Int32Array {
    for (let row = 0; row < flags.length; row++)
      if (flags[row] === 1) flags[row] = this.matches(data, starts[row], ends[row]) ? 1 : 0;
    return flags;
  }

  matches(data: Uint8Array, start: number, end: number): boolean {
    const { middle, suffix } = this;
    let at = matchForward(this.prefix, data, start, end);
    if (at < 0 || !suffix) return at === end;
    const limit = matchBackward(suffix, data, at, end);
    if (limit < 0) return false;
    for (let i = 0; i < middle.length && at >= 0; i++) at = middle[i].endOfFirst(data, at, limit);
    return at >= 0;
  }
}
