// Hadoop's globs: `*`, `?`, `[a-c]`, `[^a]`, `{a,b}` and `\` to escape. No wildcard crosses a folder boundary.

import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, parse, sep } from 'node:path';
import { SparkError } from '../common/errors.js';
import { checkLimit, GLOB_CHOICES } from '../common/limits.js';
import { withAnyTextBetween } from '../common/wildcards.js';

export function isGlob(path: string): boolean {
  return /[*?[{]/.test(path);
}

function expandBraces(pattern: string): string[] {
  const expanded: string[] = [];
  const pending = [pattern];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const match = /(?<!\\)\{([^{}]*)\}/.exec(next);
    if (!match) checkLimit(GLOB_CHOICES, expanded.push(next), 'A file pattern');
    else {
      const [before, after] = [next.slice(0, match.index), next.slice(match.index + match[0].length)];
      for (const choice of match[1].split(',').reverse()) pending.push(before + choice + after);
    }
  }
  return expanded;
}

function translate(token: string): string {
  if (token === '?') return '.';
  if (token.length > 2) return token.replace(/^\[!/, '[^');
  return token.slice(-1).replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
}

function sourceOf(choice: string): string {
  const stretches = [''];
  for (const [token] of choice.matchAll(/\\.|\[[^\]]+\]|./gs)) {
    if (token === '*') stretches.push('');
    else stretches[stretches.length - 1] += translate(token);
  }
  return withAnyTextBetween(stretches);
}

/** A test of one file name against a glob. */
export function globMatcher(pattern: string): (name: string) => boolean {
  const choices = expandBraces(pattern).map(sourceOf);
  try {
    const expressions = choices.map((source) => new RegExp(source, 's'));
    return (name) => expressions.some((expression) => expression.test(name));
  } catch (cause) {
    throw new SparkError('INVALID_PARAMETER_VALUE.PATTERN', `${pattern} is not a valid file pattern.`, { cause });
  }
}

function matchingChildren(folder: string, segment: string): string[] {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  const names = isGlob(segment) ? readdirSync(folder).filter(globMatcher(segment)).sort() : [segment];
  return names.map((name) => join(folder, name));
}

/** The files and folders that match an absolute pattern. */
export function expandGlob(pattern: string): string[] {
  const matches = expandBraces(pattern).flatMap((choice) => {
    const { root } = parse(choice);
    const segments = choice.slice(root.length).split(sep);
    return segments.reduce((folders, segment) => folders.flatMap((each) => matchingChildren(each, segment)), [root]);
  });
  return [...new Set(matches)].filter((path) => existsSync(path));
}

/** The deepest folder that holds all that an absolute pattern can match. */
export function withoutGlob(pattern: string): string {
  return isGlob(pattern) ? withoutGlob(dirname(pattern)) : pattern;
}
