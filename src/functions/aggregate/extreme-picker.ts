import { constantVector } from '../../columnar/builder.js';
import { concat } from '../../columnar/concat.js';
import { gather } from '../../columnar/gather.js';
import { ensureLength } from '../../columnar/grow.js';
import { type RowComparator, valueComparator } from '../../columnar/ordering.js';
import type { Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import type { Accumulator } from '../definition.js';

/** Candidates may outnumber the groups this many times over before they are narrowed down. */
const SLACK = 2;

interface Candidates {
  readonly groups: Int32Array;
  readonly values: Vector;
}

/** Negative when a later row of `values` is to replace an earlier one. */
export type Preference = (values: Vector) => RowComparator;

export const LEAST: Preference = (values) => valueComparator(values, values);
export const GREATEST: Preference = (values) => {
  const compare = LEAST(values);
  return (later, earlier) => compare(earlier, later);
};

/**
 * Keeps the preferred value of each group, for any type and without boxing one. Each batch
 * gives one candidate per group that it touches, and now and then the candidates compete among themselves.
 */
export class ExtremePicker implements Accumulator {
  private readonly type: DataType;
  private readonly preference: Preference;
  private candidates: Candidates[] = [];
  private candidateCount = 0;
  /** Scratch space: each group's best row so far, plus one. All zero between calls. */
  private best = new Int32Array(0);

  constructor(type: DataType, preference: Preference) {
    this.type = type;
    this.preference = preference;
  }

  private winners({ groups, values }: Candidates): Candidates {
    const { best } = this;
    const { nulls } = values;
    const compare = this.preference(values);
    const touched = new Int32Array(groups.length);
    let count = 0;
    for (let row = 0; row < groups.length; row++) {
      if (nulls?.[row]) continue;
      const group = groups[row];
      if (best[group] === 0) touched[count++] = group;
      if (best[group] === 0 || compare(row, best[group] - 1) < 0) best[group] = row + 1;
    }
    const winning = touched.slice(0, count);
    const rows = winning.map((group) => best[group] - 1);
    for (let i = 0; i < count; i++) best[winning[i]] = 0;
    return { groups: winning, values: concat([gather(values, rows)]) };
  }

  private narrow(): Candidates {
    const groups = new Int32Array(this.candidateCount);
    let at = 0;
    for (const each of this.candidates) {
      groups.set(each.groups, at);
      at += each.groups.length;
    }
    const values = concat([constantVector(this.type, null, 0), ...this.candidates.map((each) => each.values)]);
    const winners = this.winners({ groups, values });
    this.candidates = [winners];
    this.candidateCount = winners.groups.length;
    return winners;
  }

  update(groups: Int32Array, groupCount: number, [values]: readonly Vector[]): void {
    this.merge(groups, groupCount, values);
  }

  merge(groups: Int32Array, groupCount: number, values: Vector): void {
    this.best = ensureLength(this.best, groupCount);
    const winners = this.winners({ groups, values });
    this.candidates.push(winners);
    this.candidateCount += winners.groups.length;
    if (this.candidateCount > SLACK * groupCount + 1024) this.narrow();
  }

  state(groupCount: number): Vector {
    const { groups, values } = this.narrow();
    const rows = new Int32Array(groupCount).fill(groups.length);
    for (let row = 0; row < groups.length; row++) rows[groups[row]] = row;
    return gather(concat([values, constantVector(this.type, null, 1)]), rows);
  }

  result(groupCount: number): Vector {
    return this.state(groupCount);
  }
}
