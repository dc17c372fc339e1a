// Finds columns by name without a pass over them all, which would make a query of many columns quadratic.
import type { Named } from './scope.js';

/** The positions of each name, in lower case, among the first `length` entries. */
interface NameIndex {
  readonly positions: Map<string, number[]>;
  length: number;
}

const indexes = new WeakMap<readonly Named[], NameIndex>();

/** A list may have grown since it was last indexed, as the aliases of a SELECT list do. */
function indexOf(entries: readonly Named[]): NameIndex {
  const index = indexes.get(entries) ?? { positions: new Map<string, number[]>(), length: 0 };
  indexes.set(entries, index);
  for (; index.length < entries.length; index.length++) {
    const key = entries[index.length].name.toLowerCase();
    const known = index.positions.get(key);
    if (known) known.push(index.length);
    else index.positions.set(key, [index.length]);
  }
  return index;
}

/** The entries that have this name in any case, in their order. */
export function entriesNamed<N extends Named>(entries: readonly N[], name: string): N[] {
  return (
    indexOf(entries)
      .positions.get(name.toLowerCase())
      ?.map((position) => entries[position]) ?? []
  );
}

/** `entries` and then `added`. The new list takes the index over. */
export function withEntries<N extends Named>(entries: readonly N[], added: readonly N[]): N[] {
  const longer = entries.concat(added);
  indexes.set(longer, indexOf(entries));
  indexes.delete(entries);
  return longer;
}
