import { COLUMN_COUNT, checkLimit, TYPE_NESTING } from '../common/limits.js';
import { type DataType, innerTypes } from './data-type.js';

/** Refuses a type that is too deep, or that holds a struct with too many fields. A schema is a level itself. */
export function checkTypeLimits(type: DataType, subject: string, depth = 0): void {
  checkLimit(TYPE_NESTING, depth, subject);
  const inner = innerTypes(type);
  checkLimit(COLUMN_COUNT, inner.length, subject);
  for (const each of inner) checkTypeLimits(each, subject, depth + 1);
}
