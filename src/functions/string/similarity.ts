import { DOUBLE, STRING } from '../../types/data-type.js';
import { defineFunction, scalar } from '../define.js';

const PREFIX_WEIGHT = 0.1;
const LONGEST_PREFIX = 4;

function jaro(a: readonly string[], b: readonly string[]): number {
  const reach = Math.max(Math.floor(Math.max(a.length, b.length) / 2) - 1, 0);
  const taken = new Uint8Array(b.length);
  const fromA = a.filter((character, index) => {
    for (let at = Math.max(index - reach, 0); at <= index + reach && at < b.length; at++) {
      if (taken[at] || b[at] !== character) continue;
      taken[at] = 1;
      return true;
    }
    return false;
  });
  const matches = fromA.length;
  const misplaced = b.filter((_, at) => taken[at]).filter((character, index) => character !== fromA[index]).length;
  return matches === 0 ? 0 : (matches / a.length + matches / b.length + (matches - misplaced / 2) / matches) / 3;
}

/** Spark compares UTF-16 units here, and weighs the prefix however little alike the strings are. */
function jaroWinkler(left: string, right: string): number {
  if (left === right) return 1;
  const [a, b] = [left.split(''), right.split('')];
  const similarity = jaro(a, b);
  let prefix = 0;
  while (prefix < LONGEST_PREFIX && a[prefix] === b[prefix]) prefix++;
  return similarity + prefix * PREFIX_WEIGHT * (1 - similarity);
}

export const jaroWinklerSimilarity = defineFunction({
  name: 'jaro_winkler_similarity',
  usage: 'jaro_winkler_similarity(a, b)',
  doc: 'How alike two strings are, from 0 to 1, with extra weight on a shared prefix.',
  examples: [{ sql: "jaro_winkler_similarity('abcdefgh', 'abcdefgx')", result: '0.95' }],
  overloads: [scalar({ args: [STRING, STRING], returns: DOUBLE, kernel: jaroWinkler })],
});
