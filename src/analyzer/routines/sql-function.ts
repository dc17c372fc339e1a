// A call of a SQL function is replaced by the function's body, so the optimizer sees through it.
import type { NamedSqlFunction, SqlFunction, SqlParameter } from '../../catalog/routines.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { castTo } from '../../functions/cast.js';
import { wrongArgumentCount } from '../../functions/errors.js';
import type { Binding, Expr } from '../../plan/expr.js';
import { bind, TRUE } from '../../plan/expr-builders.js';
import { isDeterministic, isFoldable, substitution } from '../../plan/expr-tree.js';
import { oneRow } from '../../plan/plan-builders.js';
import type { Expression, FunctionCall } from '../../plan/unresolved/query.js';
import type { DataType, StructField } from '../../types/data-type.js';
import { withoutBounds } from '../../types/string-bounds.js';
import type { Context } from '../context.js';
import { placeArguments } from '../expressions/arguments.js';
import { withSubqueries } from '../expressions/subquery-join.js';
import { labelled, labelOf } from '../labels.js';
import { projectItems } from '../relations/projection.js';
import { EMPTY_SCOPE, type Named, type Resolved, type Scope, visible } from '../scope.js';

type Body = Pick<NamedSqlFunction, 'name' | 'body' | 'settings'>;

export const returnsTable = (returns: SqlFunction['returns']): returns is readonly StructField[] =>
  Array.isArray(returns);

/** A body sees nothing of the query that calls it. As in Spark, it does see the caller's current database. */
function bodyContext({ name, settings }: Omit<Body, 'body'>, context: Context): Context {
  const self = `function ${quoteName(name)}`;
  if (context.functions.includes(self)) throw new SparkError('CYCLIC_FUNCTION_REFERENCE', `The ${self} calls itself.`);
  return {
    ...context,
    settings,
    functions: [...context.functions, self],
    parameters: new Map(),
    commonTables: [],
    windows: new Map(),
    joinHints: [],
    enclosing: [],
  };
}

const parameterScope = (entries: readonly Named[]): Scope => ({ layers: [{ entries }], star: [] });

/** A scalar function's body, with `parameters` as the names in scope. */
export function resolveScalarBody(routine: Body, parameters: readonly Named[], context: Context): Expr {
  const body = context.host.parseExpression(routine.body, routine.settings);
  return context.resolveExpression(body, parameterScope(parameters), bodyContext(routine, context));
}

/** A table function's body, to which `parameters` are the columns of an enclosing query. */
export function resolveTableBody(routine: Body, parameters: readonly Named[], context: Context): Resolved {
  return context.resolveRelation(context.host.parseQuery(routine.body, routine.settings), {
    ...bodyContext(routine, context),
    enclosing: [{ scope: parameterScope(parameters), aggregates: [] }],
  });
}

export function resolveDefault(routine: Omit<Body, 'body'>, text: string, context: Context): Expr {
  return resolveScalarBody({ ...routine, body: text }, [], context);
}

export const castToDeclared = (expr: Expr, type: DataType, { settings }: Pick<SqlFunction, 'settings'>): Expr =>
  castTo(expr, withoutBounds(type), settings);

interface Arguments {
  readonly parameters: readonly Named[];
  /** The arguments that are not constants. A constant stands in the body itself, where it causes no correlation. */
  readonly bindings: readonly Binding[];
  readonly labels: readonly string[];
}

function bindArguments(
  routine: NamedSqlFunction,
  written: readonly Expression[],
  scope: Scope,
  context: Context,
): Arguments {
  const declared = routine.parameters;
  const name = routine.name.join('.');
  const names = declared.map((parameter) => parameter.name);
  const placed = placeArguments(written, name, names);
  const hasNames = written.some(({ kind }) => kind === 'NamedArgument');
  const required = declared.filter(({ defaultValue }) => defaultValue === undefined).length;
  if (placed.length > declared.length || (!hasNames && placed.length < required)) {
    const expected = required === declared.length ? `${required}` : `${required} to ${declared.length}`;
    throw wrongArgumentCount({ name, args: written }, expected);
  }
  const argumentFor = (parameter: SqlParameter, index: number): Expr => {
    const given = placed.at(index);
    if (given) return context.resolveExpression(given, scope, context);
    if (parameter.defaultValue !== undefined) return resolveDefault(routine, parameter.defaultValue, context);
    const reason = `${quoteName(routine.name)} needs a value for ${quoteName(parameter.name)}.`;
    throw new SparkError('REQUIRED_PARAMETER_NOT_FOUND', reason);
  };
  const args = declared.map(argumentFor);
  const bindings: Binding[] = [];
  const parameters = declared.map(({ name, type }, index): Named => {
    const value = castToDeclared(args[index], type, context);
    const binding = isFoldable(value) ? undefined : bind(name, value);
    if (binding) bindings.push(binding);
    return { name, qualifier: routine.name, expr: binding?.attribute ?? value };
  });
  return { parameters, bindings, labels: args.slice(0, hasNames ? undefined : placed.length).map(labelOf) };
}

/** `body` as a subquery of one row, whose arguments are computed once however often it reads them. */
function callByValue(body: Expr, bindings: readonly Binding[], context: Context): Expr {
  const result = bind('result', body);
  const plan = withSubqueries({ kind: 'Project', child: oneRow(), bindings: [result] }, context);
  const parameters = bindings.map(({ attribute }) => attribute);
  const id = context.subqueries.push({ plan, parameters, value: result.attribute }) - 1;
  return { kind: 'Subquery', type: body.type, nullable: true, args: bindings.map(({ expr }) => expr), id };
}

function checkUsage(name: readonly string[], call: FunctionCall, scope: Scope): void {
  const quoted = quoteName(name);
  if (call.over) throw new SparkError('UNSUPPORTED_SQL_UDF_USAGE', `${quoted} is not a window function.`);
  if (call.distinct || call.filter || call.ignoreNulls || call.withinGroup) {
    const reason = `${quoted} is not an aggregate function, so it takes none of their clauses.`;
    throw new SparkError('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', reason);
  }
  if (scope.layers.some(({ role }) => role === 'lambda')) {
    const reason = `A lambda cannot call the SQL function ${quoted}.`;
    throw new SparkError('UNSUPPORTED_FEATURE.LAMBDA_FUNCTION_WITH_SQL_UDF', reason);
  }
}

export function callSqlFunction(routine: NamedSqlFunction, call: FunctionCall, scope: Scope, context: Context): Expr {
  const { name, returns } = routine;
  if (returnsTable(returns))
    throw new SparkError('NOT_A_SCALAR_FUNCTION', `${quoteName(name)} gives a table, so it belongs in FROM.`);
  checkUsage(name, call, scope);
  const { parameters, bindings, labels } = bindArguments(routine, call.args, scope, context);
  const body = castToDeclared(resolveScalarBody(routine, parameters, context), returns, routine);
  const isRepeatable = bindings.every(({ expr }) => isDeterministic(expr));
  const inlined = isRepeatable ? substitution(bindings)(body) : callByValue(body, bindings, context);
  return labelled(inlined, `${name.join('.')}(${labels.join(', ')})`);
}

export function checkColumnCount(name: readonly string[], declared: number, body: Resolved): void {
  const actual = visible(body.columns).length;
  if (actual === declared) return;
  const reason = `${quoteName(name)} returns ${declared} columns, and its query has ${actual}.`;
  throw new SparkError('USER_DEFINED_FUNCTIONS.RETURN_COLUMN_COUNT_MISMATCH', reason);
}

export function callSqlTableFunction(
  routine: NamedSqlFunction,
  args: readonly Expression[],
  context: Context,
): Resolved {
  const { name, returns } = routine;
  if (!returnsTable(returns))
    throw new SparkError('NOT_A_TABLE_FUNCTION', `${quoteName(name)} gives a value, so it cannot stand in FROM.`);
  const { parameters, bindings } = bindArguments(routine, args, EMPTY_SCOPE, context);
  const body = resolveTableBody(routine, parameters, context);
  checkColumnCount(name, returns.length, body);
  const items = visible(body.columns).map(({ expr }, index) => ({
    name: returns[index].name,
    qualifier: name,
    expr: castToDeclared(expr, returns[index].type, routine),
  }));
  if (bindings.length === 0) return projectItems(body.plan, items, context);
  const left = withSubqueries({ kind: 'Project', child: oneRow(), bindings }, context);
  return projectItems(
    { kind: 'Join', joinType: 'inner', left, right: body.plan, condition: TRUE, lateral: true },
    items,
    context,
  );
}
