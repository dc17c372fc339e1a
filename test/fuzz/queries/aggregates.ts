import { COLLECTIONS, groupAggregates } from './aggregate-templates.js';
import { condition } from './conditions.js';
import type { Expressions, Term } from './expressions.js';
import { list, optional, type Part, sql } from './fragment.js';

export function aggregateCall(
  expressions: Expressions,
  columns: readonly Term[],
  family = expressions.familyAmong(columns),
): Term {
  const { random } = expressions;
  const collection = COLLECTIONS[family];
  if (collection) return expressions.from([collection], family, columns, 1);
  const call = expressions.from(groupAggregates(family), family, columns, random.pick([1, 1, 2]));
  if (!random.chance(0.15)) return call;
  return { kind: family, parts: [...call.parts, optional(sql` FILTER (WHERE ${condition(expressions, columns)})`)] };
}

/** The SELECT list of an aggregation, and its clauses after WHERE. */
export function aggregation(expressions: Expressions, columns: readonly Term[]): { items: Term[]; clauses: Part } {
  const { random } = expressions;
  const keys = [...new Set(random.several(0, 3, () => expressions.column(columns)))];
  const results = [...keys, ...random.several(1, 3, () => aggregateCall(expressions, columns))];
  const items = random.chance(0.2) ? [...results, expressions.term(results)] : results;
  // Grouping sets get no HAVING, where Spark cannot resolve a qualified key.
  if (keys.length > 0 && random.chance(0.25)) {
    const sets = sql`GROUPING SETS ((${list(keys)}), (${random.pick(keys)}), ${random.pick<Part>(['()', keys[0]])})`;
    const level: Term = { ...random.pick([sql`grouping_id()`, sql`grouping(${keys[0]})`]), kind: 'integer' };
    const grouping = random.pick([sql`ROLLUP (${list(keys)})`, sql`CUBE (${list(keys)})`, sets]);
    return { items: [...items, level], clauses: sql` GROUP BY ${grouping}` };
  }
  const having = random.chance(0.2) ? optional(sql` HAVING ${condition(expressions, results)}`) : '';
  return { items, clauses: keys.length > 0 ? sql` GROUP BY ${list(keys)}${having}` : having };
}
