import { gather } from '../../../columnar/gather.js';
import { withNulls } from '../../../columnar/nulls.js';
import { bytesVector, dictionaryVector, type Int32Vector, int64Vector, type Vector } from '../../../columnar/vector.js';
import { kernelsFor } from '../../../memory/kernels.js';
import { isInArena, lastingCopy, pageBytes } from '../../../memory/scratch.js';

/** A chunk's dictionary, in the memory that suits its use. */
export function placeDictionary(entries: Vector): Vector {
  // Rows share a dictionary of strings, and it is known by its identity for as long as any of them is kept.
  if (entries.kind === 'bytes')
    return bytesVector(lastingCopy(entries.data), lastingCopy(entries.starts), lastingCopy(entries.ends));
  if (entries.kind !== 'int64' || isInArena(entries.values)) return entries;
  const { buffer, byteOffset } = pageBytes(entries.values.byteLength);
  const values = new BigInt64Array(buffer, byteOffset, entries.length);
  values.set(entries.values);
  return int64Vector(values);
}

function greatest(codes: Int32Array): number {
  const kernels = kernelsFor(codes.length, codes);
  if (kernels) return kernels.greatest(codes.byteOffset, codes.length);
  let most = -1;
  for (let i = 0; i < codes.length; i++) if (codes[i] > most) most = codes[i];
  return most;
}

/** Looks codes, which are not negative, up in a chunk's dictionary. Strings keep their codes, and share the dictionary. */
export function lookUp(dictionary: Vector, { values: codes, nulls }: Int32Vector): Vector {
  if (greatest(codes) >= dictionary.length) throw new Error('a page refers to a value that its dictionary lacks');
  return dictionary.kind === 'bytes'
    ? dictionaryVector(codes, dictionary, nulls)
    : withNulls(gather(dictionary, codes), nulls);
}
