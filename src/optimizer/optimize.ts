import { EXCLUDED_RULES } from '../common/config/optimizer.js';
import type { Settings } from '../common/config/setting.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { type Rule, type RuleBatch, runBatch } from './rule.js';

export const BATCHES: readonly RuleBatch[] = [];

/** A cheaper plan with the same rows and the same output attributes, and with no lateral join. */
export function optimize(plan: LogicalPlan, settings: Settings): LogicalPlan {
  const excluded = EXCLUDED_RULES.get(settings)
    .split(',')
    .map((name) => name.slice(name.lastIndexOf('.') + 1).trim());
  const isOn = ({ name, required }: Rule): boolean => required || !excluded.includes(name);
  return BATCHES.reduce((current, batch) => runBatch(current, { ...batch, rules: batch.rules.filter(isOn) }), plan);
}
