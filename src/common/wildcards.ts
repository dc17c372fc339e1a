/**
 * The source of a regular expression for whole texts that are `stretches` with any text between them. Each stretch must
 * have a fixed length and no group. Its earliest match then leaves the most room for the rest, so a lookahead, which is
 * never tried again, commits to it. Plain `.*` would take exponential time to refuse a text.
 */
export function withAnyTextBetween([first, ...others]: readonly string[]): string {
  if (others.length === 0) return `^${first}$`;
  const middle = others.slice(0, -1).map((stretch, index) => `(?=(.*?${stretch}))\\${index + 1}`);
  return `^${first}${middle.join('')}.*${others.at(-1)}$`;
}
