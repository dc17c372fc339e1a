import { type Engine, errorOf } from './engine.js';
import { descendants, type Fragment, type Part, render } from './fragment.js';
import { type Case, judge, type Verdict } from './judge.js';

export type Failure = Case & Verdict;

/** Each fragment that is one step simpler: a list less an item, or a fragment replaced by one of its kind inside it. */
function* simpler(fragment: Fragment): Generator<Fragment> {
  const { kind, list, parts } = fragment;
  const replacing = (index: number, ...by: Part[]): Fragment => ({
    ...fragment,
    parts: parts.toSpliced(index, 1, ...by),
  });
  if (kind) yield* [...descendants(fragment)].filter((inner) => inner.kind === kind);
  if (list && parts.length > list.least) yield* parts.map((_, i) => replacing(i));
  for (const [i, part] of parts.entries()) {
    if (typeof part === 'string') continue;
    // An item of the SELECT list can change its type.
    const isItem = `${parts[i + 1]}`.startsWith(' AS c');
    if (isItem)
      for (const inner of descendants(part)) if (inner.kind && inner.kind !== 'query') yield replacing(i, inner);
    for (const each of simpler(part)) yield replacing(i, each);
  }
}

function* fewer<T>(items: readonly T[]): Generator<T[]> {
  const half = items.length >> 1;
  if (half > 0) yield* [items.slice(0, half), items.slice(half)];
  if (half > 1 || items.length === 3) yield* items.map((_, i) => items.toSpliced(i, 1));
}

function* simplerCases({ database, query }: Case): Generator<Case> {
  const text = render(query);
  for (const each of simpler(query)) yield { database, query: each };
  for (const [i, table] of database.tables.entries()) {
    if (!new RegExp(`\\b${table.name}\\b`).test(text)) continue;
    for (const rows of fewer(table.rows ?? []))
      yield { query, database: { ...database, tables: database.tables.with(i, { ...table, rows }) } };
  }
}

const symptomOf = ({ expected, actual }: Verdict): string => `${errorOf(expected)} ${errorOf(actual)}`;

/** The smallest case that fails in the same way, of those that `attempts` questions to the oracle can find. */
export async function shrink(failure: Failure, oracle: Engine, subject: Engine, attempts: number): Promise<Failure> {
  const tried = new Set<string>();
  let left = attempts;
  const step = async (current: Failure): Promise<Failure | undefined> => {
    for (const candidate of simplerCases(current)) {
      const text = render(candidate.query);
      const key = text + candidate.database.tables.map(({ rows }) => rows?.map(({ id }) => id)).join(' ');
      if (left <= 0) break;
      if (tried.has(key)) continue;
      tried.add(key);
      if (errorOf(await subject.answer(candidate.database, text)) !== errorOf(failure.actual)) continue;
      left--;
      const verdict = await judge(candidate, oracle, subject);
      if (!verdict.agreement && symptomOf(verdict) === symptomOf(failure)) return { ...candidate, ...verdict };
    }
    return undefined;
  };
  let smallest = failure;
  for (let next = await step(smallest); next; next = await step(smallest)) smallest = next;
  return smallest;
}
