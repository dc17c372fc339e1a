// Once a join's build side is known, its probe side needs only the keys between the build side's least and greatest.
// A source can then skip the row groups and partition folders that lie outside.

import { storageOf } from '../columnar/vector.js';
import type { Attribute, Expr } from '../plan/expr.js';
import { isDeterministic } from '../plan/expr-tree.js';
import type { Scan } from '../plan/logical-plan.js';
import type { SourceFilter } from '../plan/table-source.js';
import type { JoinTable } from './join/join-table.js';
import type { JoinOperator, PhysicalPlan } from './physical-plan.js';

interface Origin {
  readonly scan: PhysicalPlan;
  readonly column: Attribute;
}

/** Whether a probe row that matches nothing has no effect on the join's output. */
function dropsUnmatchedProbes({ joinType, buildSide, unknown }: JoinOperator): boolean {
  if (unknown || joinType === 'full') return false;
  return (
    joinType === 'inner' || joinType === 'semi' || (buildSide === 'left' ? joinType !== 'right' : joinType === 'right')
  );
}

function joinOrigins(operator: JoinOperator, id: number): (Expr | undefined)[] {
  const { joinType, matching, probe, build } = operator;
  const own = [...probe, ...build].find((column) => column.id === id);
  if (joinType !== 'inner') return joinType === 'full' || joinType === 'right' ? [] : [own];
  const isOwn = (expr: Expr): boolean => expr.kind === 'Attribute' && expr.id === id;
  const equal = matching.keys.flatMap((key) => (isOwn(key.probe) ? [key.build] : isOwn(key.build) ? [key.probe] : []));
  return [own, ...equal];
}

export class KeyRanges {
  private readonly isShared: (plan: PhysicalPlan) => boolean;
  private readonly awaited = new Map<PhysicalPlan, Promise<SourceFilter[]>[]>();

  /** A shared plan has other readers, who need all of its rows. */
  constructor(isShared: (plan: PhysicalPlan) => boolean) {
    this.isShared = isShared;
  }

  /** Has the scans under `probe` wait for `table`, which is undefined if the join is not by broadcast after all. */
  expect(operator: JoinOperator, probe: PhysicalPlan, table: () => Promise<JoinTable | undefined>): void {
    if (!dropsUnmatchedProbes(operator)) return;
    for (const [key, { probe: expr }] of operator.matching.keys.entries()) {
      for (const { scan, column } of this.originsOf(probe, expr)) {
        // The join reports a failure of its build side.
        const filters = table().then(
          (built) => rangeFilters(built, key, column),
          () => [],
        );
        this.awaited.set(scan, [...(this.awaited.get(scan) ?? []), filters]);
      }
    }
  }

  /** The operator of a scan's plan, with the ranges that its source can use among its filters. */
  async narrowed(plan: PhysicalPlan, scan: Scan): Promise<Scan> {
    const found = (await Promise.all(this.awaited.get(plan) ?? [])).flat();
    const usable = found.filter((filter) => scan.source.pushdown(filter) !== 'unsupported');
    return usable.length === 0 ? scan : { ...scan, filters: [...scan.filters, ...usable] };
  }

  /** The scanned columns that `expr` is a copy of, where dropping a value's rows drops only that value's from `plan`. */
  private originsOf(plan: PhysicalPlan, expr: Expr | undefined): Origin[] {
    const position = expr?.kind === 'Attribute' ? plan.output.findIndex(({ id }) => id === expr.id) : -1;
    if (position < 0 || this.isShared(plan)) return [];
    const { operator, inputs } = plan;
    const column = plan.output[position];
    switch (operator.kind) {
      case 'Scan':
        return operator.limit === undefined ? [{ scan: plan, column }] : [];
      case 'Union':
        return inputs.flatMap((input) => this.originsOf(input, input.output[position]));
      case 'BroadcastExchange':
      case 'Exchange':
        return this.originsOf(inputs[0], column);
      case 'Filter':
        return isDeterministic(operator.condition) ? this.originsOf(inputs[0], column) : [];
      case 'Project':
        return operator.bindings.every(({ expr }) => isDeterministic(expr))
          ? this.originsOf(inputs[0], operator.bindings[position].expr)
          : [];
      case 'HashAggregate':
        return operator.aggregates.every(({ expr }) => isDeterministic(expr))
          ? this.originsOf(inputs[0], operator.groups.at(position)?.expr)
          : [];
      case 'Join': {
        const sides = operator.joinType === 'inner' ? inputs : inputs.slice(0, 1);
        return joinOrigins(operator, column.id).flatMap((each) => sides.flatMap((side) => this.originsOf(side, each)));
      }
      default:
        return [];
    }
  }
}

function rangeFilters(table: JoinTable | undefined, key: number, { name: column, type }: Attribute): SourceFilter[] {
  if (table?.dense?.key !== key || table.dense.index.size === 0 || type.kind === 'boolean') return [];
  const { min, span } = table.dense.index;
  const value = (bound: number): number | bigint => (storageOf(type) === 'int64' ? BigInt(bound) : bound);
  return [
    { kind: '>=', column, value: value(min) },
    { kind: '<=', column, value: value(min + span - 1) },
  ];
}
