import { COUNT_TABLE_STAR } from '../../common/config/dialect.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import { type CallRequest, callSite, resolveCall } from '../../functions/resolve.js';
import { userDefinition } from '../../functions/user/definition.js';
import type { Expr } from '../../plan/expr.js';
import { literal, newAttribute } from '../../plan/expr-builders.js';
import { isDeterministic, referencesOf } from '../../plan/expr-tree.js';
import type { Expression, FunctionCall } from '../../plan/unresolved/query.js';
import { INT } from '../../types/data-type.js';
import { type Context, callEnvironment, isSuffixOf, nameMatcher } from '../context.js';
import { forbidOuterColumns, outerIds } from '../correlation.js';
import { labelled, labelOf, orderLabel, quoteExpr } from '../labels.js';
import { forbidGenerators, hasAggregate, hasWindow } from '../placement.js';
import { requireRoutine } from '../routines/lookup.js';
import { callSqlFunction } from '../routines/sql-function.js';
import type { Layer, Named, Scope } from '../scope.js';
import { resolveArguments, selfJoinKeys } from './arguments.js';
import { nameParts } from './names.js';
import { resolveOrdering, resolveWindow } from './window.js';

/** `count(*)` is `count(1)`. */
function writtenArguments(
  { args, distinct }: FunctionCall,
  definition: FunctionDefinition,
  scope: Scope,
  context: Context,
): readonly Expression[] {
  const [first] = args;
  if (definition.name !== 'count' || args.length !== 1 || first.kind !== 'Star' || distinct) return args;
  const isOfTable = ({ qualifier }: Named): boolean =>
    isSuffixOf(first.qualifier ?? [], qualifier, nameMatcher(context));
  if (first.qualifier && scope.star.some(isOfTable) && !COUNT_TABLE_STAR.get(context.settings)) {
    const reason = `count(${first.qualifier.join('.')}.*) is ambiguous. Write count(*), or list the columns.`;
    throw new SparkError('INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT', reason);
  }
  const countsRows = !first.qualifier && !first.except;
  return countsRows ? [{ ...literal(1, INT), kind: 'Literal' }] : args;
}

function resolveFilter(filter: Expression, scope: Scope, context: Context): Expr {
  const condition = context.resolveExpression(filter, scope, context);
  const fail = (subclass: string, reason: string): never => {
    throw new SparkError(
      `INVALID_AGGREGATE_FILTER.${subclass}`,
      `The FILTER condition ${quoteExpr(condition)} ${reason}.`,
    );
  };
  if (condition.type.kind !== 'boolean') fail('NOT_BOOLEAN', 'is not a BOOLEAN');
  if (!isDeterministic(condition)) fail('NON_DETERMINISTIC', 'is random');
  if (hasAggregate(condition)) fail('CONTAINS_AGGREGATE', 'holds an aggregate function');
  if (hasWindow(condition)) fail('CONTAINS_WINDOW_FUNCTION', 'holds a window function');
  return condition;
}

function checkClauses(node: FunctionCall, { name, clauses = [] }: FunctionDefinition, isAggregate: boolean): void {
  const refuse = (syntax: string): never => {
    throw new SparkError(
      'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
      `${quoteName(name)} does not take ${syntax}.`,
    );
  };
  if (node.distinct && !isAggregate) refuse('DISTINCT');
  if (node.filter && !isAggregate) refuse('FILTER');
  if (node.ignoreNulls && !clauses.includes('ignoreNulls')) refuse('IGNORE NULLS');
  if (node.withinGroup && !clauses.includes('withinGroup')) refuse('WITHIN GROUP');
}

function checkAggregateArguments(args: readonly Expr[]): void {
  for (const arg of args) {
    forbidGenerators(arg, 'NESTED_IN_EXPRESSIONS');
    if (hasAggregate(arg))
      throw new SparkError(
        'NESTED_AGGREGATE_FUNCTION',
        `${quoteExpr(arg)} is an aggregate inside another. Use a subquery.`,
      );
    if (hasWindow(arg))
      throw new SparkError(
        'INVALID_OPERATION',
        `${quoteExpr(arg)} is a window function inside an aggregate. Use a subquery.`,
      );
    if (!isDeterministic(arg)) {
      throw new SparkError(
        'AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION',
        `${quoteExpr(arg)} is random, so it cannot be aggregated. Use a subquery.`,
      );
    }
  }
}

/** An aggregate in a subquery that reads only the enclosing query's columns is computed by that query. */
function liftToEnclosing(aggregate: Expr, { enclosing: [enclosing] }: Context): Expr {
  if (!enclosing) return aggregate;
  const outer = outerIds(enclosing);
  const references = referencesOf([aggregate]);
  if (!references.some(({ id }) => outer.has(id))) return aggregate;
  if (!references.every(({ id }) => outer.has(id))) {
    const reason = `${quoteExpr(aggregate)} mixes columns of the subquery with columns of the query around it.`;
    throw new SparkError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES',
      reason,
    );
  }
  const attribute = newAttribute(labelOf(aggregate), aggregate.type);
  enclosing.aggregates.push({ attribute, expr: aggregate });
  return attribute;
}

function callLabel(definition: FunctionDefinition, request: CallRequest, context: Context): string {
  const args = request.args.map(labelOf);
  const { name, distinct, withinGroup, filter } = request;
  if (distinct && args.length > 0) args[0] = `DISTINCT ${args[0]}`;
  const orderKeys = withinGroup?.map(({ expr }) => labelOf(expr)) ?? [];
  const call =
    definition.display?.(args, callSite(request, callEnvironment(context)), orderKeys) ?? `${name}(${args.join(', ')})`;
  const order = withinGroup && !definition.display ? ` WITHIN GROUP (ORDER BY ${orderLabel(withinGroup)})` : '';
  return `${call}${order}${filter ? ` FILTER (WHERE ${labelOf(filter)})` : ''}`;
}

function scopeInside(scope: Scope, barredBy: Layer['barredBy']): Scope {
  if (!barredBy) return scope;
  const layers = (barredBy === 'aggregate' && scope.inAggregate) || scope.layers;
  return { ...scope, layers: layers.map((layer) => (layer.role === 'lateral alias' ? { ...layer, barredBy } : layer)) };
}

export function resolveFunctionCall(node: FunctionCall, outerScope: Scope, context: Context): Expr {
  const parts = nameParts(node.name, context);
  const definition = node.user ? userDefinition(node.user) : requireRoutine(parts, context);
  if ('body' in definition) return callSqlFunction(definition, node, outerScope, context);
  const kinds = definition.overloads.map((overload) => overload.kind);
  const scope = scopeInside(outerScope, node.over ? 'window' : kinds.includes('aggregate') ? 'aggregate' : undefined);
  const args =
    selfJoinKeys(node, scope, context) ??
    resolveArguments(writtenArguments(node, definition, scope, context), definition, scope, context);
  const exprs = args.map(({ expr }) => expr);
  const over = node.over === undefined ? undefined : resolveWindow(node.over, definition, exprs, scope, context);
  const request: CallRequest = {
    name: parts[parts.length - 1].toLowerCase(),
    args: exprs,
    argumentNames: args.map(({ name }) => name),
    distinct: node.distinct,
    filter: node.filter && resolveFilter(node.filter, scope, context),
    window: over?.window,
    ignoreNulls: node.ignoreNulls,
    withinGroup: node.withinGroup && resolveOrdering(node.withinGroup, scope, context),
    keywordSyntax: node.keywordSyntax,
    span: node.span,
  };
  const call = resolveCall(definition, request, callEnvironment(context));
  const label = `${callLabel(definition, request, context)}${over ? ` ${over.label}` : ''}`;
  if (over && !hasWindow(call) && !node.withinGroup) {
    throw new SparkError(
      'UNSUPPORTED_EXPR_FOR_WINDOW',
      `${quoteName(parts)} is neither an aggregate nor a window function.`,
    );
  }
  // Only a macro needs looking into: it may stand for aggregates.
  const isAggregate =
    kinds.includes('aggregate') ||
    (kinds.includes('macro') && (over ? hasWindow(call) : hasAggregate(call) && !request.args.some(hasAggregate)));
  checkClauses(node, definition, isAggregate);
  if (over) {
    // Spark computes any other operand in a projection below the window, where outer columns are welcome.
    const operands = [...exprs, ...over.window.partitionBy, ...over.window.orderBy.map(({ expr }) => expr)];
    forbidOuterColumns(
      operands.filter(({ kind }) => kind === 'Attribute'),
      'a window function',
      context,
    );
  }
  if (!isAggregate || over) return labelled(call, label);
  checkAggregateArguments(request.args);
  return labelled(liftToEnclosing(labelled(call, label), context), label);
}
