import { bigintVector } from '../../columnar/builder.js';
import { ensureLength } from '../../columnar/grow.js';
import { expectLayout, float64Vector, int64Vector, type Vector } from '../../columnar/vector.js';
import { kernelsFor } from '../../memory/kernels.js';
import { withinReach } from '../../memory/scratch.js';
import type { Accumulator } from '../definition.js';
import { nullUnlessSeen } from './counter.js';

/** An accumulator whose state is its result: merging is updating with the partial results that are not NULL. */
abstract class Summer implements Accumulator {
  protected seen = new Uint8Array(0);

  protected abstract reserve(groupCount: number): void;
  protected abstract add(groups: Int32Array, addends: Vector): void;
  abstract state(groupCount: number): Vector;

  update(groups: Int32Array, groupCount: number, [addends]: readonly Vector[]): void {
    this.merge(groups, groupCount, addends);
  }

  merge(groups: Int32Array, groupCount: number, addends: Vector): void {
    this.reserve(groupCount);
    this.add(groups, addends);
  }

  result(groupCount: number): Vector {
    return this.state(groupCount);
  }
}

export class DoubleSummer extends Summer {
  private sums = new Float64Array(0);

  protected reserve(groupCount: number): void {
    this.seen = ensureLength(this.seen, groupCount);
    this.sums = ensureLength(this.sums, groupCount);
  }

  protected add(groups: Int32Array, addends: Vector): void {
    const { sums, seen } = this;
    const { values, nulls } = expectLayout(addends, 'float64');
    for (let i = 0; i < groups.length; i++) {
      if (nulls?.[i]) continue;
      sums[groups[i]] += values[i];
      seen[groups[i]] = 1;
    }
  }

  state(groupCount: number): Vector {
    this.reserve(groupCount);
    return float64Vector(this.sums.subarray(0, groupCount), nullUnlessSeen(this.seen.subarray(0, groupCount)));
  }
}

/** Exact sums of any size. A sum lives in a 64-bit cell, and moves to `carried` each time that the cell would overflow. */
export class ExactSummer extends Summer {
  private sums = new BigInt64Array(0);
  private readonly carried = new Map<number, bigint>();

  protected reserve(groupCount: number): void {
    this.seen = ensureLength(this.seen, groupCount);
    this.sums = ensureLength(this.sums, groupCount);
  }

  private carry(group: number, addend: bigint): void {
    this.carried.set(group, (this.carried.get(group) ?? 0n) + this.sums[group] + addend);
    this.sums[group] = 0n;
    this.seen[group] = 1;
  }

  protected add(groups: Int32Array, addends: Vector): void {
    const vector = expectLayout(addends, 'int64', 'wide');
    const { nulls } = vector;
    if (vector.kind === 'wide') {
      for (let i = 0; i < groups.length; i++) if (!nulls?.[i]) this.carry(groups[i], vector.values[i]);
      return;
    }
    const { sums, seen } = this;
    const values = withinReach(vector.values);
    const kernels = nulls ? undefined : kernelsFor(groups.length, values, groups, sums, seen);
    const added = kernels?.addUp(values.byteOffset, groups.byteOffset, groups.length, sums.byteOffset, seen.byteOffset);
    for (let i = added ?? 0; i < groups.length; i++) {
      if (nulls?.[i]) continue;
      const group = groups[i];
      // The addition wraps, and overflow shows in the signs: a sum beyond 64 bits would slow this loop for good.
      const sum = BigInt.asIntN(64, sums[group] + values[i]);
      if (((sum ^ sums[group]) & (sum ^ values[i])) < 0n) this.carry(group, values[i]);
      else sums[group] = sum;
      seen[group] = 1;
    }
  }

  state(groupCount: number): Vector {
    this.reserve(groupCount);
    const sums = this.sums.subarray(0, groupCount);
    const nulls = nullUnlessSeen(this.seen.subarray(0, groupCount));
    if (this.carried.size === 0) return int64Vector(sums, nulls);
    return bigintVector(
      Array.from(sums, (sum, group) => sum + (this.carried.get(group) ?? 0n)),
      nulls,
    );
  }
}
