// The little that must be known here about SQL text, from its first words. The cluster may take syntax that we lack.
import type { Layout } from '../backend/backend.js';
import type { StructType } from '../types/data-type.js';

const opening = (text: string): string => text.replace(/^(?:\s|--[^\n]*|\/\*.*?\*\/)+/s, '');

/** False when in doubt. */
export function isQuery(text: string): boolean {
  return /^(\(|(select|values|table)\b|(with|from)\b(?!.*\b(insert|merge|update|delete)\b))/is.test(opening(text));
}

export function layoutOf(text: string, { fields }: StructType): Layout | undefined {
  if (/^show\s+(tables|views)\b/i.test(opening(text))) return 'names';
  return /^desc/i.test(opening(text)) && fields[0]?.name === 'col_name' ? 'padded' : undefined;
}
