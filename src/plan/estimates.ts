// How large a plan's result is likely to be. Answers never depend on it.
import { type DataType, innerTypes, isIntegral } from '../types/data-type.js';
import type { Attribute, Binding, Expr } from './expr.js';
import { conjunctsOf } from './expr-builders.js';
import type { Aggregate, Join, LogicalPlan, Scan } from './logical-plan.js';
import { outputOf } from './plan-tree.js';
import {
  applyConditions,
  type ColumnEstimate,
  type ColumnEstimates,
  columnEstimate,
  type KeyPair,
  keySelectivity,
  positionOf,
  product,
} from './selectivity.js';
import type { ColumnStatistics, TableStatistics } from './table-source.js';

export interface Estimate {
  readonly rows: number;
  readonly columns: ColumnEstimates;
}

const EXACT_FILTER_SHARE = 0.25;
const ROWS_PER_GENERATOR_CALL = 4;
const ROUNDS_PER_RECURSION = 10;
const ROWS_PER_ROUND = 1000;
const ELEMENTS_PER_COLLECTION = 4;
/** An anti join is seldom written to return nothing, however surely each row seems to have a match. */
const LEAST_UNMATCHED_SHARE = 0.1;

function describeColumn(type: DataType, known: ColumnStatistics, origin: ColumnEstimate['origin']): ColumnEstimate {
  const [min, max] = [known.min, known.max].map(positionOf);
  const range = min === undefined || max === undefined ? undefined : ([min, max] as const);
  const span = range && (isIntegral(type) || type.kind === 'date') ? range[1] - range[0] + 1 : Infinity;
  const domain = Math.max(1, Math.min(known.distinctCount ?? Infinity, span, origin.rows));
  // A range about as wide as the table is long may be sparsely used.
  return { domain, isMeasured: known.distinctCount !== undefined || span < origin.rows / 2, range, origin };
}

/** A relation that defines all of its columns. */
function fresh(rows: number, output: readonly Attribute[], known?: ReadonlyMap<string, ColumnStatistics>): Estimate {
  const origin = { rows };
  const describe = ({ name, type }: Attribute): ColumnEstimate => describeColumn(type, known?.get(name) ?? {}, origin);
  return { rows, columns: new Map(output.map((column) => [column.id, describe(column)])) };
}

function estimateScan({ source, output, filters, limit = Infinity }: Scan): Estimate {
  const { rows, columns } = fresh(source.statistics.rowCount, output, source.statistics.columns);
  // The other filters are counted where the engine checks them again.
  const exact = filters.filter((filter) => source.pushdown(filter) === 'exact');
  return { rows: Math.min(limit, rows * EXACT_FILTER_SHARE ** exact.length), columns };
}

function boundColumns(bindings: readonly Binding[], input: Estimate): ColumnEstimates {
  return new Map(
    bindings.flatMap(({ attribute, expr }) => {
      const column = columnEstimate(expr, input.columns);
      return column ? [[attribute.id, column]] : [];
    }),
  );
}

function estimateAggregate({ child, groups }: Aggregate): Estimate {
  const input = estimate(child);
  const columns = boundColumns(groups, input);
  const domains = groups.map(({ attribute, expr }) =>
    expr.kind === 'Literal' ? 1 : (columns.get(attribute.id)?.domain ?? input.rows),
  );
  return { rows: groups.length === 0 ? 1 : Math.min(input.rows, product(domains)), columns };
}

function keyPair(condition: Expr, left: Estimate, right: Estimate): KeyPair | undefined {
  if (condition.kind !== 'Call' || (condition.name !== '=' && condition.name !== '<=>')) return undefined;
  const [a, b] = [left, right].map((side) =>
    condition.args.map((arg) => columnEstimate(arg, side.columns)).find(Boolean),
  );
  return a && b && [a, b];
}

function estimateJoin({ left: leftPlan, right: rightPlan, joinType, condition, membership }: Join): Estimate {
  const [left, right] = [estimate(leftPlan), estimate(rightPlan)];
  const columns = new Map([...left.columns, ...right.columns]);
  const conditions = [condition, membership ?? []].flat().flatMap(conjunctsOf);
  const pairs = conditions.map((each) => keyPair(each, left, right));
  const others = conditions.filter((_, index) => !pairs[index]);
  const share = keySelectivity(pairs.filter((pair) => pair !== undefined)) * applyConditions(others, columns).share;
  const matchesPerRow = right.rows * share;
  const inner = left.rows * matchesPerRow;
  const rows = {
    inner,
    left: Math.max(inner, left.rows),
    right: Math.max(inner, right.rows),
    full: Math.max(inner, left.rows, right.rows),
    semi: Math.min(inner, left.rows),
    anti: left.rows * Math.max(1 - matchesPerRow, LEAST_UNMATCHED_SHARE),
    single: left.rows,
    mark: left.rows,
  };
  return { rows: rows[joinType], columns };
}

function computeEstimate(plan: LogicalPlan): Estimate {
  switch (plan.kind) {
    case 'Scan':
      return estimateScan(plan);
    case 'LocalRelation':
      return fresh(plan.rows.length, plan.output);
    case 'Range':
      return fresh(Math.max(0, Math.ceil(Number(plan.end - plan.start) / Number(plan.step))), plan.output);
    case 'Union':
      return fresh(
        plan.inputs.reduce((sum, input) => sum + estimateRows(input), 0),
        plan.output,
      );
    case 'Recursion':
      return fresh(estimateRows(plan.anchor) + estimateRows(plan.step) * ROUNDS_PER_RECURSION, plan.output);
    case 'PreviousRound':
      return fresh(ROWS_PER_ROUND, plan.output);
    case 'Expand':
      return fresh(estimateRows(plan.child) * plan.projections.length, plan.output);
    case 'Aggregate':
      return estimateAggregate(plan);
    case 'Join':
      return estimateJoin(plan);
  }
  const input = estimate(plan.child);
  switch (plan.kind) {
    case 'Project':
      return { rows: input.rows, columns: boundColumns(plan.bindings, input) };
    case 'Filter': {
      const { share, columns } = applyConditions(conjunctsOf(plan.condition), input.columns);
      return { rows: input.rows * share, columns };
    }
    case 'Limit':
      return { ...input, rows: Math.min(plan.count, input.rows) };
    case 'Generate':
      return { ...input, rows: input.rows * ROWS_PER_GENERATOR_CALL };
    case 'Sort':
    case 'Window':
    case 'Repartition':
    case 'Observe':
    case 'Hint':
      return input;
  }
}

const estimates = new WeakMap<LogicalPlan, Estimate>();

/** It has at least one row, so that a factor which was guessed to be zero does not hide all the others. */
function estimate(plan: LogicalPlan): Estimate {
  let known = estimates.get(plan);
  if (!known) {
    const { rows, columns } = computeEstimate(plan);
    known = { rows: Math.min(Math.max(rows, 1), Number.MAX_SAFE_INTEGER), columns };
    estimates.set(plan, known);
  }
  return known;
}

function widthOf(type: DataType): number {
  const inner = innerTypes(type).reduce((sum, each) => sum + widthOf(each), 0);
  if (type.kind === 'struct') return inner;
  if (type.kind === 'array' || type.kind === 'map') return ELEMENTS_PER_COLLECTION * inner;
  if (type.kind === 'string' || type.kind === 'binary') return 20;
  return ['boolean', 'tinyint', 'smallint', 'int', 'date'].includes(type.kind) ? 4 : 8;
}

export const estimateRows = (plan: LogicalPlan): number => estimate(plan).rows;

export function estimateBytes(plan: LogicalPlan): number {
  const width = outputOf(plan).reduce((sum, { type }) => sum + widthOf(type), 0);
  return estimateRows(plan) * Math.max(width, 1);
}

/** The statistics of a table that holds the plan's result. `columns` are its output, under the table's names. */
export function statisticsOf(plan: LogicalPlan, columns: readonly Attribute[]): TableStatistics {
  const describe = ({ id, name }: Attribute): [string, ColumnStatistics] => {
    const known = estimate(plan).columns.get(id);
    return [
      name,
      { min: known?.range?.[0], max: known?.range?.[1], distinctCount: known?.isMeasured ? known.domain : undefined },
    ];
  };
  return { rowCount: estimateRows(plan), sizeInBytes: estimateBytes(plan), columns: new Map(columns.map(describe)) };
}
