// One-pass moments by the updates of Welford, Chan and Pébay. Each is arranged as in Spark, so that it rounds alike.
import { vectorFrom } from '../../columnar/builder.js';
import { ensureLength } from '../../columnar/grow.js';
import { listFromOffsets } from '../../columnar/list.js';
import { expectLayout, float64Vector } from '../../columnar/vector.js';
import { DOUBLE } from '../../types/data-type.js';
import type { Accumulator } from '../definition.js';

/** A summary of `width` doubles for each group, laid end to end. The first is the number of rows. */
export interface Summary<View> {
  readonly width: number;
  add(cells: Float64Array, groups: Int32Array, columns: readonly Float64Array[]): void;
  /** Folds `later` into `earlier`. Neither is empty. */
  merge(earlier: Float64Array, later: Float64Array): void;
  view(cells: Float64Array): View;
}

/** Sums of the powers of the deviations from the mean. */
export interface Moments {
  readonly n: number;
  readonly m2: number;
  readonly m3: number;
  readonly m4: number;
}

export const MOMENTS: Summary<Moments> = {
  width: 5,
  add(cells, groups, [values]) {
    for (let row = 0; row < groups.length; row++) {
      const at = groups[row] * 5;
      const delta = values[row] - cells[at + 1];
      const step = delta / ++cells[at];
      const deltaSquared = delta * delta;
      const stepSquared = step * step;
      const m2 = cells[at + 2] + delta * (delta - step);
      const m3 = cells[at + 3] - 3 * step * m2 + delta * (deltaSquared - stepSquared);
      cells[at + 1] += step;
      cells[at + 2] = m2;
      cells[at + 3] = m3;
      cells[at + 4] =
        cells[at + 4] - 4 * step * m3 - 6 * stepSquared * m2 + delta * (delta * deltaSquared - step * stepSquared);
    }
  },
  merge(earlier, [nB, meanB, m2B, m3B, m4B]) {
    const [nA, meanA, m2A, m3A, m4A] = earlier;
    const delta = meanB - meanA;
    const step = delta / (nA + nB);
    const cross = delta * step * nA * nB;
    earlier.set([
      nA + nB,
      meanA + step * nB,
      m2A + m2B + cross,
      m3A + m3B + step * cross * (nA - nB) + 3 * step * (nA * m2B - nB * m2A),
      m4A +
        m4B +
        step * step * (cross * (nA * nA - nA * nB + nB * nB) + 6 * (nA * nA * m2B + nB * nB * m2A)) +
        4 * step * (nA * m3B - nB * m3A),
    ]);
  },
  view: ([n, , m2, m3, m4]) => ({ n, m2, m3, m4 }),
};

/** Of pairs whose first member is y: the means, and the sums of products of deviations from them. */
export interface CoMoments {
  readonly n: number;
  readonly meanY: number;
  readonly meanX: number;
  readonly yy: number;
  readonly xx: number;
  readonly xy: number;
}

export const CO_MOMENTS: Summary<CoMoments> = {
  width: 6,
  add(cells, groups, [ys, xs]) {
    for (let row = 0; row < groups.length; row++) {
      const at = groups[row] * 6;
      const n = ++cells[at];
      const dy = ys[row] - cells[at + 1];
      const dx = xs[row] - cells[at + 2];
      cells[at + 1] += dy / n;
      cells[at + 2] += dx / n;
      cells[at + 3] += dy * (ys[row] - cells[at + 1]);
      cells[at + 4] += dx * (xs[row] - cells[at + 2]);
      cells[at + 5] += dy * (xs[row] - cells[at + 2]);
    }
  },
  merge(earlier, [nB, meanYB, meanXB, yyB, xxB, xyB]) {
    const [nA, meanYA, meanXA, yyA, xxA, xyA] = earlier;
    const n = nA + nB;
    const dy = meanYB - meanYA;
    const dx = meanXB - meanXA;
    earlier.set([
      n,
      meanYA + (dy / n) * nB,
      meanXA + (dx / n) * nB,
      yyA + yyB + dy * (dy / n) * nA * nB,
      xxA + xxB + dx * (dx / n) * nA * nB,
      xyA + xyB + dy * (dx / n) * nA * nB,
    ]);
  },
  view: ([n, meanY, meanX, yy, xx, xy]) => ({ n, meanY, meanX, yy, xx, xy }),
};

/** Accumulates a summary of DOUBLE arguments. A group without rows is NULL, and `finish` never sees it. */
export function summarizing<View>(summary: Summary<View>, finish: (view: View) => number | null): Accumulator {
  const { width } = summary;
  let cells = new Float64Array(0);
  const upTo = (groupCount: number): Float64Array => {
    cells = ensureLength(cells, groupCount * width);
    return cells;
  };
  const cellsOf = (group: number): Float64Array => cells.subarray(group * width, (group + 1) * width);
  return {
    update: (groups, groupCount, args) =>
      summary.add(
        upTo(groupCount),
        groups,
        args.map((arg) => expectLayout(arg, 'float64').values),
      ),
    merge(groups, groupCount, states) {
      upTo(groupCount);
      const { elements, starts, ends } = expectLayout(states, 'list');
      const { values } = expectLayout(elements, 'float64');
      groups.forEach((group, row) => {
        const later = values.subarray(starts[row], ends[row]);
        if (cells[group * width] === 0) cells.set(later, group * width);
        else if (later[0] > 0) summary.merge(cellsOf(group), later);
      });
    },
    state: (groupCount) =>
      listFromOffsets(
        float64Vector(upTo(groupCount).slice(0, groupCount * width)),
        new Int32Array(groupCount + 1).map((_, group) => group * width),
      ),
    result(groupCount) {
      upTo(groupCount);
      const resultOf = (group: number): number | null =>
        cells[group * width] === 0 ? null : finish(summary.view(cellsOf(group)));
      return vectorFrom(
        DOUBLE,
        Array.from({ length: groupCount }, (_, group) => resultOf(group)),
      );
    },
  };
}
