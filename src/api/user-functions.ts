import type { Backend } from '../backend/backend.js';
import { QUERY_NESTING } from '../common/limits.js';
import { aggregateFunction, scalarFunction, userFunctionOf, variantOf } from '../functions/user/records.js';
import { operatorChain } from '../plan/unresolved/operator-chain.js';
import type { Expression } from '../plan/unresolved/query.js';
import type { Aggregating, UserFunction } from '../plan/user-function.js';
import type { DataType } from '../types/data-type.js';
import type { Encoder } from '../types/javascript/shapes.js';
import { Column, type ColumnOrName, columnExpression } from './column.js';

/** Calling it builds a Column. A string argument is a column's name. */
export interface UserDefinedFunction {
  (...columns: ColumnOrName[]): Column;
  /** @internal */
  readonly user: UserFunction;
  /** A copy that the optimizer neither moves nor calls once for two uses. */
  asNondeterministic(): UserDefinedFunction;
  /** A copy that goes by `name` in the names of columns and in plans. */
  withName(name: string): UserDefinedFunction;
}

type PlainFunction = (...args: never[]) => unknown;

/** The argument of a function that takes a Dataset's elements. */
export const WHOLE_ROW: Expression = { kind: 'FunctionCall', name: ['struct'], args: [{ kind: 'Star' }] };

export const userCall = (user: UserFunction, args: readonly Expression[]): Column =>
  new Column({ kind: 'FunctionCall', name: [user.name], args, user });

function callable(user: UserFunction): UserDefinedFunction {
  return Object.assign((...columns: ColumnOrName[]) => userCall(user, columns.map(columnExpression)), {
    user,
    asNondeterministic: () => callable(variantOf(user, { deterministic: false })),
    withName: (name: string) => callable(variantOf(user, { name })),
  });
}

/** A JavaScript function as a SQL function. It gets `null` for NULL, and its result must fit `returnType`. */
export const udf = (f: PlainFunction, returnType: DataType | string = 'string'): UserDefinedFunction =>
  callable(scalarFunction(f, returnType));

/** An aggregator as an aggregate function. Its input is the one argument, or an array of several. */
export const udaf = <In, Buffer>(
  aggregator: Aggregating<In, Buffer>,
  returnType?: DataType | string,
): UserDefinedFunction => callable(aggregateFunction(aggregator, returnType));

/** Tells each `Aggregator.toColumn()` in `expression` what the elements of its Dataset are. */
export function overElements(expression: Expression, encoder: Encoder, depth = 0): Expression {
  // The analyzer refuses what is deeper.
  if (depth > QUERY_NESTING.max) return expression;
  const inner = (operand: Expression): Expression => overElements(operand, encoder, depth + 1);
  if ('child' in expression) return { ...expression, child: inner(expression.child) };
  if (expression.kind !== 'FunctionCall' || expression === WHOLE_ROW) return expression;
  if (expression.user?.encoder) return { ...expression, user: variantOf(expression.user, { encoder }) };
  const links = operatorChain(expression);
  if (links.length === 0) return { ...expression, args: expression.args.map(inner) };
  return links.reduce((left, link) => ({ ...link, args: [left, inner(link.args[1])] }), inner(links[0].args[0]));
}

/** `spark.udf`. */
export class UDFRegistration {
  private readonly backend: Backend;

  /** @internal */
  constructor(backend: Backend) {
    this.backend = backend;
  }

  /** Lets the session's later statements call a function, an aggregator, or what `udf` or `udaf` gave, by `name`. */
  register<In, Buffer>(
    name: string,
    f: PlainFunction | Aggregating<In, Buffer>,
    returnType?: DataType | string,
  ): UserDefinedFunction {
    const user = variantOf(userFunctionOf(f, returnType), { name });
    this.backend.closureDriver('spark.udf.register');
    this.backend.registerFunction(user);
    return callable(user);
  }
}
