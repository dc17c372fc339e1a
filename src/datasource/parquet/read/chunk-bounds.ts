// What a footer's statistics reliably say about a column.
import { isUtf8 } from 'node:buffer';
import { valuesOf } from '../../../columnar/reader.js';
import { bytesVector, type Vector } from '../../../columnar/vector.js';
import { isFloating } from '../../../types/data-type.js';
import { comparatorFor } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import type { Bounds } from '../../filter-bounds.js';
import { decodePlain, storedWidth } from '../encodings/plain.js';
import type { ChunkStatistics, RowGroup } from '../metadata.js';
import type { LeafPlan } from './column-plan.js';
import { converterFor } from './conversion.js';

/** Whether the writer ordered the stored values as SQL orders what we make of them. */
function isOrderedLikeSql({ leaf: { physical, annotation }, type }: LeafPlan, signedOrder: boolean): boolean {
  if (physical === 'INT96' || type.kind === 'void') return false;
  if (physical === 'BYTE_ARRAY' || physical === 'FIXED_LEN_BYTE_ARRAY') {
    const isNumber = annotation.kind === 'decimal';
    return !signedOrder && annotation.kind !== 'unknown' && isNumber === (type.kind === 'decimal');
  }
  const narrowBits = type.kind === 'tinyint' ? 8 : type.kind === 'smallint' ? 16 : 64;
  if (annotation.kind !== 'integer') return narrowBits === 64;
  return annotation.bits <= narrowBits && (annotation.signed || !signedOrder);
}

function storedPair(min: Uint8Array, max: Uint8Array, { leaf, type }: LeafPlan): Vector | undefined {
  // A bound that was cut short in the middle of a character is no longer a string.
  if (type.kind === 'string' && !(isUtf8(min) && isUtf8(max))) return undefined;
  if (leaf.physical === 'BOOLEAN') return decodePlain(Uint8Array.of(min[0] | (max[0] << 1)), 2, leaf);
  const both = new Uint8Array(min.length + max.length);
  both.set(min);
  both.set(max, min.length);
  const width = storedWidth(leaf);
  if (width === 0) return bytesVector(both, Int32Array.of(0, min.length), Int32Array.of(min.length, both.length));
  return min.length === width && max.length === width ? decodePlain(both, 2, leaf) : undefined;
}

/** The least and greatest value, NaN aside. */
export function valueRange(plan: LeafPlan, { min, max, signedOrder }: ChunkStatistics): [Value, Value] | undefined {
  const stored = min && max && isOrderedLikeSql(plan, signedOrder) ? storedPair(min, max, plan) : undefined;
  const convert = converterFor(plan);
  if (!stored || !convert) return undefined;
  try {
    const [low, high] = valuesOf(convert(stored), plan.type);
    const isSound = !Number.isNaN(low) && !Number.isNaN(high) && comparatorFor(plan.type)(low, high) <= 0;
    return isSound ? [low, high] : undefined;
  } catch {
    // The same failure is reported if the value is ever read.
    return undefined;
  }
}

export function chunkBounds(plan: LeafPlan, { chunks, rowCount }: RowGroup): Bounds {
  const { type, leaf } = plan;
  const { statistics } = chunks[leaf.index];
  const [min, max] = valueRange(plan, statistics) ?? [];
  return {
    type,
    min,
    // Writers leave NaN out of the range, and in SQL it is greater than everything.
    max: isFloating(type) ? undefined : max,
    mayBeNull: type.kind === 'void' || (leaf.defined > 0 && statistics.nullCount !== 0),
    mayBePresent: statistics.nullCount !== rowCount,
  };
}
