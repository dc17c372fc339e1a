import { gather } from '../../columnar/gather.js';
import { rowRange } from '../../columnar/selection.js';
import type { Vector } from '../../columnar/vector.js';
import type { Accumulator, RowRanges } from '../../functions/definition.js';

interface DistinctFrames extends RowRanges {
  readonly frameOfRow: Int32Array;
}

/** Neighbouring rows often share a frame, and then it is aggregated once. */
function distinctFrames({ starts, ends }: RowRanges): DistinctFrames {
  const isNew = (row: number): boolean => row === 0 || starts[row] !== starts[row - 1] || ends[row] !== ends[row - 1];
  const firstRows = rowRange(0, starts.length).filter(isNew);
  let frame = -1;
  return {
    frameOfRow: starts.map((_, row) => (isNew(row) ? ++frame : frame)),
    starts: firstRows.map((row) => starts[row]),
    ends: firstRows.map((row) => ends[row]),
  };
}

/**
 * Merges each frame from a segment tree of states, a level at a time: level k has a state for each aligned run of 2^k
 * rows, and a frame takes at most one from each end of each level. So any aggregate serves any frame in n log n.
 */
function mergeSegments(total: Accumulator, frames: RowRanges, leaves: Vector, create: () => Accumulator): void {
  const count = frames.starts.length;
  const [starts, ends] = [frames.starts.slice(), frames.ends.slice()];
  const openFrames = (test: (frame: number) => boolean): Int32Array =>
    rowRange(0, count).filter((frame) => starts[frame] < ends[frame] && test(frame));
  const rightPieces: { frames: Int32Array; states: Vector }[] = [];
  for (let level = leaves; ; ) {
    const left = openFrames((frame) => starts[frame] % 2 === 1);
    total.merge(
      left,
      count,
      gather(
        level,
        left.map((frame) => starts[frame]++),
      ),
    );
    const right = openFrames((frame) => ends[frame] % 2 === 1);
    rightPieces.push({
      frames: right,
      states: gather(
        level,
        right.map((frame) => --ends[frame]),
      ),
    });
    if (openFrames(() => true).length === 0) break;
    for (let frame = 0; frame < count; frame++) [starts[frame], ends[frame]] = [starts[frame] >> 1, ends[frame] >> 1];
    const parents = create();
    const parentCount = (level.length + 1) >> 1;
    parents.merge(
      rowRange(0, level.length).map((node) => node >> 1),
      parentCount,
      level,
    );
    level = parents.state(parentCount);
  }
  // The right ends come from the top down, so that every frame sees its rows in order.
  for (const piece of rightPieces.reverse()) total.merge(piece.frames, count, piece.states);
}

/** An aggregate over each row's frame. */
export function aggregateFrames(create: () => Accumulator, args: readonly Vector[], rowFrames: RowRanges): Vector {
  const frames = distinctFrames(rowFrames);
  const { frameOfRow, starts, ends } = frames;
  const { length } = frameOfRow;
  const total = create();
  const isTiling =
    frameOfRow.every((frame, row) => starts[frame] <= row && row < ends[frame]) &&
    starts.every((start, frame) => frame === 0 || start === ends[frame - 1]);
  if (isTiling) {
    total.update(frameOfRow, starts.length, args);
  } else {
    const leaves = create();
    leaves.update(rowRange(0, length), length, args);
    mergeSegments(total, frames, leaves.state(length), create);
  }
  return gather(total.result(starts.length), frameOfRow);
}
