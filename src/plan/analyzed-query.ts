import type { StructType } from '../types/data-type.js';
import type { LogicalPlan } from './logical-plan.js';

/** A resolved plan with the fields that the user sees, one for each of the plan's output attributes. */
export interface AnalyzedQuery {
  readonly plan: LogicalPlan;
  readonly schema: StructType;
}
