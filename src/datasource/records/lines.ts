import { BATCH_ROWS } from '../../columnar/batch.js';
import { type BytesVector, bytesVector } from '../../columnar/vector.js';
import { forNextBatch, scratchInt32 } from '../../memory/scratch.js';
import { CR, LF } from './text-blocks.js';

/** The lines of a block, without their separators, a batch at a time and over the block's own memory. */
export function* lineVectors(data: Buffer, lineSep: string | undefined): Generator<BytesVector> {
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
  const separator = lineSep === undefined ? undefined : Buffer.from(lineSep);
  const find = (what: number | Buffer, from: number): number => {
    const found = data.indexOf(what, from);
    return found < 0 ? data.length : found;
  };
  let [nextLf, nextCr] = [-1, -1];
  for (let at = 0; at < data.length; ) {
    const capacity = Math.min(BATCH_ROWS, data.length - at);
    const [starts, ends] = forNextBatch(() => [scratchInt32(capacity), scratchInt32(capacity)]);
    let count = 0;
    for (; count < starts.length && at < data.length; count++) {
      starts[count] = at;
      if (separator) {
        ends[count] = find(separator, at);
        at = ends[count] + separator.length;
      } else {
        if (nextLf < at) nextLf = find(LF, at);
        if (nextCr < at) nextCr = find(CR, at);
        ends[count] = Math.min(nextLf, nextCr);
        at = ends[count] + (nextCr + 1 === nextLf ? 2 : 1);
      }
    }
    yield bytesVector(bytes, starts.subarray(0, count), ends.subarray(0, count));
  }
}
