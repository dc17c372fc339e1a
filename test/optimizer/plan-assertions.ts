import { expect } from 'vitest';
import type { Rule } from '../../src/optimizer/rule.js';
import { isPassThrough } from '../../src/plan/expr-builders.js';
import { idsOf, referencesOf } from '../../src/plan/expr-tree.js';
import type { LogicalPlan } from '../../src/plan/logical-plan.js';
import { expressionsOf, inputsOf, outputOf, rewritePlanUp, subplans } from '../../src/plan/plan-tree.js';
import { planText } from '../../src/plan/printing/plan-text.js';
import { analyzed } from './fixture.js';

/** Plan text without ids. A second attribute with some name is marked `a'`, and a third `a''`. */
export function textWithoutIds(plan: LogicalPlan): string {
  const seen = new Map<string, string[]>();
  return planText(plan)
    .replaceAll('Relation table ', '')
    .replace(/(\w*)#(\d+)/g, (_, name: string, id: string) => {
      const ids = [...new Set([...(seen.get(name) ?? []), id])];
      seen.set(name, ids);
      return name + (name ? "'".repeat(ids.indexOf(id)) : '');
    });
}

/** The same, leaving out which columns are carried where. */
export function outline(plan: LogicalPlan): string {
  const bare = rewritePlanUp(plan, (node) => {
    if (node.kind === 'Scan') return { ...node, output: [] };
    return node.kind === 'Project' && node.bindings.every(isPassThrough) ? node.child : node;
  });
  return textWithoutIds(bare).replace(/(^|- )(\w+) \[\](?=$|, Pushed)/gm, '$1$2');
}

/** Removes the indentation of a template literal. */
export function drawn(text: string): string {
  const lines = text.split('\n').slice(1);
  return lines.map((line) => line.slice(lines[0].search(/\S/))).join('\n');
}

/** Applies a rule, and checks what every rule must keep: the output, and that nodes read only what their inputs have. */
export function rewritten(rule: Pick<Rule, 'apply'>, query: string | LogicalPlan): LogicalPlan {
  const before = typeof query === 'string' ? analyzed(query) : query;
  const after = rule.apply(before);
  expect(outputOf(after).map(({ id }) => id)).toEqual(outputOf(before).map(({ id }) => id));
  const nodes = subplans(after);
  if (nodes.some((node) => node.kind === 'Join' && node.lateral)) return after;
  for (const node of nodes) {
    const available = idsOf(inputsOf(node).flatMap(outputOf));
    expect(referencesOf(expressionsOf(node)).filter(({ id }) => !available.has(id))).toEqual([]);
  }
  return after;
}

/** `after` is a query whose analyzed plan is the expected one, or a drawing that starts on a new line. */
export function expectRewrite(rule: Pick<Rule, 'apply'>, before: string | LogicalPlan, after: string): void {
  expect(outline(rewritten(rule, before))).toBe(after.startsWith('\n') ? drawn(after) : outline(analyzed(after)));
}

export function expectUntouched(rule: Rule, query: string | LogicalPlan): void {
  const plan = typeof query === 'string' ? analyzed(query) : query;
  expect(rule.apply(plan)).toBe(plan);
}
