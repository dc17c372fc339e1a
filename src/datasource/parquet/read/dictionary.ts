// Looks codes up in a chunk's dictionary. A damaged page may hold any code, so each one is checked.

import { gather } from '../../../columnar/gather.js';
import { withNulls } from '../../../columnar/nulls.js';
import { dictionaryVector, type Int32Vector, int32Vector, int64Vector, type Vector } from '../../../columnar/vector.js';
import { scratchInt32, scratchInt64 } from '../../../memory/scratch.js';

function missingEntry(): Error {
  return new Error('a page refers to a value that its dictionary lacks');
}

// These loops are unrolled because V8 reloads each array's length and address on every turn of a loop.
function checkCodes(codes: Int32Array, size: number): void {
  const last = size - 1;
  let signs = 0;
  let i = 0;
  for (; i + 4 <= codes.length; i += 4) {
    signs |= (last - codes[i]) | (last - codes[i + 1]) | (last - codes[i + 2]) | (last - codes[i + 3]);
  }
  for (; i < codes.length; i++) signs |= last - codes[i];
  if (signs < 0) throw missingEntry();
}

function lookUpInt64(entries: BigInt64Array, codes: Int32Array): BigInt64Array {
  const values = scratchInt64(codes.length);
  let i = 0;
  // An entry that is not there is undefined, which a BigInt64Array refuses to store.
  try {
    for (; i + 4 <= codes.length; i += 4) {
      values[i] = entries[codes[i]];
      values[i + 1] = entries[codes[i + 1]];
      values[i + 2] = entries[codes[i + 2]];
      values[i + 3] = entries[codes[i + 3]];
    }
    for (; i < codes.length; i++) values[i] = entries[codes[i]];
  } catch {
    throw missingEntry();
  }
  return values;
}

function entryAt(entries: Int32Array, code: number): number {
  if (code >= entries.length) throw missingEntry();
  return entries[code];
}

function lookUpInt32(entries: Int32Array, codes: Int32Array): Int32Array {
  const values = scratchInt32(codes.length);
  let i = 0;
  for (; i + 4 <= codes.length; i += 4) {
    values[i] = entryAt(entries, codes[i]);
    values[i + 1] = entryAt(entries, codes[i + 1]);
    values[i + 2] = entryAt(entries, codes[i + 2]);
    values[i + 3] = entryAt(entries, codes[i + 3]);
  }
  for (; i < codes.length; i++) values[i] = entryAt(entries, codes[i]);
  return values;
}

/** The codes are not negative. Strings keep them, and share the dictionary. */
export function lookUp(dictionary: Vector, { values: codes, nulls }: Int32Vector): Vector {
  if (dictionary.kind === 'int64') return int64Vector(lookUpInt64(dictionary.values, codes), nulls);
  if (dictionary.kind === 'int32') return int32Vector(lookUpInt32(dictionary.values, codes), nulls);
  checkCodes(codes, dictionary.length);
  if (dictionary.kind === 'bytes') return dictionaryVector(codes, dictionary, nulls);
  return withNulls(gather(dictionary, codes), nulls);
}
