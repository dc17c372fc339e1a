/** Below this, a split costs more to schedule than to read. */
const MIN_SPLIT_BYTES = 1024 * 1024;
/** More than one, so that a thread that finishes early finds more to do. */
const SPLITS_PER_THREAD = 3;
/** What opening a piece is worth in bytes read, so that thousands of tiny files still spread over the threads. */
const OPEN_COST_BYTES = 8 * 1024;

/** How many splits a scan of this size deserves. */
export function splitCount(bytes: number, pieces: number, parallelism: number, maxSplitBytes: number): number {
  const worthwhile = Math.floor((bytes + pieces * OPEN_COST_BYTES) / MIN_SPLIT_BYTES);
  const count = Math.max(1, Math.min(worthwhile, parallelism * SPLITS_PER_THREAD), Math.ceil(bytes / maxSplitBytes));
  // A whole number of rounds leaves no thread idle in the last one.
  return count > parallelism ? Math.ceil(count / parallelism) * parallelism : count;
}

/** Packs pieces, in their order, into at most `count` splits of similar weight. */
export function packSplits<P extends { readonly bytes: number }>(pieces: readonly P[], count: number): P[][] {
  const total = pieces.reduce((sum, piece) => sum + piece.bytes + OPEN_COST_BYTES, 0);
  const splits = Array.from({ length: count }, (): P[] => []);
  let before = 0;
  for (const piece of pieces) {
    const weight = piece.bytes + OPEN_COST_BYTES;
    splits[Math.floor(((before + weight / 2) / total) * count)].push(piece);
    before += weight;
  }
  return splits.filter((split) => split.length > 0);
}
