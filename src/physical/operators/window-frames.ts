import { firstPassing, type RowComparator, rowComparator } from '../../columnar/ordering.js';
import type { Vector } from '../../columnar/vector.js';
import type { RowRanges, WindowRows } from '../../functions/definition.js';
import type { Expr, FrameEdge, WindowDefinition } from '../../plan/expr.js';

/** For each row, the run of neighbours that compare equal to it. */
export function runsOf(length: number, compare: RowComparator): RowRanges {
  const starts = new Int32Array(length);
  const ends = new Int32Array(length);
  for (let start = 0, end = 1; start < length; start = end++) {
    while (end < length && compare(start, end) === 0) end++;
    for (let row = start; row < end; row++) {
      starts[row] = start;
      ends[row] = end;
    }
  }
  return { starts, ends };
}

export function framesOf(
  window: WindowDefinition,
  { partitions, peers }: Omit<WindowRows, 'frames'>,
  evaluate: (expr: Expr) => Vector,
): RowRanges {
  const edgeRows = (edge: FrameEdge, side: keyof RowRanges): Int32Array => {
    const past = side === 'ends' ? 1 : 0;
    if (edge === 'unbounded') return partitions[side];
    if (window.unit === 'rows') {
      const offset = past + (edge !== 'current' && edge.kind === 'Literal' ? Number(edge.value) : 0);
      return partitions.starts.map((start, row) => Math.min(Math.max(row + offset, start), partitions.ends[row]));
    }
    if (edge === 'current') return peers[side];
    const compare = rowComparator([evaluate(window.orderBy[0].expr)], [evaluate(edge)], window.orderBy);
    return partitions.starts.map((start, row) =>
      firstPassing(start, partitions.ends[row], (other) => Math.sign(compare(other, row)) >= past),
    );
  };
  const starts = edgeRows(window.start, 'starts');
  return { starts, ends: edgeRows(window.end, 'ends').map((end, row) => Math.max(end, starts[row])) };
}
