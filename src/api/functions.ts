// The functions of the DataFrame API. Any SQL function that has none here can be reached by `callFunction` or `expr`.
import {
  Column,
  type ColumnOrName,
  type ColumnOrValue,
  columnExpression,
  columnNamed,
  invoke,
  toColumn,
  valueExpression,
} from './column.js';
import type { DataFrame } from './dataframe.js';

/** The column with this name. `a.b` is a qualified name or a field; backticks protect a dot. */
export const col = (name: string): Column => columnNamed(name);

/** A constant. */
export const lit = (value: ColumnOrValue): Column => new Column(valueExpression(value));

/** An expression written in SQL. */
export const expr = (text: string): Column => new Column({ kind: 'SqlExpression', text });

/** A call of the SQL function `name`. */
export const callFunction = (name: string, ...args: ColumnOrName[]): Column => invoke(name, ...args.map(toColumn));

/** `value` where `condition` holds. Go on with `.when()` and `.otherwise()`. */
export function when(condition: Column, value: ColumnOrValue): Column {
  return new Column({ kind: 'Case', branches: [] }).when(condition, value);
}

export const not = (condition: Column): Column => condition.not();
export const asc = (column: ColumnOrName): Column => toColumn(column).asc();
export const desc = (column: ColumnOrName): Column => toColumn(column).desc();

/** Marks a DataFrame as the side of a join to share with every task. */
export const broadcast = (frame: DataFrame): DataFrame => frame.hint('broadcast');

/** The number of values that are not NULL. `count('*')` counts rows. */
export const count = (column: ColumnOrName): Column => callFunction('count', column);

/** The number of different values, or combinations of values, that hold no NULL. */
export function countDistinct(...columns: ColumnOrName[]): Column {
  return new Column({ kind: 'FunctionCall', name: ['count'], args: columns.map(columnExpression), distinct: true });
}

export const sum = (column: ColumnOrName): Column => callFunction('sum', column);
export const avg = (column: ColumnOrName): Column => callFunction('avg', column);
export const min = (column: ColumnOrName): Column => callFunction('min', column);
export const max = (column: ColumnOrName): Column => callFunction('max', column);

/** The first of the columns that is not NULL. */
export const coalesce = (...columns: ColumnOrName[]): Column => callFunction('coalesce', ...columns);
export const year = (column: ColumnOrName): Column => callFunction('year', column);

/** Rounds half away from zero, to `scale` decimal places. */
export const round = (column: ColumnOrName, scale = 0): Column => invoke('round', toColumn(column), scale);
