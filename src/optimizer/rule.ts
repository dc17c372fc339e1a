import type { LogicalPlan } from '../plan/logical-plan.js';

/** A rewrite that keeps the rows and the output attributes of a plan. It returns the same object when it has nothing to do. */
export interface Rule {
  /** What `spark.sql.optimizer.excludedRules` calls it: Spark's name, where Spark has such a rule. */
  readonly name: string;
  /** The plan cannot run without it. */
  readonly required?: boolean;
  apply(plan: LogicalPlan): LogicalPlan;
}

export interface RuleBatch {
  readonly name: string;
  readonly repeat: 'once' | 'to a fixed point';
  readonly rules: readonly Rule[];
}

/** Every round gives a correct plan, so stopping early costs only speed. */
const MAX_ROUNDS = 50;

export function runBatch(plan: LogicalPlan, { repeat, rules }: RuleBatch): LogicalPlan {
  let current = plan;
  for (let round = repeat === 'once' ? 1 : MAX_ROUNDS; round > 0; round--) {
    const next = rules.reduce((each, rule) => rule.apply(each), current);
    if (next === current) break;
    current = next;
  }
  return current;
}
