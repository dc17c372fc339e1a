import { distance } from 'fastest-levenshtein';

/** A name as error messages show it: `db`.`table`. */
export function quoteName(name: string | readonly string[]): string {
  return (typeof name === 'string' ? [name] : name).map((part) => `\`${part.replaceAll('`', '``')}\``).join('.');
}

/** A name as SQL text would spell it, quoted only where it must be. */
export function quoteIfNeeded(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : quoteName(name);
}

/** The candidates that `name` is most likely a misspelling of, nearest first. */
export function closestNames(name: string, candidates: Iterable<string>, count = 5): string[] {
  return [...new Set(candidates)]
    .map((candidate) => ({ candidate, edits: distance(name.toLowerCase(), candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/** A sentence to append to an error when one candidate is a few edits from `name`, and otherwise nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const [closest] = closestNames(name, candidates, 1);
  const isNear = closest !== undefined && distance(name.toLowerCase(), closest.toLowerCase()) <= 1 + name.length / 4;
  return isNear ? ` Did you mean ${quoteName(closest)}?` : '';
}
