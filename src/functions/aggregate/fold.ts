import { deserialize, serialize } from 'node:v8';
import { vectorFrom } from '../../columnar/builder.js';
import { valueReader } from '../../columnar/reader.js';
import { BINARY } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { Accumulator, BoundCall } from '../definition.js';

/** An aggregate over a JavaScript value per group. The state must survive a structured clone. */
export interface Fold<State, Args extends readonly Value[] = Value[]> {
  zero(): State;
  /** It and `merge` may change their first argument and return it. */
  add(state: State, ...args: Args): State;
  merge(state: State, later: State): State;
  finish(state: State): Value;
}

/** The accumulator for aggregates whose state is not a few numbers. `Args` must be the forms of the call's argument types. */
export function folding<State, Args extends readonly Value[] = Value[]>(
  call: BoundCall,
  fold: Fold<State, Args>,
): Accumulator {
  const states: State[] = [];
  const upTo = (groupCount: number): State[] => {
    while (states.length < groupCount) states.push(fold.zero());
    return states;
  };
  return {
    keepsValues: true,
    update(groups, groupCount, args) {
      upTo(groupCount);
      const readers = args.map((arg, index) => valueReader(arg, call.types[index]));
      groups.forEach((group, row) => {
        states[group] = fold.add(states[group], ...(readers.map((read) => read(row)) as readonly Value[] as Args));
      });
    },
    merge(groups, groupCount, partials) {
      upTo(groupCount);
      const read = valueReader(partials, BINARY);
      groups.forEach((group, row) => {
        const bytes = read(row);
        if (bytes instanceof Uint8Array) states[group] = fold.merge(states[group], deserialize(bytes));
      });
    },
    state: (groupCount) =>
      vectorFrom(
        BINARY,
        upTo(groupCount).map((state) => serialize(state)),
      ),
    result: (groupCount) =>
      vectorFrom(
        call.type,
        upTo(groupCount).map((state) => fold.finish(state)),
      ),
  };
}
