// The share of rows that a condition keeps, from what is known of the columns that it reads.
import type { Value } from '../types/value.js';
import type { Expr } from './expr.js';

export interface ColumnEstimate {
  /** The values that the column draws from. A filter on another column thins the rows, and leaves this as it is. */
  readonly domain: number;
  /** False when `domain` is only an upper bound, such as the table's row count. */
  readonly isMeasured: boolean;
  readonly range?: Interval;
  /** The relation that defines the column. Columns with the same origin are not independent. */
  readonly origin: { readonly rows: number };
}

export type Interval = readonly [min: number, max: number];
export type ColumnEstimates = ReadonlyMap<number, ColumnEstimate>;
export type KeyPair = readonly [left: ColumnEstimate, right: ColumnEstimate];

const EQUALITY = 0.1;
const INEQUALITY = 1 / 3;
const PATTERN = 0.1;
const NULLS = 0.05;
const UNKNOWN = 0.5;

export const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);

export function positionOf(value: Value | undefined): number | undefined {
  const position = typeof value === 'number' || typeof value === 'bigint' ? Number(value) : Number.NaN;
  return Number.isFinite(position) ? position : undefined;
}

/** What is known of the values of `expr`. A function of one column has no more values than the column. */
export function columnEstimate(expr: Expr, columns: ColumnEstimates): ColumnEstimate | undefined {
  if (expr.kind === 'Attribute') return columns.get(expr.id);
  const variables = 'args' in expr ? expr.args.filter(({ kind }) => kind !== 'Literal') : [];
  const inner = variables.length === 1 ? columnEstimate(variables[0], columns) : undefined;
  return inner && { ...inner, range: undefined, isMeasured: inner.isMeasured && expr.kind === 'Cast' };
}

/** The interval to which a comparison with a constant confines a column. */
function confinement(expr: Expr): { readonly id: number; readonly interval: Interval } | undefined {
  if (expr.kind !== 'Call' || !/^[<>]=?$/.test(expr.name)) return undefined;
  const isMirrored = expr.args[0].kind === 'Literal';
  const [column, constant] = isMirrored ? expr.args.toReversed() : expr.args;
  const position = constant.kind === 'Literal' ? positionOf(constant.value) : undefined;
  if (column.kind !== 'Attribute' || position === undefined) return undefined;
  const isUpper = expr.name.startsWith('<') !== isMirrored;
  return { id: column.id, interval: isUpper ? [-Infinity, position] : [position, Infinity] };
}

function oneValueShare(expr: Expr, columns: ColumnEstimates): number {
  const column = columnEstimate(expr, columns);
  if (!column) return EQUALITY;
  const isKey = expr.kind === 'Attribute' && column.range !== undefined;
  return column.isMeasured || isKey ? 1 / column.domain : Math.max(EQUALITY, 1 / column.domain);
}

function selectivity(expr: Expr, columns: ColumnEstimates): number {
  const share = (operand: Expr): number => applyConditions([operand], columns).share;
  if (expr.kind === 'Literal') return expr.value === true ? 1 : 0;
  if (expr.kind === 'And') return applyConditions(expr.args, columns).share;
  if (expr.kind === 'Or') return 1 - product(expr.args.map((operand) => 1 - share(operand)));
  if (expr.kind === 'InList') return Math.min(1, (expr.args.length - 1) * oneValueShare(expr.args[0], columns));
  if (expr.kind !== 'Call') return UNKNOWN;
  if (expr.name === 'not') return 1 - share(expr.args[0]);
  if (expr.name === 'isnull') return NULLS;
  if (expr.name === 'isnotnull') return 1 - NULLS;
  if (expr.name === '=' || expr.name === '<=>') {
    const variables = expr.args.filter(({ kind }) => kind !== 'Literal');
    return Math.min(1, ...variables.map((operand) => oneValueShare(operand, columns)));
  }
  if (/^[<>]=?$/.test(expr.name)) return INEQUALITY;
  return /like|with$|^contains$/.test(expr.name) ? PATTERN : UNKNOWN;
}

/** The share of rows that pass all of `conditions`, and their columns. Bounds on one column narrow one interval. */
export function applyConditions(
  conditions: readonly Expr[],
  input: ColumnEstimates,
): { readonly share: number; readonly columns: ColumnEstimates } {
  const narrowed = new Map<number, ColumnEstimate>();
  const shares = conditions.map((condition) => {
    const bound = confinement(condition);
    const column = bound && (narrowed.get(bound.id) ?? input.get(bound.id));
    if (!bound || !column?.range) return selectivity(condition, input);
    const [min, max] = column.range;
    const range: Interval = [Math.max(min, bound.interval[0]), Math.min(max, bound.interval[1])];
    const covered = range[0] > range[1] ? 0 : max > min ? (range[1] - range[0]) / (max - min) : 1;
    const share = Math.max(covered, 1 / column.domain);
    narrowed.set(bound.id, { ...column, range, domain: column.domain * share });
    return share;
  });
  return { share: product(shares), columns: narrowed.size > 0 ? new Map([...input, ...narrowed]) : input };
}

/** The values that two joined columns draw from. Without a measure, the smaller is taken for the key of the larger. */
function sharedDomain(pair: KeyPair): number {
  const measured = pair.filter(({ isMeasured }) => isMeasured).map(({ domain }) => domain);
  return Math.max(Math.min(pair[0].domain, pair[1].domain), ...measured);
}

/** The share of all pairs of rows whose keys are equal. A composite key has no more values than its table has rows. */
export function keySelectivity(pairs: readonly KeyPair[]): number {
  const composites: KeyPair[][] = [];
  for (const pair of pairs) {
    const same = composites.find(([first]) => first.every(({ origin }, side) => origin === pair[side].origin));
    if (same) same.push(pair);
    else composites.push([pair]);
  }
  const domains = composites.map((composite) => {
    const parts = composite.map(sharedDomain);
    const rows = composite[0].map(({ origin }) => origin.rows);
    return Math.max(...parts, Math.min(product(parts), ...rows));
  });
  return 1 / product(domains);
}
