// The SQL functions whose form in the DataFrame API is more than a list of arguments in SQL's order.
import type { FunctionCall } from '../../plan/unresolved/query.js';
import { Column, type ColumnOrName, type ColumnOrValue, orderingOf, valueExpression } from '../column.js';
import { call, named } from './arguments.js';

function callWith(clauses: Partial<FunctionCall>, name: string, ...args: ColumnOrValue[]): Column {
  const given = args.filter((arg) => arg !== undefined);
  return new Column({ ...clauses, kind: 'FunctionCall', name: [name], args: given.map(valueExpression) });
}

/** The number of different values, or combinations of values, that hold no NULL. */
export const count_distinct = (...columns: ColumnOrName[]): Column =>
  callWith({ distinct: true }, 'count', ...columns.map(named));

/** The sum of the different values. */
export const sum_distinct = (column: ColumnOrName): Column => callWith({ distinct: true }, 'sum', named(column));

/** Joins the different values, with `delimiter` between them. */
export const listagg_distinct = (column: ColumnOrName, delimiter?: Column | string | Uint8Array): Column =>
  callWith({ distinct: true }, 'listagg', named(column), delimiter);

/** Joins the different values, with `delimiter` between them. */
export const string_agg_distinct = (column: ColumnOrName, delimiter?: Column | string | Uint8Array): Column =>
  callWith({ distinct: true }, 'string_agg', named(column), delimiter);

export { count_distinct as countDistinct, sum_distinct as sumDistinct };

function orderedBy(column: ColumnOrName): Partial<FunctionCall> {
  return { withinGroup: [orderingOf(column)] };
}

/** The value at `percentage`, from 0 to 1, of the way through `order`, interpolated between its neighbours. */
export const percentile_cont = (order: ColumnOrName, percentage: Column | number): Column =>
  callWith(orderedBy(order), 'percentile_cont', percentage);

/** The first value that is at least `percentage`, from 0 to 1, of the way through `order`. */
export const percentile_disc = (order: ColumnOrName, percentage: Column | number): Column =>
  callWith(orderedBy(order), 'percentile_disc', percentage);

/** The value in row `n` of the window's frame, counting from 1. */
export const nth_value = (column: ColumnOrName, n: number, ignoreNulls = false): Column =>
  callWith({ ignoreNulls }, 'nth_value', named(column), n);

/** The value `offset` rows before this one in the window, or `fallback` where there is no such row. */
export const lag = (column: ColumnOrName, offset = 1, fallback: ColumnOrValue = null, ignoreNulls = false): Column =>
  callWith({ ignoreNulls }, 'lag', named(column), offset, fallback);

/** The value `offset` rows after this one in the window, or `fallback` where there is no such row. */
export const lead = (column: ColumnOrName, offset = 1, fallback: ColumnOrValue = null, ignoreNulls = false): Column =>
  callWith({ ignoreNulls }, 'lead', named(column), offset, fallback);

const trimmed = (name: string, text: ColumnOrName, characters?: ColumnOrName): Column =>
  callWith({}, name, named(characters), named(text));

/** Removes spaces, or any of `characters`, from both ends. */
export const trim = (text: ColumnOrName, characters?: ColumnOrName): Column => trimmed('trim', text, characters);

/** Removes spaces, or any of `characters`, from the start. */
export const ltrim = (text: ColumnOrName, characters?: ColumnOrName): Column => trimmed('ltrim', text, characters);

/** Removes spaces, or any of `characters`, from the end. */
export const rtrim = (text: ColumnOrName, characters?: ColumnOrName): Column => trimmed('rtrim', text, characters);

/** The natural logarithm of `x`, or its logarithm to `base`. */
export function log(...args: [x: ColumnOrName | number] | [base: ColumnOrName | number, x: ColumnOrName]): Column {
  return call(args.length === 1 ? 'ln' : 'log', ...args.map(named));
}

/** The clock time in the zone `target` when it is `timestamp` in `source`, which is the session's zone if null. */
export const convert_timezone = (source: Column | null, target: Column, timestamp: ColumnOrName): Column =>
  callWith({}, 'convert_timezone', named(source ?? undefined), named(target), named(timestamp));
