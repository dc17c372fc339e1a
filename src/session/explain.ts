import type { Settings } from '../common/config/setting.js';
import { notImplemented } from '../common/errors.js';
import { optimize } from '../optimizer/optimize.js';
import { codegenText, formattedText, physicalText } from '../physical/explain.js';
import { planPhysical } from '../physical/planner.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { planText } from '../plan/printing/plan-text.js';
import { relationText } from '../plan/printing/relation-text.js';
import type { Relation } from '../plan/unresolved/query.js';
import { catalogString } from '../types/data-type.js';
import type { ExplainMode } from './backend.js';

const section = (title: string, body: string): string => `== ${title} ==\n${body.trimEnd()}\n`;

export function explain(
  parsed: Relation,
  { plan, schema }: AnalyzedQuery,
  planToRun: LogicalPlan,
  mode: ExplainMode,
  settings: Settings,
): string {
  if (mode === 'cost') throw notImplemented('EXPLAIN COST');
  const optimized = optimize(planToRun, settings);
  const print = mode === 'formatted' ? formattedText : mode === 'codegen' ? codegenText : physicalText;
  const physical = section('Physical Plan', print(planPhysical(optimized, settings)));
  if (mode !== 'extended') return physical;
  const columns = schema.fields.map(({ name, type }) => `${name}: ${catalogString(type)}`).join(', ');
  return [
    section('Parsed Logical Plan', relationText(parsed)),
    section('Analyzed Logical Plan', `${columns}\n${planText(plan)}`),
    section('Optimized Logical Plan', planText(optimized)),
    physical,
  ].join('\n');
}
