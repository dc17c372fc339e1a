import { canonicalText, identityOf } from '../plan/canonical-text.js';
import type { PhysicalPlan } from './physical-plan.js';

const nodesOf = (plan: PhysicalPlan): PhysicalPlan[] => [plan, ...plan.inputs.flatMap(nodesOf)];

/**
 * The exchanges that a plan has more than once, as when it reads a common table twice, each with a number that it shares
 * with its equals. Only those above an aggregate count: any other is about as cheap to compute again as to read.
 */
export function repeatedExchanges(root: PhysicalPlan): ReadonlyMap<PhysicalPlan, number> {
  const sources = nodesOf(root).flatMap(({ operator }) => (operator.kind === 'Scan' ? [operator.source] : []));
  if (new Set(sources).size === sources.length) return new Map();

  const numbers = new Map<string, number>();
  const exchanges: [PhysicalPlan, number][] = [];
  const visit = (plan: PhysicalPlan): { number: number; isCostly: boolean } => {
    const inputs = plan.inputs.map(visit);
    const own = canonicalText(
      plan.operator,
      identityOf,
      plan.inputs.flatMap(({ output }) => output),
    );
    const key = own.includes('"volatile":true') ? identityOf(plan) : `${own}${inputs.map(({ number }) => number)}`;
    const number = numbers.get(key) ?? numbers.size;
    numbers.set(key, number);
    const isCostly = plan.operator.kind === 'HashAggregate' || inputs.some((input) => input.isCostly);
    if (isCostly && plan.operator.kind === 'Exchange') exchanges.push([plan, number]);
    return { number, isCostly };
  };
  visit(root);
  const counts = new Map<number, number>();
  for (const [, number] of exchanges) counts.set(number, (counts.get(number) ?? 0) + 1);
  return new Map(exchanges.filter(([, number]) => counts.get(number) !== 1));
}
