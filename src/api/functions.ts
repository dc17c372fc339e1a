// The functions of the DataFrame API: here those that are not SQL functions, and from `functions/` those that are.
import {
  Column,
  type ColumnOrName,
  type ColumnOrValue,
  columnNamed,
  invoke,
  toColumn,
  valueExpression,
} from './column.js';
import type { Dataset } from './dataframe.js';

export * from './functions/generated/index.js';
export * from './functions/special-forms.js';
export { udaf, udf } from './user-functions.js';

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
export const asc_nulls_last = (column: ColumnOrName): Column => toColumn(column).ascNullsLast();
export const desc_nulls_first = (column: ColumnOrName): Column => toColumn(column).descNullsFirst();

/** Marks a DataFrame as the side of a join to share with every task. */
export const broadcast = <T>(frame: Dataset<T>): Dataset<T> => frame.hint('broadcast');

export {
  asc as asc_nulls_first,
  callFunction as call_function,
  callFunction as call_udf,
  col as column,
  desc as desc_nulls_last,
};
