import type { ExplainMode } from '../backend/backend.js';
import { internalError, notImplemented } from '../common/errors.js';
import { durationText } from '../common/figures.js';
import { optimize } from '../optimizer/optimize.js';
import { codegenText, formattedText, measuredText, physicalText } from '../physical/explain.js';
import { planPhysical } from '../physical/planner.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { planText } from '../plan/printing/plan-text.js';
import { relationText } from '../plan/printing/relation-text.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { PlanOutline, SchedulerListener } from '../rdd/events.js';
import { OperatorTotals } from '../rdd/metrics.js';
import { catalogString } from '../types/data-type.js';
import { type JobRequest, runPlan } from './engine.js';
import { currentPlan } from './freshness.js';
import type { SessionState } from './session-state.js';

const section = (title: string, body: string): string => `== ${title} ==\n${body.trimEnd()}\n`;

/** Runs a query for its figures, and drops its rows. */
async function measure(plan: LogicalPlan, state: SessionState, request: JobRequest): Promise<string> {
  const totals = new OperatorTotals();
  let outline: PlanOutline | undefined;
  const listener: SchedulerListener = (event) => {
    if (event.kind === 'plan') outline = event.plan;
    if (event.kind === 'measured') totals.add(event.operators);
  };
  const started = performance.now();
  for await (const _ of runPlan(plan, state.scheduler, state.configuration.current, { ...request, listener }));
  if (!outline) throw internalError('A query ran without a plan.');
  const elapsed = `Ran in ${durationText(performance.now() - started)}. An operator's time is summed over the threads.`;
  return section('Physical Plan', `${measuredText(outline, totals)}\n\n${elapsed}`);
}

export async function explain(
  parsed: Relation,
  { plan, schema }: AnalyzedQuery,
  mode: ExplainMode,
  state: SessionState,
  request: JobRequest,
): Promise<string> {
  if (mode === 'cost') throw notImplemented('EXPLAIN COST');
  const settings = state.configuration.current;
  const planToRun = await currentPlan(state, plan);
  if (mode === 'analyze') return measure(planToRun, state, request);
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
