import { generatedLoops } from '../codegen/describe.js';
import { bytesText, counted, durationText } from '../common/figures.js';
import { exprText } from '../plan/printing/expr-text.js';
import { treeText } from '../plan/printing/tree-text.js';
import type { PlanOutline } from '../rdd/events.js';
import type { OperatorTotals } from '../rdd/metrics.js';
import { describe } from './describe.js';
import { DESTINATION } from './meters.js';
import type { PhysicalPlan } from './physical-plan.js';

/** On one line, these facts read well enough without their labels. */
const SELF_EVIDENT = new Set([
  'Output',
  'Condition',
  'Partitioning',
  'Order',
  'Values',
  'Generator',
  'Left keys',
  'Right keys',
  'Join type',
  'Build',
  'Count',
]);

const inputsOf = (plan: PhysicalPlan): readonly PhysicalPlan[] => plan.inputs;
const inputsFirst = (plan: PhysicalPlan): PhysicalPlan[] => [...plan.inputs.flatMap(inputsFirst), plan];
const factsOf = (plan: PhysicalPlan): PlanOutline['details'] =>
  Object.entries(describe(plan).details).flatMap(([label, value]) => (value === undefined ? [] : [[label, value]]));
const factsText = (facts: PlanOutline['details']): string =>
  facts.map(([label, value]) => (SELF_EVIDENT.has(label) ? value : `${label}: ${value}`)).join(', ');
const lineOf = (plan: PhysicalPlan): string => `${describe(plan).name} ${factsText(factsOf(plan))}`.trimEnd();

/** A metered plan as plain data, under a node for what takes its rows. */
export function outlineOf(root: PhysicalPlan, destination: string): PlanOutline {
  const outline = (plan: PhysicalPlan): PlanOutline => ({
    id: plan.meter?.operator ?? DESTINATION,
    name: describe(plan).name,
    details: factsOf(plan),
    passesRowsOn: plan.operator.kind === 'Exchange' || plan.operator.kind === 'BroadcastExchange',
    inputs: plan.inputs.map(outline),
  });
  return { id: DESTINATION, name: destination, details: [], passesRowsOn: true, inputs: [outline(root)] };
}

/** The plan of a query that has run, with what each operator did. */
export function measuredText(root: PlanOutline, totals: OperatorTotals): string {
  const [slowest] = totals.ranked(root);
  const measuredLine = (node: PlanOutline): string => {
    const { rows, ms, spilledBytes } = totals.of(node);
    const figures = [counted(rows, 'row'), durationText(ms)];
    if (spilledBytes > 0) figures.push(`${bytesText(spilledBytes)} spilled`);
    if (node.id === slowest?.id) figures.push('slowest');
    return `${node.name} (${figures.join('; ')}) ${factsText(node.details)}`.trimEnd();
  };
  return treeText(root, ({ inputs }) => inputs, measuredLine);
}

export function physicalText(plan: PhysicalPlan): string {
  return treeText(plan, inputsOf, lineOf);
}

/** An outline of numbered operators, and then each one's details. */
export function formattedText(root: PhysicalPlan): string {
  const nodes = inputsFirst(root);
  const outline = treeText(root, inputsOf, (plan) => `${describe(plan).name} (${nodes.indexOf(plan) + 1})`);
  const sections = nodes.map((plan, index) =>
    [`(${index + 1}) ${describe(plan).name}`, ...factsOf(plan).map(([label, value]) => `${label}: ${value}`)].join(
      '\n',
    ),
  );
  return [outline.trimEnd(), ...sections].join('\n\n');
}

/** Each operator that generates code, with the loop for each of its expressions. */
export function codegenText(root: PhysicalPlan): string {
  const sections = inputsFirst(root).flatMap((plan) => {
    const loops = generatedLoops(describe(plan).exprs ?? []).map(
      ({ expr, source }) => `// ${exprText(expr).replaceAll('\n', '\\n')}\n${source}`,
    );
    return loops.length > 0 ? [`== Generated loops of ${lineOf(plan)} ==\n${loops.join('\n\n')}`] : [];
  });
  return [physicalText(root).trimEnd(), ...sections].join('\n\n');
}
