import type { SourceFilter } from '../plan/table-source.js';
import type { DataType } from '../types/data-type.js';
import { comparatorFor } from '../types/ordering.js';
import type { Value } from '../types/value.js';

/** What is known about one column over a set of rows. An end of the range that is absent is open. */
export interface Bounds {
  readonly type: DataType;
  readonly min?: Value;
  readonly max?: Value;
  readonly mayBeNull: boolean;
  readonly mayBePresent: boolean;
}

export type BoundsLookup = (column: string) => Bounds | undefined;
type ValueFilter = Exclude<SourceFilter, { kind: 'and' | 'or' | 'not' | 'isNull' | 'isNotNull' }>;

export function exactBounds(type: DataType, value: Value): Bounds {
  return { type, min: value, max: value, mayBeNull: value === null, mayBePresent: value !== null };
}

export function filterColumns(filter: SourceFilter): string[] {
  if ('column' in filter) return [filter.column];
  return filter.kind === 'not' ? filterColumns(filter.operand) : filter.operands.flatMap(filterColumns);
}

function valueMayGive(outcome: boolean, filter: ValueFilter, { type, min, max }: Bounds): boolean {
  const compare = comparatorFor(type);
  const low = (value: Value): number => (min === undefined ? -1 : compare(min, value));
  const high = (value: Value): number => (max === undefined ? 1 : compare(max, value));
  switch (filter.kind) {
    case '<':
      return outcome ? low(filter.value) < 0 : high(filter.value) >= 0;
    case '<=':
      return outcome ? low(filter.value) <= 0 : high(filter.value) > 0;
    case '>':
      return outcome ? high(filter.value) > 0 : low(filter.value) <= 0;
    case '>=':
      return outcome ? high(filter.value) >= 0 : low(filter.value) < 0;
    case '=':
    case 'in': {
      const values = filter.kind === 'in' ? filter.values : [filter.value];
      return outcome
        ? values.some((value) => low(value) <= 0 && high(value) >= 0)
        : !values.some((value) => low(value) === 0 && high(value) === 0);
    }
    case 'startsWith':
    case 'endsWith':
    case 'contains': {
      if (typeof min !== 'string' || typeof max !== 'string') return true;
      if (min === max) return min[filter.kind === 'contains' ? 'includes' : filter.kind](filter.value) === outcome;
      if (filter.kind !== 'startsWith' || !outcome) return true;
      return high(filter.value) >= 0 && (low(filter.value) <= 0 || min.startsWith(filter.value));
    }
  }
}

/** NULL is a third outcome, so "may be false" is a question of its own and not the negation of "may be true". */
function mayGive(outcome: boolean, filter: SourceFilter, boundsOf: BoundsLookup): boolean {
  switch (filter.kind) {
    case 'not':
      return mayGive(!outcome, filter.operand, boundsOf);
    case 'and':
    case 'or': {
      const test = (operand: SourceFilter): boolean => mayGive(outcome, operand, boundsOf);
      return (filter.kind === 'and') === outcome ? filter.operands.every(test) : filter.operands.some(test);
    }
    case 'isNull':
    case 'isNotNull':
      return boundsOf(filter.column)?.[(filter.kind === 'isNull') === outcome ? 'mayBeNull' : 'mayBePresent'] ?? true;
    default: {
      const bounds = boundsOf(filter.column);
      return bounds === undefined || (bounds.mayBePresent && valueMayGive(outcome, filter, bounds));
    }
  }
}

/** Whether a row within the bounds could pass every filter. The answer is exact when the bounds are. */
export function mayMatch(filters: readonly SourceFilter[], boundsOf: BoundsLookup): boolean {
  return filters.every((filter) => mayGive(true, filter, boundsOf));
}
