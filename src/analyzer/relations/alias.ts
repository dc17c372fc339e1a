import { type ErrorClass, SparkError } from '../../common/errors.js';
import { type Resolved, visible } from '../scope.js';

/** A relation under a new qualifier, and new column names if there are any. What it dropped is out of reach. */
export function aliased(
  { plan, columns }: Resolved,
  qualifier: readonly string[],
  names?: readonly string[],
  mismatch: ErrorClass = 'ASSIGNMENT_ARITY_MISMATCH',
): Resolved {
  const shown = visible(columns);
  if (names && names.length !== shown.length) {
    throw new SparkError(mismatch, `${names.length} column names are given for ${shown.length} columns.`);
  }
  return { plan, columns: shown.map(({ name, expr }, index) => ({ name: names?.[index] ?? name, qualifier, expr })) };
}
