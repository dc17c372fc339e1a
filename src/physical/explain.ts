import { generatedLoops } from '../codegen/describe.js';
import { exprText } from '../plan/printing/expr-text.js';
import { treeText } from '../plan/printing/tree-text.js';
import { describe } from './describe.js';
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
const factsOf = (plan: PhysicalPlan): [string, string | undefined][] =>
  Object.entries(describe(plan).details).filter(([, value]) => value !== undefined);

function lineOf(plan: PhysicalPlan): string {
  const facts = factsOf(plan).map(([label, value]) => (SELF_EVIDENT.has(label) ? value : `${label}: ${value}`));
  return `${describe(plan).name} ${facts.join(', ')}`.trimEnd();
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
