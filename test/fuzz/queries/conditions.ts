import type { Expressions, Term } from './expressions.js';
import { type Fragment, list, sql } from './fragment.js';
import { WORDS } from './templates.js';
import type { Family } from './values.js';

const NUMBERS: readonly Family[] = ['integer', 'decimal', 'double'];

/** Half are of the plain kind that a source can test. */
export function condition(expressions: Expressions, columns: readonly Term[]): Term {
  const { random } = expressions;
  if (random.chance(0.5)) return expressions.any('boolean', columns, random.between(1, 2));
  const column = expressions.leaf(expressions.familyAmong(columns), columns);
  const operator = random.pick([...WORDS.compare, '<>', '<=', '>=']);
  return { ...sql`(${column} ${operator} ${expressions.literal(column.kind)})`, kind: 'boolean' };
}

/** What relates the rows of two sides, in a join or a correlated subquery. */
export function link(expressions: Expressions, left: readonly Term[], right: readonly Term[]): Fragment {
  const { random } = expressions;
  const shared = right.filter(({ kind }) => left.some((other) => other.kind === kind));
  const comparison = (operators: readonly string[]): Term => {
    const family = random.chance(0.3) ? 'integer' : expressions.familyAmong(shared);
    const other = NUMBERS.includes(family) && random.chance(0.15) ? random.pick(NUMBERS) : family;
    const side = (kind: Family, columns: readonly Term[]): Term =>
      expressions.any(kind, columns, random.chance(0.15) ? 1 : 0);
    return { ...sql`(${side(family, left)} ${random.pick(operators)} ${side(other, right)})`, kind: 'boolean' };
  };
  const first = comparison(random.chance(0.75) ? ['=', '=', '=', '<=>'] : WORDS.compare);
  if (random.chance(0.65)) return first;
  const second = random.chance(0.5) ? comparison(WORDS.compare) : condition(expressions, random.pick([left, right]));
  return list([first, second], random.chance(0.75) ? ' AND ' : ' OR ');
}
