import type { Chunks } from '../transform.js';

/** How many numbers are from each edge up to the next. The last bucket also has its upper edge. */
export async function* histogram(input: Chunks<number>, edges: readonly number[]): Chunks<number[]> {
  const counts = edges.slice(1).fill(0);
  for await (const chunk of input) {
    for (const value of chunk) {
      if (value === null || !(value >= edges[0] && value <= edges[counts.length])) continue;
      let [low, high] = [0, counts.length - 1];
      while (low < high) {
        const middle = (low + high + 1) >> 1;
        if (edges[middle] <= value) low = middle;
        else high = middle - 1;
      }
      counts[low]++;
    }
  }
  yield [counts];
}
