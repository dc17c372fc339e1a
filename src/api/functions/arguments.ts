// How the arguments of `functions` become expressions. Each parameter follows the convention that PySpark has for it.
import { SparkError } from '../../common/errors.js';
import { type DataType, typeSql } from '../../types/data-type.js';
import { Column, type ColumnOrValue, columnNamed, invoke } from '../column.js';

/** The options of a CSV or JSON function. */
export type FunctionOptions = Readonly<Record<string, string | number | boolean>>;

/** A call of a SQL function, in which a string is a value. Arguments may be left out at the end. */
export function call(name: string, ...args: ColumnOrValue[]): Column {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const gap = given.indexOf(undefined);
  if (gap < 0) return invoke(name, ...given);
  const reason = `Argument ${gap + 1} of ${name} is undefined, though a later one is given. Pass null for NULL.`;
  throw new SparkError('INVALID_OPERATION', reason);
}

/** For a parameter where a string names a column. */
export const named = (arg: ColumnOrValue): ColumnOrValue => (typeof arg === 'string' ? columnNamed(arg) : arg);

export const typeText = (type: Column | DataType | string): ColumnOrValue =>
  typeof type === 'object' && !(type instanceof Column) ? typeSql(type) : type;

export const optionMap = (options: FunctionOptions | undefined): ColumnOrValue =>
  options && new Map(Object.entries(options).map(([name, value]) => [name, String(value)]));

let lambdaVariables = 0;

/** Calls `body` once, with columns that stand for its parameters: as many as it declares, within the limits. */
export function lambda(
  body: ((...parameters: Column[]) => Column) | undefined,
  fewest: number,
  most = fewest,
): Column | undefined {
  if (body === undefined) return undefined;
  if (typeof body !== 'function') throw new SparkError('INVALID_OPERATION', 'Expected a function of Columns.');
  // Each name is new, so that it hides neither a column nor the parameter of an enclosing lambda.
  const parameters = Array.from(
    { length: Math.min(Math.max(body.length, fewest), most) },
    () => `x#${++lambdaVariables}`,
  );
  const result = body(...parameters.map((name) => columnNamed(name)));
  if (result instanceof Column) return new Column({ kind: 'Lambda', parameters, body: result.expression });
  const reason = 'The function must return a Column, such as x.plus(1). JavaScript operators do not work on Columns.';
  throw new SparkError('INVALID_OPERATION', reason);
}
