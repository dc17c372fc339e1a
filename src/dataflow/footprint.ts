const SAMPLES = 8;
const MAX_DEPTH = 5;
const OBJECT_BYTES = 48;
const SLOT_BYTES = 8;

/** About how much of the heap a value takes. A long array is judged by a few of its elements. */
export function footprint(value: unknown, depth = 0): number {
  if (typeof value === 'string') return SLOT_BYTES * 3 + value.length;
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return SLOT_BYTES;
  if (ArrayBuffer.isView(value)) return OBJECT_BYTES + value.byteLength;
  if (value instanceof Map || value instanceof Set) {
    const [first] = value;
    return OBJECT_BYTES + value.size * (OBJECT_BYTES + footprint(first, depth + 1));
  }
  const parts = Array.isArray(value) ? value : Object.values(value);
  const count = Math.min(parts.length, depth === 0 ? SAMPLES * SAMPLES : SAMPLES);
  let sampled = 0;
  for (let i = 0; i < count; i++) sampled += footprint(parts[Math.floor((i * parts.length) / count)], depth + 1);
  return OBJECT_BYTES + (count === 0 ? 0 : (sampled * parts.length) / count);
}
