import { type ErrorClass, SparkError } from '../../common/errors.js';
import { outputOf } from '../../plan/plan-tree.js';
import { type Resolved, visible } from '../scope.js';
import { exactPlan } from './projection.js';

/** A relation under a new qualifier, and new column names if there are any. What it dropped is out of reach. */
export function aliased(
  relation: Resolved,
  qualifier: readonly string[],
  names?: readonly string[],
  mismatch: ErrorClass = 'ASSIGNMENT_ARITY_MISMATCH',
): Resolved {
  const shown = visible(relation.columns);
  if (names && names.length !== shown.length) {
    throw new SparkError(mismatch, `${names.length} column names are given for ${shown.length} columns.`);
  }
  if (!names) return { plan: relation.plan, columns: shown.map(({ name, expr }) => ({ name, qualifier, expr })) };
  // One attribute may stand behind two columns. Under two names they are two, which can be grouped by apart.
  const plan = exactPlan(relation);
  return {
    plan,
    columns: outputOf(plan).map(({ id }, index) => ({
      name: names[index],
      qualifier,
      expr: { ...shown[index].expr, id },
    })),
  };
}
