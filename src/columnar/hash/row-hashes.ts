import type { DataType } from '../../types/data-type.js';
import { asBytes } from '../gather.js';
import type { Vector } from '../vector.js';
import { canonicalBytes, canonicalWords, wordsPerValue } from './canonical.js';
import { hashBytes, mix } from './mix.js';

/** Not the hash tables' seed: the keys that share a partition must not share a table's slots too. */
const SEED = 0x2545f491;

/** A hash of each row that depends on its values alone, whatever their layout. It decides a row's shuffle partition. */
export function rowHashes(keys: readonly Vector[], types: readonly DataType[], length: number): Int32Array {
  const hashes = new Int32Array(length).fill(SEED);
  keys.forEach((key, index) => {
    const { nulls } = key;
    const words = canonicalWords(key, types[index]);
    if (words) {
      const width = wordsPerValue(types[index]);
      for (let i = 0; i < length; i++) {
        if (nulls?.[i]) continue;
        for (let w = i * width; w < (i + 1) * width; w++) hashes[i] = mix(hashes[i], words[w]);
      }
    } else {
      const { data, starts, ends } = asBytes(canonicalBytes(key, types[index]));
      for (let i = 0; i < length; i++) {
        if (nulls === null || !nulls[i]) hashes[i] = mix(hashes[i], hashBytes(data, starts[i], ends[i]));
      }
    }
  });
  return hashes;
}
