// A call's arguments: stars expanded, named ones put in their places, and lambdas typed by the others.
import { SparkError } from '../../common/errors.js';
import { didYouMean, quoteName } from '../../common/identifiers.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import { callSite } from '../../functions/resolve.js';
import type { Expr } from '../../plan/expr.js';
import { literal, newAttribute } from '../../plan/expr-builders.js';
import { containsExpr } from '../../plan/expr-tree.js';
import type { Expression } from '../../plan/unresolved/query.js';
import { type DataType, VOID } from '../../types/data-type.js';
import { type Context, callEnvironment } from '../context.js';
import { labelled, labelOf } from '../labels.js';
import { columnsOf, type Scope } from '../scope.js';
import { inheritedName } from './names.js';
import { expandStar } from './star.js';

export interface Argument {
  readonly expr: Expr;
  readonly name?: string;
}

type LambdaSyntax = Extract<Expression, { kind: 'Lambda' }>;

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
    const position = parameters.indexOf(arg.name);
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
function inPosition(written: readonly Expression[], { name, usage }: FunctionDefinition): readonly Expression[] {
  const parameters: string[] = usage.slice(usage.indexOf('(')).match(/\w+/g) ?? [];
  const placed = placeArguments(written, name, parameters);
  const missing = parameters.find((_, position) => position < placed.length && !placed[position]);
  if (missing)
    throw new SparkError('REQUIRED_PARAMETER_NOT_FOUND', `${quoteName(name)} needs a value for ${quoteName(missing)}.`);
  return placed;
}

function resolveLambda(
  { parameters: names, body }: LambdaSyntax,
  types: readonly DataType[],
  scope: Scope,
  context: Context,
): Expr {
  if (names.length !== types.length) {
    throw new SparkError(
      'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH',
      `The lambda must take ${types.length} parameters, not ${names.length}.`,
    );
  }
  if (new Set(names.map((name) => name.toLowerCase())).size < names.length) {
    throw new SparkError(
      'INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES',
      'The lambda has two parameters with one name.',
    );
  }
  const parameters = names.map((name, index) => newAttribute(name, types[index]));
  const inner: Scope = { ...scope, layers: [{ entries: columnsOf(parameters), role: 'lambda' }, ...scope.layers] };
  const result = context.resolveExpression(body, inner, context);
  if (containsExpr(result, ({ kind }) => kind === 'Subquery')) {
    throw new SparkError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION',
      'A lambda cannot hold a subquery.',
    );
  }
  const label = `lambdafunction(${[labelOf(result), ...names.map(() => 'namedlambdavariable()')].join(', ')})`;
  return labelled({ kind: 'Lambda', type: result.type, nullable: result.nullable, args: [result], parameters }, label);
}

export function resolveArguments(
  written: readonly Expression[],
  definition: FunctionDefinition,
  scope: Scope,
  context: Context,
): Argument[] {
  const positional = inPosition(written, definition);
  const { lambdaParameters } = definition;
  const args = positional.flatMap((arg): Argument[] => {
    if (arg.kind === 'Star') return expandStar(arg, scope, context);
    if (arg.kind === 'Lambda' && lambdaParameters) return [{ expr: literal(null, VOID) }];
    const name = arg.kind === 'Field' ? arg.name : inheritedName(arg, context);
    return [{ expr: context.resolveExpression(arg, scope, context), name }];
  });
  if (!lambdaParameters) return args;
  const site = callSite({ name: definition.name, args: args.map(({ expr }) => expr) }, callEnvironment(context));
  return args.map((arg, index) => {
    const syntax = positional[index];
    if (syntax?.kind !== 'Lambda') return arg;
    return { expr: resolveLambda(syntax, lambdaParameters(site, index, syntax.parameters.length), scope, context) };
  });
}
