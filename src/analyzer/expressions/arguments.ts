// A call's arguments: stars expanded, named ones put in their places, and lambdas typed by the others.

import { SparkError } from '../../common/errors.js';
import { didYouMean, quoteName } from '../../common/identifiers.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import { callSite } from '../../functions/resolve.js';
import type { Expr } from '../../plan/expr.js';
import { literal, newAttribute } from '../../plan/expr-builders.js';
import { containsExpr, idsOf, referencesOf, subexpressions } from '../../plan/expr-tree.js';
import type { Expression, FunctionCall } from '../../plan/unresolved/query.js';
import { type DataType, VOID } from '../../types/data-type.js';
import { type Context, callEnvironment, nameMatcher } from '../context.js';
import { labelled, labelOf } from '../labels.js';
import { forbidGenerators } from '../placement.js';
import { columnsOf, type Scope, scopeOf } from '../scope.js';
import { columnsOfOrigin, findInLayer, inheritedName, nameParts } from './names.js';
import { asStar, expandStar } from './star.js';

export interface Argument {
  readonly expr: Expr;
  readonly name?: string;
}

/** Puts `name => value` arguments where `parameters` has those names. One that is left out leaves a hole. */
export function placeArguments(
  written: readonly Expression[],
  name: string,
  parameters: readonly string[],
): readonly Expression[] {
  const firstNamed = written.findIndex((arg) => arg.kind === 'NamedArgument');
  if (firstNamed < 0) return written;
  const placed = written.slice(0, firstNamed);
  for (const arg of written.slice(firstNamed)) {
    if (arg.kind !== 'NamedArgument') {
      throw new SparkError('UNEXPECTED_POSITIONAL_ARGUMENT', 'An argument without a name cannot follow a named one.');
    }
    const position = parameters.findIndex((each) => each.toLowerCase() === arg.name.toLowerCase());
    if (position < 0) {
      throw new SparkError(
        'UNRECOGNIZED_PARAMETER_NAME',
        `${quoteName(name)} has no parameter ${quoteName(arg.name)}.${didYouMean(arg.name, parameters)}`,
      );
    }
    if (placed[position]) {
      throw new SparkError(
        'DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.DOUBLE_NAMED_ARGUMENT_REFERENCE',
        `${quoteName(arg.name)} is given twice.`,
      );
    }
    placed[position] = arg.value;
  }
  return placed;
}

/** A built-in function's parameters have the names in its usage line. */
function inPosition(written: readonly Expression[], definition: FunctionDefinition): readonly Expression[] {
  const { name, usage, namedArguments: defaults } = definition;
  if (!written.some(({ kind }) => kind === 'NamedArgument')) return written;
  if (!defaults) throw new SparkError('NAMED_PARAMETERS_NOT_SUPPORTED', `${quoteName(name)} takes no named arguments.`);
  const parameters: string[] = usage.slice(usage.indexOf('(')).match(/\w+/g) ?? [];
  return Array.from(placeArguments(written, name, parameters), (arg: Expression | undefined, position) => {
    const parameter = parameters[position];
    if (arg) return arg;
    if (Object.hasOwn(defaults, parameter)) return { kind: 'SqlExpression', text: defaults[parameter] };
    throw new SparkError(
      'REQUIRED_PARAMETER_NOT_FOUND',
      `${quoteName(name)} needs a value for ${quoteName(parameter)}.`,
    );
  });
}

/** Any other expression in a lambda's place is the body of one that ignores its parameters. */
function resolveLambda(
  syntax: Expression,
  types: readonly DataType[],
  nullable: readonly boolean[],
  scope: Scope,
  context: Context,
): Expr {
  const { parameters: names, body } =
    syntax.kind === 'Lambda' ? syntax : { parameters: types.map((_, index) => `unused ${index}`), body: syntax };
  if (names.length !== types.length) {
    throw new SparkError(
      'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH',
      `The lambda must take ${types.length} parameters, not ${names.length}.`,
    );
  }
  if (names.some((name, index) => names.findIndex((other) => nameMatcher(context)(name, other)) < index)) {
    throw new SparkError(
      'INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES',
      'The lambda has two parameters with one name.',
    );
  }
  const parameters = names.map((name, index) => newAttribute(name, types[index], nullable[index] ?? true));
  const inner: Scope = { ...scope, layers: [{ entries: columnsOf(parameters), role: 'lambda' }, ...scope.layers] };
  const result = context.resolveExpression(body, inner, context);
  if (containsExpr(result, ({ kind }) => kind === 'Subquery')) {
    throw new SparkError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION',
      'A lambda cannot hold a subquery.',
    );
  }
  const own = idsOf(parameters);
  const spansRows = ({ kind }: Expr): boolean => kind === 'AggregateCall' || kind === 'WindowCall';
  if (referencesOf(subexpressions(result).filter(spansRows)).some(({ id }) => own.has(id)))
    throw new SparkError('INVALID_OPERATION', "An aggregate or a window function cannot read a lambda's parameter.");
  const label = `lambdafunction(${[labelOf(result), ...names.map(() => 'namedlambdavariable()')].join(', ')})`;
  return labelled({ kind: 'Lambda', type: result.type, nullable: result.nullable, args: [result], parameters }, label);
}

function resolveArgument(
  syntax: Expression,
  { name: routine }: FunctionDefinition,
  scope: Scope,
  context: Context,
): Argument[] {
  const star = asStar(syntax, scope);
  const isOperator = /^\W/.test(routine);
  if (star && !isOperator) return expandStar(star, scope, context);
  const expr = context.resolveExpression(star ?? syntax, scope, context);
  if (expr.kind === 'GeneratorCall') forbidGenerators(expr, 'NESTED_IN_EXPRESSIONS');
  return [{ expr, name: extractedName(syntax) ?? inheritedName(syntax, context) }];
}

/** `struct` names a field after the last step of `f(x).name` or `x['name']`. */
function extractedName(syntax: Expression): string | undefined {
  if (syntax.kind === 'Field') return syntax.name;
  const key = syntax.kind === 'Subscript' && syntax.index.kind === 'Literal' ? syntax.index.value : undefined;
  return typeof key === 'string' ? key : undefined;
}

export function resolveArguments(
  written: readonly Expression[],
  definition: FunctionDefinition,
  scope: Scope,
  context: Context,
): Argument[] {
  const positional = inPosition(written, definition);
  const { lambdaParameters, overloads } = definition;
  if (!lambdaParameters) return positional.flatMap((arg) => resolveArgument(arg, definition, scope, context));
  const takesLambda = (index: number): boolean => overloads.some(({ parameters }) => parameters[index]?.isLambda);
  const args = positional.map((arg, index) => {
    if (takesLambda(index)) return literal(null, VOID);
    return context.resolveExpression(arg, scope, context);
  });
  const site = callSite({ name: definition.name, args }, callEnvironment(context));
  return positional.map((syntax, index) => {
    if (!takesLambda(index)) return { expr: args[index] };
    const types = lambdaParameters(site, index, syntax.kind === 'Lambda' ? syntax.parameters.length : 1);
    return { expr: resolveLambda(syntax, types, definition.nullableParameters?.(site) ?? [], scope, context) };
  });
}

/**
 * In `a.join(a, a.col('id').equalTo(a.col('id')))`, Spark takes one operand from each side, since a comparison of a column
 * with itself cannot be meant. It does so when both operands are one column of a DataFrame that both sides come from.
 */
export function selfJoinKeys({ name, args }: FunctionCall, { sides }: Scope, context: Context): Argument[] | undefined {
  const [a, b] = args;
  if (!sides || !['=', '<=>'].includes(String(name)) || a.kind !== 'ColumnName' || b.kind !== 'ColumnName')
    return undefined;
  if (!a.origin || a.origin !== b.origin || String(a.name) !== String(b.name)) return undefined;
  const { origin } = a;
  const parts = nameParts(a.name, context);
  const [left, right] = sides.map((side) =>
    findInLayer(parts, { entries: columnsOfOrigin(origin, scopeOf(side), context) }, context),
  );
  return left && right && [{ expr: left }, { expr: right }];
}
