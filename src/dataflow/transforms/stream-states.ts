// The transforms behind the DStreams that have state. Each reads a cogroup of the state with what has changed.
import type { Task } from '../../rdd/rdd.js';
import type { Awaitable, Chunks, Pair } from '../transform.js';
import { flatMapValues, mapValues } from './elements.js';

export type StateUpdate<V, S> = (values: V[], state: S | undefined) => Awaitable<S | null | undefined>;

export async function* updateStates<K, V, S>(
  input: Chunks<Pair<K, [V[], S[]]>>,
  update: StateUpdate<V, S>,
): Chunks<[K, S]> {
  for await (const chunk of mapValues(input, ([values, [state]]) => update(values, state)))
    yield chunk.filter((pair): pair is [K, Awaited<S> & {}] => pair[1] !== null && pair[1] !== undefined);
}

export interface Invertible<V> {
  add(a: V, b: V): V;
  subtract(total: V, leaving: V): V;
}

/** The values are a key's total and what has entered the window, and then what has left it. */
export function slideTotals<K, V>(
  input: Chunks<Pair<K, [V[], V[]]>>,
  { add, subtract }: Invertible<V>,
  task: Task<unknown>,
): Chunks<[K, V]> {
  const slid = ([present, leaving]: [V[], V[]]): V[] =>
    present.length === 0
      ? []
      : [
          leaving.reduce(
            (total, value) => subtract(total, value),
            present.reduce((a, b) => add(a, b)),
          ),
        ];
  return flatMapValues(input, slid, task);
}

export const sameKey = (): null => null;
