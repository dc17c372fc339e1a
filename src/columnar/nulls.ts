import { scratchBytes } from '../memory/scratch.js';
import type { Nulls, Vector } from './vector.js';

/** NULL wherever either is. The result may be one of the arguments. */
export function unionNulls(a: Nulls, b: Nulls): Nulls {
  if (a === null || b === null || a === b) return a ?? b;
  const union = scratchBytes(a.length);
  for (let i = 0; i < union.length; i++) union[i] = a[i] | b[i];
  return union;
}

/** `vector` with further rows made NULL. */
export function withNulls<V extends Vector>(vector: V, nulls: Nulls): V {
  return nulls === null ? vector : { ...vector, nulls: unionNulls(vector.nulls, nulls) };
}
