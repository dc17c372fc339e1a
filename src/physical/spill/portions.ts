import type { Batch } from '../../columnar/batch.js';
import { batchBytes } from '../../columnar/size.js';
import type { Batches } from '../operators/operator.js';

/** As many rows as an operator may hold at once. */
interface Portion {
  readonly batches: Batch[];
  /** Whether they reached the limit. Only the last portion has not, and it may have no rows. */
  readonly isFull: boolean;
}

/** What a sort or a hash table needs for each row, beside the row. */
const INDEX_BYTES_PER_ROW = 16;

/** The rows of `source`, about `limit` bytes at a time. */
async function* portions(source: Batches, limit: number): AsyncGenerator<Portion> {
  let batches: Batch[] = [];
  let bytes = 0;
  for await (const batch of source) {
    batches.push(batch.detach());
    bytes += batchBytes(batch, INDEX_BYTES_PER_ROW);
    if (bytes <= limit) continue;
    yield { batches, isFull: true };
    [batches, bytes] = [[], 0];
  }
  yield { batches, isFull: false };
}

/**
 * Gives `whole` all the rows if they fit in `limit` bytes, and otherwise gives `inPortions` the portions.
 * Either may empty an array that it gets, to let those rows go.
 */
export async function* ifFits(
  source: Batches,
  limit: number,
  whole: (batches: Batch[]) => Batches | Iterable<Batch>,
  inPortions: (all: AsyncIterable<Batch[]>) => Batches,
): Batches {
  const rest = portions(source, limit);
  async function* startingWith(first: Batch[]): AsyncIterable<Batch[]> {
    yield first;
    for await (const { batches } of rest) if (batches.length > 0) yield batches;
  }
  for await (const { batches, isFull } of rest) yield* isFull ? inPortions(startingWith(batches)) : whole(batches);
}
