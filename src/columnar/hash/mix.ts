/** Folds one word into a running hash. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashBytes(data: DataView, start: number, end: number): number {
  let hash = end - start;
  let i = start;
  for (; i + 4 <= end; i += 4) hash = mix(hash, data.getInt32(i, true));
  let rest = 0;
  for (let last = end - 1; last >= i; last--) rest = (rest << 8) | data.getUint8(last);
  return mix(mix(hash, rest), 0);
}
