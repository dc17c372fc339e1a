import type { DataType } from '../data-type.js';

const NARROW_INTEGERS: readonly DataType['kind'][] = ['tinyint', 'smallint', 'int'];

/** True when the cast can neither fail nor change how a value is stored, so that there is nothing to compute. */
export function keepsRepresentation(from: DataType, to: DataType): boolean {
  if (from.kind === 'decimal')
    return to.kind === 'decimal' && from.scale === to.scale && from.precision <= to.precision;
  if (from.kind === 'bigint') return to.kind === 'decimal' && to.scale === 0 && to.precision >= 19;
  if (from.kind === 'float') return to.kind === 'double';
  const rank = NARROW_INTEGERS.indexOf(from.kind);
  return rank >= 0 && rank < NARROW_INTEGERS.indexOf(to.kind);
}
