import { gather, gatherInt32 } from '../../columnar/gather.js';
import { rowRange } from '../../columnar/selection.js';
import type { Vector } from '../../columnar/vector.js';
import type { Accumulator, RowRanges } from '../../functions/definition.js';

interface DistinctFrames extends RowRanges {
  readonly frameOfRow: Int32Array;
}

/** Neighbouring rows often share a frame, and then it is aggregated once. */
function distinctFrames({ starts, ends }: RowRanges): DistinctFrames {
  const [frameOfRow, firstRows] = [new Int32Array(starts.length), new Int32Array(starts.length)];
  let count = 0;
  for (let row = 0; row < starts.length; row++) {
    if (row === 0 || starts[row] !== starts[row - 1] || ends[row] !== ends[row - 1]) firstRows[count++] = row;
    frameOfRow[row] = count - 1;
  }
  const firsts = firstRows.subarray(0, count);
  return { frameOfRow, starts: gatherInt32(starts, firsts), ends: gatherInt32(ends, firsts) };
}

/** Whether the frames follow one another, and each is made of the rows that have it. */
function isTiling({ frameOfRow, starts, ends }: DistinctFrames): boolean {
  for (let row = 0; row < frameOfRow.length; row++) {
    const frame = frameOfRow[row];
    if (row < starts[frame] || row >= ends[frame] || (frame > 0 && starts[frame] !== ends[frame - 1])) return false;
  }
  return true;
}

/** Moves each odd edge of a frame that is not used up one `step` inwards, and lists the nodes that it passes. */
function takeOddEdges(
  edges: Int32Array,
  step: 1 | -1,
  { starts, ends }: RowRanges,
): { frames: Int32Array; nodes: Int32Array } {
  const [frames, nodes] = [new Int32Array(edges.length), new Int32Array(edges.length)];
  let count = 0;
  for (let frame = 0; frame < edges.length; frame++) {
    const isTaken = edges[frame] & ((starts[frame] - ends[frame]) >>> 31);
    frames[count] = frame;
    nodes[count] = edges[frame] + (step >> 1);
    edges[frame] += step * isTaken;
    count += isTaken;
  }
  return { frames: frames.subarray(0, count), nodes: nodes.subarray(0, count) };
}

function halved(nodes: Int32Array): Int32Array {
  for (let i = 0; i < nodes.length; i++) nodes[i] >>= 1;
  return nodes;
}

function anyLeft({ starts, ends }: RowRanges): boolean {
  for (let frame = 0; frame < starts.length; frame++) if (starts[frame] < ends[frame]) return true;
  return false;
}

/**
 * Merges each frame from a segment tree of states, a level at a time: level k has a state for each aligned run of 2^k
 * rows, and a frame takes at most one from each end of each level. So any aggregate serves any frame in n log n.
 */
function mergeSegments(total: Accumulator, frames: RowRanges, leaves: Vector, create: () => Accumulator): void {
  const count = frames.starts.length;
  const rest = { starts: frames.starts.slice(), ends: frames.ends.slice() };
  const rightPieces: { frames: Int32Array; states: Vector }[] = [];
  for (let level = leaves; ; ) {
    const left = takeOddEdges(rest.starts, 1, rest);
    total.merge(left.frames, count, gather(level, left.nodes));
    const right = takeOddEdges(rest.ends, -1, rest);
    rightPieces.push({ frames: right.frames, states: gather(level, right.nodes) });
    if (!anyLeft(rest)) break;
    halved(rest.starts);
    halved(rest.ends);
    const parents = create();
    const parentCount = (level.length + 1) >> 1;
    parents.merge(halved(rowRange(0, level.length)), parentCount, level);
    level = parents.state(parentCount);
  }
  // The right ends come from the top down, so that every frame sees its rows in order.
  for (const piece of rightPieces.reverse()) total.merge(piece.frames, count, piece.states);
}

/** An aggregate over each row's frame. */
export function aggregateFrames(create: () => Accumulator, args: readonly Vector[], rowFrames: RowRanges): Vector {
  const frames = distinctFrames(rowFrames);
  const { frameOfRow, starts } = frames;
  const { length } = frameOfRow;
  const total = create();
  if (isTiling(frames)) {
    total.update(frameOfRow, starts.length, args);
  } else {
    const leaves = create();
    leaves.update(rowRange(0, length), length, args);
    mergeSegments(total, frames, leaves.state(length), create);
  }
  return gather(total.result(starts.length), frameOfRow);
}
