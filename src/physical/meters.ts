// Numbers a plan's operators, so that tasks can say which one they worked for.
import type { Meter, Rdd } from '../rdd/rdd.js';
import type { PhysicalPlan } from './physical-plan.js';

/** The number of what takes the plan's rows: the caller, or a sink. */
export const DESTINATION = 0;

/** `plan` with the meters of `model`, which has its shape. */
function meteredLike(plan: PhysicalPlan, model: PhysicalPlan): PhysicalPlan {
  const inputs = plan.inputs.map((input, index) => meteredLike(input, model.inputs[index] ?? input));
  return withMeter(plan, inputs, model.meter);
}

/** The rounds of a recursion all count towards its one step. */
function withMeter(plan: PhysicalPlan, inputs: readonly PhysicalPlan[], meter: Meter | undefined): PhysicalPlan {
  const { operator } = plan;
  if (operator.kind !== 'Recursion') return { ...plan, inputs, meter };
  const stepFor = (round: number): PhysicalPlan => meteredLike(operator.stepFor(round), inputs[1]);
  return { ...plan, operator: { ...operator, stepFor }, inputs, meter };
}

/** A subplan that is shared stays shared. */
export function withMeters(root: PhysicalPlan): PhysicalPlan {
  const done = new Map<PhysicalPlan, PhysicalPlan>();
  let last = DESTINATION;
  const visit = (plan: PhysicalPlan, consumer: number): PhysicalPlan => {
    const known = done.get(plan);
    if (known) return known;
    const operator = ++last;
    const inputs = plan.inputs.map((input) => visit(input, operator));
    const numbered = withMeter(plan, inputs, { operator, consumer });
    done.set(plan, numbered);
    return numbered;
  };
  return visit(root, DESTINATION);
}

/** Marks `rdd` as the output of `plan`. An exchange with nothing to move gives its input, which keeps its own mark. */
export function metered<T>(rdd: Rdd<T>, { meter }: PhysicalPlan): Rdd<T> {
  return meter ? { ...rdd, meter: { ...meter, operator: (rdd.meter ?? meter).operator } } : rdd;
}
