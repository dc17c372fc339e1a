import type { Binding } from '../expr.js';
import { isLiteral } from '../expr-builders.js';
import type { Join, JoinType, LogicalPlan, Scan } from '../logical-plan.js';
import { inputsOf } from '../plan-tree.js';
import { bindingText, exprText, listText, orderText, sourceFilterText } from './expr-text.js';
import { treeText } from './tree-text.js';

export const JOIN_NAMES: Readonly<Record<JoinType, string>> = {
  inner: 'Inner',
  left: 'LeftOuter',
  right: 'RightOuter',
  full: 'FullOuter',
  semi: 'LeftSemi',
  anti: 'LeftAnti',
  single: 'LeftSingle',
  mark: 'ExistenceJoin',
};

const bindingsText = (bindings: readonly Binding[]): string => `[${bindings.map(bindingText).join(', ')}]`;

function joinLine({ joinType, condition, membership, mark, lateral }: Join): string {
  const parts = [`${lateral ? 'LateralJoin' : 'Join'} ${JOIN_NAMES[joinType]}${mark ? `(${exprText(mark)})` : ''}`];
  if (!isLiteral(condition, true)) parts.push(exprText(condition));
  if (membership) parts.push(`null-aware ${exprText(membership)}`);
  return parts.join(', ');
}

function scanLine({ source, output, filters, limit }: Scan): string {
  const parts = [`Relation ${source.format} ${source.location} [${listText(output)}]`];
  const pushed = filters.map((filter) => sourceFilterText(filter, source.schema));
  if (pushed.length > 0) parts.push(`PushedFilters: [${pushed.join(', ')}]`);
  if (limit !== undefined) parts.push(`PushedLimit: ${limit}`);
  return parts.join(', ');
}

function lineOf(plan: LogicalPlan): string {
  switch (plan.kind) {
    case 'Scan':
      return scanLine(plan);
    case 'LocalRelation':
      return `LocalRelation ${plan.rows.length === 0 ? '<empty>, ' : ''}[${listText(plan.output)}]`;
    case 'Range':
      return `Range (${plan.start}, ${plan.end}, step=${plan.step}), [${listText(plan.output)}]`;
    case 'Project':
      return `Project ${bindingsText(plan.bindings)}`;
    case 'Filter':
      return `Filter ${exprText(plan.condition)}`;
    case 'Aggregate':
      return `Aggregate ${bindingsText(plan.groups)}, ${bindingsText(plan.aggregates)}`;
    case 'Join':
      return joinLine(plan);
    case 'Sort':
      return `Sort [${plan.order.map(orderText).join(', ')}], ${plan.global}`;
    case 'Limit':
      return `Limit ${Number.isFinite(plan.count) ? plan.count : 'ALL'}${plan.offset > 0 ? `, offset ${plan.offset}` : ''}`;
    case 'Union':
      return `Union [${listText(plan.output)}]`;
    case 'Recursion':
      return `UnionLoop ${plan.id}, [${listText(plan.output)}]`;
    case 'PreviousRound':
      return `UnionLoopRef ${plan.id}, [${listText(plan.output)}]`;
    case 'Window':
      return `Window ${bindingsText(plan.functions)}`;
    case 'Generate':
      return `Generate ${exprText(plan.generator)}, ${plan.outer}, [${listText(plan.generated)}]`;
    case 'Expand':
      return `Expand [${plan.projections.map((exprs) => `[${listText(exprs)}]`).join(', ')}], [${listText(plan.output)}]`;
    case 'Repartition':
      return `Repartition [${listText(plan.by)}]${plan.partitions === undefined ? '' : `, ${plan.partitions}`}`;
    case 'Observe':
      return plan.watermark
        ? `EventTimeWatermark ${exprText(plan.watermark.time)}, ${plan.watermark.delayMillis} ms`
        : 'CountInput';
    case 'Hint':
      return `ResolvedHint (strategy=${plan.strategy})`;
  }
}

export const planText = (plan: LogicalPlan): string => treeText(plan, inputsOf, lineOf);
