import { scratchInt32 } from '../../memory/scratch.js';
import type { DataType } from '../../types/data-type.js';
import { viewOf } from '../bytes.js';
import { asBytes, gatherInt32 } from '../gather.js';
import type { BytesVector, Nulls, Vector } from '../vector.js';
import { canonicalBytes, canonicalWords, wordsPerValue } from './canonical.js';
import { hashBytes, mix } from './mix.js';
import { tableKernelsFor } from './slots.js';

/** Not the hash tables' seed: the keys that share a partition must not share a table's slots too. */
const SEED = 0x2545f491;

function mixWords(hashes: Int32Array, words: Int32Array, width: number, nulls: Nulls): void {
  for (let w = 0; w < width; w++) {
    for (let row = 0, at = w; row < hashes.length; row++, at += width)
      if (nulls === null || nulls[row] === 0) hashes[row] = mix(hashes[row], words[at]);
  }
}

export function hashStrings({ data, starts, ends, length }: BytesVector): Int32Array {
  const [view, hashes] = [viewOf(data), scratchInt32(length)];
  const kernels = tableKernelsFor(length, data, starts, ends, hashes);
  if (kernels) kernels.hashStrings(data.byteOffset, starts.byteOffset, ends.byteOffset, length, hashes.byteOffset);
  else for (let row = 0; row < length; row++) hashes[row] = hashBytes(view, starts[row], ends[row]);
  return hashes;
}

function columnHashes(strings: Vector): Int32Array {
  const hasRepeats = strings.kind === 'dictionary' && strings.dictionary.length < strings.length;
  return hasRepeats ? gatherInt32(hashStrings(strings.dictionary), strings.codes) : hashStrings(asBytes(strings));
}

/** A hash of each row that depends on its values alone, whatever their layout. It decides a row's shuffle partition. */
export function rowHashes(keys: readonly Vector[], types: readonly DataType[], length: number): Int32Array {
  const hashes = scratchInt32(length).fill(SEED);
  for (const [index, key] of keys.entries()) {
    const words = canonicalWords(key, types[index]) ?? columnHashes(canonicalBytes(key, types[index]));
    mixWords(hashes, words, wordsPerValue(types[index]) || 1, key.nulls);
  }
  return hashes;
}
