import { INTEGRAL_BITS } from '../../types/cast/to-integral.js';
import { BIGINT, INT, isIntegral } from '../../types/data-type.js';
import type { BoundCall } from '../definition.js';
import { arithmeticOverflow } from '../errors.js';
import { family } from '../parameters.js';

/** TINYINT, SMALLINT or INT: the integers that are JavaScript numbers. */
export const NARROW_INTEGER = family<number>('INT', (type) => isIntegral(type) && type.kind !== 'bigint', INT);

/** `(value << shift) >> shift` wraps a number into the call's type. */
export function wrappingShift({ type }: BoundCall): number {
  return 32 - (isIntegral(type) ? INTEGRAL_BITS[type.kind] : 32);
}

/** What a result outside its type becomes: an error in ANSI mode, and otherwise the wrapped value. */
export function onOverflow({ type, ansi, args }: BoundCall): (wrapped: number) => number {
  return ansi ? () => arithmeticOverflow(type, args.length) : (wrapped) => wrapped;
}

export function onBigintOverflow({ ansi }: BoundCall): (exact: bigint) => bigint {
  return ansi ? () => arithmeticOverflow(BIGINT) : (exact) => BigInt.asIntN(64, exact);
}
