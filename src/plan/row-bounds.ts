// What is certain about the number of a plan's rows, where estimates.ts only guesses.
import type { Join, LogicalPlan } from './logical-plan.js';

export const onlyFiltersLeft = ({ joinType }: Join): boolean => joinType === 'semi' || joinType === 'anti';

const neverRepeatsLeft = (join: Join): boolean =>
  onlyFiltersLeft(join) || join.joinType === 'mark' || join.joinType === 'single';

export function maxRows(plan: LogicalPlan): number {
  switch (plan.kind) {
    case 'LocalRelation':
      return plan.rows.length;
    case 'Limit':
      return Math.min(plan.count, maxRows(plan.child));
    case 'Aggregate':
      return plan.groups.length === 0 ? 1 : maxRows(plan.child);
    case 'Union':
      return plan.inputs.reduce((sum, input) => sum + maxRows(input), 0);
    case 'Join':
      return neverRepeatsLeft(plan) ? maxRows(plan.left) : Infinity;
    case 'Scan':
    case 'Range':
    case 'Recursion':
    case 'PreviousRound':
    case 'Generate':
    case 'Expand':
      return Infinity;
    default:
      return maxRows(plan.child);
  }
}
