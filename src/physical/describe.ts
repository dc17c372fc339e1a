// How EXPLAIN shows one operator. The names are Spark's, where it has the same operator.
import type { Expr } from '../plan/expr.js';
import { isLiteral } from '../plan/expr-builders.js';
import { operandsIn } from '../plan/expr-tree.js';
import { bindingText, exprText, listText, orderText, sourceFilterText } from '../plan/printing/expr-text.js';
import { JOIN_NAMES } from '../plan/printing/plan-text.js';
import { catalogString, field, structType } from '../types/data-type.js';
import { givesStates, type JoinOperator, type Partitioning, type PhysicalPlan, readsStates } from './physical-plan.js';

export interface Description {
  readonly name: string;
  /** Labelled facts. One whose value is missing does not apply. */
  readonly details: Readonly<Record<string, string | undefined>>;
  /** What it evaluates for each row. */
  readonly exprs?: readonly Expr[];
}

const bracketed = (items: readonly string[]): string => `[${items.join(', ')}]`;

function partitioningText(partitioning: Partitioning): string {
  if (partitioning.kind === 'single') return 'SinglePartition';
  if (partitioning.kind === 'coalesce') return `Coalesce(${partitioning.count})`;
  if (partitioning.kind === 'roundRobin') return `RoundRobinPartitioning(${partitioning.count})`;
  const keys =
    partitioning.kind === 'hash' ? listText(partitioning.keys) : partitioning.order.map(orderText).join(', ');
  return `${partitioning.kind}partitioning(${keys}${partitioning.count ? `, ${partitioning.count}` : ''})`;
}

function describeJoin({
  joinType,
  buildSide,
  strategy,
  matching: { keys, residual },
  unknown,
}: JoinOperator): Description {
  const [probeKeys, buildKeys] = [keys.map((key) => key.probe), keys.map((key) => key.build)];
  const [left, right] = buildSide === 'right' ? [probeKeys, buildKeys] : [buildKeys, probeKeys];
  const keysText = (exprs: readonly Expr[]): string | undefined =>
    exprs.length > 0 ? `[${listText(exprs)}]` : undefined;
  return {
    name:
      strategy === 'merge'
        ? 'SortMergeJoin'
        : `${strategy === 'broadcast' ? 'Broadcast' : 'Shuffled'}${keys.length > 0 ? 'Hash' : 'NestedLoop'}Join`,
    details: {
      'Left keys': keysText(left),
      'Right keys': keysText(right),
      'Join type': `${JOIN_NAMES[joinType]}${unknown ? ' (null-aware)' : ''}`,
      Build: buildSide === 'left' ? 'BuildLeft' : 'BuildRight',
      Condition: isLiteral(residual, true) ? undefined : exprText(residual),
      Adaptive: strategy === 'adaptive' ? 'broadcasts if the build side is small' : undefined,
    },
    exprs: [...left, ...right, residual],
  };
}

export function describe({ operator, output }: PhysicalPlan): Description {
  const columns = `[${listText(output)}]`;
  switch (operator.kind) {
    case 'Scan': {
      const { source, filters, limit, usedParts } = operator;
      const details = {
        Output: columns,
        Location: source.location,
        PushedFilters: bracketed(filters.map((filter) => sourceFilterText(filter, source.schema))),
        PushedLimit: limit?.toString(),
        ReadSchema: catalogString(
          structType(output.map(({ name, type }) => field(name, usedParts?.get(name) ?? type))),
        ),
      };
      return { name: `Scan ${source.format}`, details };
    }
    case 'LocalRelation':
      return { name: 'LocalTableScan', details: { Output: columns, Rows: String(operator.rows.length) } };
    case 'Range':
      return {
        name: 'Range',
        details: { Output: columns, Values: `(${operator.start}, ${operator.end}, step=${operator.step})` },
      };
    case 'Project':
      return {
        name: 'Project',
        details: { Output: bracketed(operator.bindings.map(bindingText)) },
        exprs: operator.bindings.map(({ expr }) => expr),
      };
    case 'Filter':
      return { name: 'Filter', details: { Condition: exprText(operator.condition) }, exprs: [operator.condition] };
    case 'Observe':
      return operator.time
        ? { name: 'EventTimeWatermark', details: { Time: exprText(operator.time) } }
        : { name: 'CountInput', details: {} };
    case 'HashAggregate': {
      const { mode, groups, aggregates } = operator;
      const functions = aggregates.map(({ expr }) => `${givesStates(mode) ? `${mode}_` : ''}${exprText(expr)}`);
      const exprs = readsStates(mode)
        ? []
        : [...groups.map(({ expr }) => expr), ...aggregates.flatMap(({ expr }) => operandsIn(expr))];
      return {
        name: 'HashAggregate',
        details: { Keys: bracketed(groups.map(bindingText)), Functions: bracketed(functions), Mode: mode },
        exprs,
      };
    }
    case 'Sort': {
      const details = { Limit: operator.limit?.toString(), Order: bracketed(operator.order.map(orderText)) };
      return {
        name: operator.limit === undefined ? 'Sort' : 'TakeOrdered',
        details,
        exprs: operator.order.map(({ expr }) => expr),
      };
    }
    case 'Limit':
      return {
        name: 'Limit',
        details: {
          Count: Number.isFinite(operator.count) ? String(operator.count) : undefined,
          Offset: operator.offset > 0 ? String(operator.offset) : undefined,
        },
      };
    case 'Window':
      return {
        name: 'Window',
        details: { Functions: bracketed(operator.functions.map(bindingText)) },
        exprs: operator.functions.flatMap(({ expr }) => operandsIn(expr)),
      };
    case 'Generate':
      return {
        name: 'Generate',
        details: { Generator: exprText(operator.generator), Outer: operator.outer ? 'true' : undefined },
        exprs: operator.generator.args,
      };
    case 'Expand':
      return {
        name: 'Expand',
        details: {
          Projections: bracketed(operator.projections.map((exprs) => `[${listText(exprs)}]`)),
          Output: columns,
        },
        exprs: operator.projections.flat(),
      };
    case 'Join':
      return describeJoin(operator);
    case 'Exchange':
      return { name: 'Exchange', details: { Partitioning: partitioningText(operator.partitioning) } };
    case 'Recursion':
      return { name: 'UnionLoop', details: { Output: columns, Limit: operator.enoughRows?.toString() } };
    case 'PreviousRound':
      return { name: 'UnionLoopRef', details: { Output: columns } };
    case 'Union':
    case 'BroadcastExchange':
      return { name: operator.kind, details: {} };
  }
}
