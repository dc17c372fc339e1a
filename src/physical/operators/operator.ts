import { Batch } from '../../columnar/batch.js';
import type { Attribute } from '../../plan/expr.js';
import type { Task } from '../../rdd/rdd.js';
import { typesOf } from '../physical-plan.js';

/** An operator's view of its task. No operator passes on a batch with no rows. */
export type BatchTask<Split = null> = Task<Batch, Split>;
export type Batches = AsyncIterable<Batch>;

/** A whole partition as one batch. */
export async function collect(batches: Batches | Iterable<Batch>, columns: readonly Attribute[]): Promise<Batch> {
  const parts: Batch[] = [];
  for await (const batch of batches) parts.push(batch.detach());
  return Batch.concat(typesOf(columns), parts);
}
