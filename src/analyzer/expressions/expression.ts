import { ANSI_MODE } from '../../common/config/dialect.js';
import { SparkError, withSpan } from '../../common/errors.js';
import { castTo, defaultCastMode } from '../../functions/cast.js';
import { unify } from '../../functions/coercion.js';
import { unexpectedInput } from '../../functions/errors.js';
import { callSite } from '../../functions/resolve.js';
import type { Expr } from '../../plan/expr.js';
import { type Branch, caseWhen, literal } from '../../plan/expr-builders.js';
import { operatorChain } from '../../plan/unresolved/operator-chain.js';
import type { Expression } from '../../plan/unresolved/query.js';
import { BOOLEAN, type DataType, isIntegral, isNested, typeSql, VOID } from '../../types/data-type.js';
import { rangeInterval, typedLiteral, unitInterval } from '../../types/literals.js';
import { literalSql } from '../../types/printing/sql.js';
import { withoutBounds } from '../../types/string-bounds.js';
import type { Value } from '../../types/value.js';
import { type Context, callEnvironment } from '../context.js';
import { labelled, labelOf } from '../labels.js';
import { checkExtent, nested } from '../nesting.js';
import { EMPTY_SCOPE, type Scope } from '../scope.js';
import { extractField, extractItem } from './extraction.js';
import { resolveFunctionCall } from './function-call.js';
import { LONGEST_STRETCH, resolveLongChain } from './long-chain.js';
import { resolveColumnName } from './names.js';
import { updateField } from './struct-updates.js';
import { resolveSubquery } from './subquery.js';

type Syntax<K extends Expression['kind']> = Extract<Expression, { kind: K }>;

function constant({ value, type }: { value: Value; type: DataType }, { settings }: Context): Expr {
  return labelled(literal(value, type), literalSql(value, type, settings));
}

function resolveCast({ child, type: written, isTry, span }: Syntax<'Cast'>, scope: Scope, context: Context): Expr {
  const operand = resolveExpression(child, scope, context);
  const type = withoutBounds(typeof written === 'string' ? context.host.parseType(written) : written);
  const mode = isTry ? 'try' : ANSI_MODE.get(context.settings) ? 'ansi' : 'legacy';
  return labelled(
    castTo(operand, type, context.settings, mode, span),
    isNested(type) ? labelOf(operand) : `${isTry ? 'TRY_' : ''}CAST(${labelOf(operand)} AS ${typeSql(type)})`,
  );
}

function resolveCase(node: Syntax<'Case'>, scope: Scope, context: Context): Expr {
  const conditions = node.branches.map(({ when }) => resolveExpression(when, scope, context));
  const results = node.branches.map(({ result }) => resolveExpression(result, scope, context));
  const otherwise = node.otherwise && resolveExpression(node.otherwise, scope, context);
  const site = callSite({ name: 'CASE', args: conditions }, callEnvironment(context));
  const wrong = conditions.findIndex(({ type }) => type.kind !== 'boolean' && type.kind !== 'void');
  if (wrong >= 0) throw unexpectedInput(site, wrong, 'BOOLEAN');
  const values = unify(site, [...results, otherwise ?? literal(null, VOID)]);
  const branches = conditions.map((condition, index): Branch => [site.cast(condition, BOOLEAN), values[index]]);
  const arms = conditions.map((condition, index) => ` WHEN ${labelOf(condition)} THEN ${labelOf(results[index])}`);
  return labelled(
    caseWhen(branches, values[results.length]),
    `CASE${arms.join('')}${otherwise ? ` ELSE ${labelOf(otherwise)}` : ''} END`,
  );
}

function resolveParameter({ key }: Syntax<'Parameter'>, context: Context): Expr {
  const bound = context.parameters.get(key);
  if (bound) return resolveExpression(bound, EMPTY_SCOPE, context);
  const name = typeof key === 'string' ? `:${key}` : `number ${key + 1}`;
  throw new SparkError('UNBOUND_SQL_PARAMETER', `No value was given for the parameter ${name}.`);
}

function resolveNode(node: Expression, scope: Scope, context: Context): Expr {
  const resolve = (child: Expression): Expr => resolveExpression(child, scope, context);
  const operator = (name: string, args: readonly Expression[]): Expr =>
    resolveFunctionCall({ kind: 'FunctionCall', name: [name], args, span: node.span }, scope, context);
  switch (node.kind) {
    case 'Literal':
      return constant(node, context);
    case 'TypedLiteral':
      return constant(typedLiteral(node.typeName, node.text, context.settings, context.host.now), context);
    case 'UnitInterval':
      return constant(unitInterval(node.parts, context.settings), context);
    case 'RangeInterval':
      return constant(rangeInterval(node.text, node.from, node.to, context.settings), context);
    case 'ColumnName':
      return resolveColumnName(node, scope, context);
    case 'Parameter':
      return resolveParameter(node, context);
    case 'FunctionCall': {
      const links = operatorChain(node);
      return links.length > LONGEST_STRETCH
        ? resolveLongChain(links, scope, context)
        : resolveFunctionCall(node, scope, context);
    }
    case 'Junction':
      return operator(node.operator, node.operands);
    case 'InList':
      return operator('in', [node.value, ...node.list]);
    case 'Cast':
      return resolveCast(node, scope, context);
    case 'Case':
      return resolveCase(node, scope, context);
    case 'Alias': {
      const child = resolve(node.child);
      return labelled(child, `${labelOf(child)} AS ${node.names.join(', ')}`);
    }
    case 'Field':
      return extractField(resolve(node.child), node.name, context);
    case 'UpdateFields':
      return updateField(resolve(node.child), node.name, node.value && resolve(node.value), context);
    case 'Subscript':
      return extractItem(resolve(node.child), resolve(node.index), context);
    case 'ScalarSubquery':
    case 'Exists':
    case 'InSubquery':
      return resolveSubquery(node, scope, context);
    case 'SqlExpression':
      return resolve(context.host.parseExpression(node.text));
    case 'Star':
      throw new SparkError(
        'INVALID_USAGE_OF_STAR_OR_REGEX',
        '`*` can stand only in a SELECT list or among the arguments of a function.',
      );
    case 'Lambda':
      throw new SparkError(
        'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION',
        'A lambda can stand only where a higher-order function takes one.',
      );
    case 'NamedArgument':
      throw new SparkError('NAMED_PARAMETERS_NOT_SUPPORTED', 'This function does not take named arguments.');
  }
}

/** Beside a decimal, only a number that was written as one counts for its own digits. `CAST(1 AS INT)` is any INT. */
function keepingType(expr: Expr, { settings }: Context): Expr {
  if (expr.kind !== 'Literal' || !isIntegral(expr.type)) return expr;
  return {
    kind: 'Cast',
    type: expr.type,
    nullable: expr.nullable,
    args: [expr],
    mode: defaultCastMode(settings),
    settings,
  };
}

/** Binds an expression's names, gives every node its type, and makes every cast explicit. */
export function resolveExpression(node: Expression, scope: Scope, context: Context): Expr {
  if (node === context.operand?.syntax) return context.operand.expr;
  const expr = nested(() => withSpan(node.span, () => resolveNode(node, scope, context)));
  checkExtent(expr);
  const isComputed = node.kind === 'Cast' || node.kind === 'FunctionCall' || node.kind === 'ColumnName';
  return isComputed ? keepingType(expr, context) : expr;
}
