// The pieces that queries are put together from.

import type { Random } from '../random.js';
import type { Term } from './expressions.js';
import { type Fragment, list, optional, type Part, sql } from './fragment.js';
import type { Family } from './values.js';

/** A FROM clause. */
export interface Source {
  readonly text: Fragment;
  readonly aliases: readonly string[];
  readonly columns: readonly Term[];
  /** Rows that agree on these columns agree on all. */
  readonly identity: readonly Term[];
}

/** Its columns are named c0, c1 and so on. */
export interface Query {
  readonly text: Fragment;
  readonly families: readonly Family[];
}

/** The first `keyCount` columns are the identity. */
export function aliased(
  relation: Part,
  alias: string,
  named: readonly { name: string; family: Family }[],
  keyCount = named.length,
): Source {
  const text = sql`${relation} ${alias}`;
  const columns = named.map(({ name, family }): Term => ({ kind: family, parts: [`${alias}.${name}`], source: text }));
  return { text, aliases: [alias], columns, identity: columns.slice(0, keyCount) };
}

export function joined(left: Source, type: string, right: Source, on?: Fragment): Source {
  const visible = /SEMI|ANTI/.test(type) ? [left] : [left, right];
  return {
    text: sql`${left.text}${optional(sql` ${type} JOIN ${right.text}${on ? sql` ON ${on}` : ''}`)}`,
    aliases: [...left.aliases, ...right.aliases],
    columns: visible.flatMap(({ columns }) => columns),
    identity: visible.flatMap(({ identity }) => identity),
  };
}

export function selectFrom(source: Source, items: readonly Term[], rest: Part, isDistinct = false): Query {
  // An engine can turn this comment into a join hint.
  const comment = source.aliases.length > 1 ? `/* ${source.aliases.join(', ')} */ ` : '';
  const named = list(items.map((item, i) => ({ parts: [item, ` AS c${i}`] })));
  const text = sql`SELECT ${comment}${isDistinct ? optional('DISTINCT ') : ''}${named} FROM ${source.text}${rest}`;
  return { text: { ...text, kind: 'query' }, families: items.map(({ kind }) => kind) };
}

export const sortKey = (random: Random, key: Part): Fragment =>
  sql`${key}${optional(random.pick(['', '', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST']))}`;

const LIMITS = ['', ' LIMIT 1', ' LIMIT 3', ' LIMIT 3', ' LIMIT 4 OFFSET 2', ' OFFSET 1'];

/** The order covers every column, and stays so when it is shrunk. */
export function ordered(random: Random, { text, families }: Query, limit = random.pick(LIMITS)): Query {
  const keys = families.flatMap((_, i) => [i > 0 ? ', ' : '', sortKey(random, `c${i}`)]);
  return { text: sql`${text}${optional(sql` ORDER BY ${{ parts: keys }}${limit}`)}`, families };
}

export function combined(left: Query, operator: string, right: Query): Query {
  return { text: { ...sql`(${left.text}) ${operator} (${right.text})`, kind: 'query' }, families: left.families };
}
