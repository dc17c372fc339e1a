// Searching, splitting and replacing by the rules of Java's Matcher.
import { SparkError } from '../../../common/errors.js';
import { invalidParameter } from '../../errors.js';
import { rememberingLast } from '../../remember.js';
import { compileJavaRegex, type JavaRegex } from './java-regex.js';

/** `name` is the function to blame for a bad pattern. */
export function regexCompiler(name: string): (pattern: string) => JavaRegex {
  return rememberingLast((pattern) => {
    try {
      return compileJavaRegex(pattern);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw invalidParameter(
        name,
        'PATTERN',
        `'${pattern}' is not a regular expression, as ${error.message.split(': ').at(-1)}`,
      );
    }
  });
}

export function firstMatch({ regex }: JavaRegex, text: string): RegExpExecArray | null {
  regex.lastIndex = 0;
  return regex.exec(text);
}

export function allMatches({ regex }: JavaRegex, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  regex.lastIndex = 0;
  for (let match = regex.exec(text); match; match = regex.exec(text)) {
    matches.push(match);
    if (match[0] === '') regex.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return matches;
}

/** With a positive `limit` there are at most that many pieces, and the last holds the rest. */
export function splitter(name: string): (text: string, pattern: string, limit: number) => string[] {
  const compile = regexCompiler(name);
  return (text, pattern, limit) => {
    const pieces: string[] = [];
    let from = 0;
    for (const { index, 0: separator } of allMatches(compile(pattern), text)) {
      if (pieces.length === limit - 1) break;
      // An empty match at the start makes no empty piece; nor does the empty pattern at the end.
      if (separator === '' && (index === 0 || (pattern === '' && index === text.length))) continue;
      pieces.push(text.slice(from, index));
      from = index + separator.length;
    }
    return [...pieces, text.slice(from)];
  };
}

/** The replacement as text and the numbers of groups: `$1` and `${name}` refer to one, and a backslash quotes. */
export function parseReplacement(replacement: string, { groups, names }: JavaRegex): (string | number)[] {
  return Array.from(replacement.matchAll(/\\(.)|\$(\d+)|\$\{(\w+)\}|([^\\$]+)|./gs)).flatMap(
    ([whole, quoted, digits, name, plain]) => {
      if (quoted ?? plain) return [quoted ?? plain];
      // A number takes as many digits as still name a group.
      let size = 1;
      while (size < digits?.length && Number(digits.slice(0, size + 1)) < groups.length) size++;
      const group = groups[digits ? Number(digits.slice(0, size)) : (names.get(name) ?? -1)];
      if (group !== undefined) return [group, digits?.slice(size) ?? ''];
      throw new SparkError(
        'INVALID_REGEXP_REPLACE',
        `In the replacement '${replacement}', ${whole} refers to no group.`,
      );
    },
  );
}
