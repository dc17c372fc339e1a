import { ensureLength } from '../../columnar/grow.js';
import { expectLayout, float64Vector, int64Vector, type Nulls, type Vector, wordsOf } from '../../columnar/vector.js';
import type { Accumulator } from '../definition.js';

/** Counts rows. The counts are doubles, which are exact up to 2^53 and cheaper to add to than bigints. */
export class Counter implements Accumulator {
  private counts = new Float64Array(0);

  upTo(groupCount: number): Float64Array {
    this.counts = ensureLength(this.counts, groupCount);
    return this.counts.subarray(0, groupCount);
  }

  update(groups: Int32Array, groupCount: number): void {
    const counts = this.upTo(groupCount);
    if (groupCount === 1) counts[0] += groups.length;
    else for (let i = 0; i < groups.length; i++) counts[groups[i]]++;
  }

  merge(groups: Int32Array, groupCount: number, states: Vector): void {
    const counts = this.upTo(groupCount);
    const { values } = expectLayout(states, 'float64');
    for (let i = 0; i < groups.length; i++) counts[groups[i]] += values[i];
  }

  state(groupCount: number): Vector {
    return float64Vector(this.upTo(groupCount));
  }

  result(groupCount: number): Vector {
    const counts = this.upTo(groupCount);
    const values = new BigInt64Array(groupCount);
    const words = wordsOf(values);
    for (let group = 0; group < groupCount; group++) {
      words[2 * group] = counts[group];
      words[2 * group + 1] = counts[group] / 2 ** 32;
    }
    return int64Vector(values);
  }
}

/** NULL for each group whose flag in `seen` is zero. */
export function nullUnlessSeen(seen: Uint8Array): Nulls {
  if (!seen.includes(0)) return null;
  const nulls = new Uint8Array(seen.length);
  for (let group = 0; group < nulls.length; group++) nulls[group] = seen[group] ^ 1;
  return nulls;
}
