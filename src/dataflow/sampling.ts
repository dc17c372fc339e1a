import { XorShiftRandom } from '../functions/math/xorshift.js';
import type { Rdd } from '../rdd/rdd.js';
import type { Planner } from './node.js';
import { toArray } from './transform.js';
import { sample } from './transforms/elements.js';
import { count, plus } from './transforms/summaries.js';

/** Draws somewhat more than is wanted, again in the rare case that it falls short, and shuffles it to choose from. */
export async function takeSample<T>(
  rdd: Rdd<T[]>,
  withReplacement: boolean,
  wanted: number,
  seed: number,
  planner: Planner,
): Promise<T[]> {
  const total = (await toArray(planner.stream(rdd, count, null))).reduce(plus, 0);
  const size = withReplacement && total > 0 ? wanted : Math.min(wanted, total);
  const fraction = (size + 5 * Math.sqrt(size) + 5) / total;
  const random = new XorShiftRandom(BigInt(seed));
  let drawn: T[] = [];
  while (drawn.length < size)
    drawn = await toArray(planner.stream(rdd, sample<T>, { withReplacement, fraction, seed: random.nextBits(32) }));
  for (let i = 0; i < size; i++) {
    const other = i + Math.floor(random.nextDouble() * (drawn.length - i));
    [drawn[i], drawn[other]] = [drawn[other], drawn[i]];
  }
  return drawn.slice(0, Math.max(size, 0));
}
