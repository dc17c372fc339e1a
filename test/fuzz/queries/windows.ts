import type { Random } from '../random.js';
import { frameAggregates, PICKS, positional, RANKS } from './aggregate-templates.js';
import { sortKey } from './clauses.js';
import type { Expressions, Term } from './expressions.js';
import { type Fragment, list, optional, type Part, render, sql } from './fragment.js';
import type { Family } from './values.js';

function frame(random: Random, unit: 'ROWS' | 'RANGE', offsets: readonly string[]): string {
  const edges = [
    ...offsets.toReversed().map((offset) => `${offset} PRECEDING`),
    'CURRENT ROW',
    ...offsets.map((offset) => `${offset} FOLLOWING`),
  ];
  const start = random.between(0, edges.length - 1);
  const end = random.between(start, edges.length - 1);
  const lower = random.chance(0.3) ? 'UNBOUNDED PRECEDING' : edges[start];
  const upper = random.chance(0.2) ? 'UNBOUNDED FOLLOWING' : edges[end];
  return ` ${unit} BETWEEN ${lower} AND ${upper}`;
}

/** Keys that an offset cannot overflow, and the offsets for each. */
const RANGES: readonly [template: string, family: Family, offsets: string[]][] = [
  ['({integer} % 100)', 'integer', ['1', '3']],
  ['try_cast({decimal} AS DECIMAL(12,2))', 'decimal', ['0.5', '2']],
  ['{double}', 'double', ['1', '2.5']],
  ['{date}', 'date', ['1', '30']],
  ['{timestamp}', 'timestamp', ['INTERVAL 1 HOUR', 'INTERVAL 24 HOURS']],
];

/** A call of a window function. `identity` tells any two rows apart, and breaks the ties where they would matter. */
export function windowCall(expressions: Expressions, columns: readonly Term[], identity: readonly Term[]): Term {
  const { random } = expressions;
  const family = expressions.familyAmong(columns);
  const key = (): Term => expressions.any(expressions.familyAmong(columns), columns, random.pick([0, 0, 1]));
  const call = (templates: readonly string[]): Part => ({
    parts: expressions.from(templates, family, columns, 1).parts,
  });
  const partition = random.chance(0.7) ? optional(sql`PARTITION BY ${list(random.several(1, 2, key))} `) : '';
  const withTies = list(random.several(1, 2, () => sortKey(random, key())));
  const total = sql`${withTies}, ${identity.map(render).join(', ')}`;
  const over = (head: Part, order: Part, bounds = ''): Fragment =>
    sql`${head} OVER (${partition}ORDER BY ${order}${bounds})`;
  const rank = RANKS[family];
  const text = random.weighted(
    [1, () => sql`${call(frameAggregates(family))} OVER (${partition})`],
    [rank ? 3 : 0, () => over(call([rank ?? '']), withTies)],
    [2, () => over(call(positional(family)), total)],
    [2, () => over(call(frameAggregates(family)), withTies, random.pick(['', frame(random, 'RANGE', [])]))],
    [4, () => over(call([...frameAggregates(family), ...PICKS]), total, frame(random, 'ROWS', ['1', '2', '5']))],
    [
      3,
      () => {
        const [template, keyFamily, offsets] = random.pick(RANGES);
        const order = sortKey(random, expressions.from([template], keyFamily, columns, 1));
        return over(call(frameAggregates(family)), order, frame(random, 'RANGE', offsets));
      },
    ],
  );
  return { ...text, kind: family };
}
