import type { QueryResult } from '../../backend/backend.js';
import type { Batch } from '../../columnar/batch.js';
import { batchBytes } from '../../columnar/size.js';
import { checkLimit, resultSize } from '../../common/limits.js';

/** What JavaScript adds to a row's data: an object, and a slot for each value. */
const ROW_BYTES = 32;
const VALUE_BYTES = 8;

/** All of a result, still in columns. They are far smaller than rows, so a result that is too large costs little. */
export async function wholeResult({ settings, batches }: Pick<QueryResult, 'settings' | 'batches'>): Promise<Batch[]> {
  const limit = resultSize(settings);
  const kept: Batch[] = [];
  let bytes = 0;
  for await (const batch of batches) {
    bytes += batchBytes(batch, ROW_BYTES + VALUE_BYTES * batch.columns.length);
    checkLimit(limit, bytes, 'The result');
    kept.push(batch.detach());
  }
  return kept;
}
