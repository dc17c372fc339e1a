// CREATE FUNCTION: checks a definition, and works out what it leaves unsaid.
import type { NamedSqlFunction, SqlFunction } from '../../catalog/routines.js';
import { type ErrorClass, SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { Expr } from '../../plan/expr.js';
import { newAttribute } from '../../plan/expr-builders.js';
import { containsExpr, isDeterministic } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { expressionsOf, subplans } from '../../plan/plan-tree.js';
import type { Command, FunctionBody } from '../../plan/unresolved/command.js';
import { field, type StructField } from '../../types/data-type.js';
import { hasBounds, withoutBounds } from '../../types/string-bounds.js';
import type { Context } from '../context.js';
import { type Named, visible } from '../scope.js';
import {
  castToDeclared,
  checkColumnCount,
  resolveDefault,
  resolveScalarBody,
  resolveTableBody,
  returnsTable,
} from './sql-function.js';

type Creation = Extract<Command, { kind: 'CreateSqlFunction' }>;
type Draft = Pick<NamedSqlFunction, 'name' | 'body' | 'settings'>;

interface CheckedBody {
  readonly returns: SqlFunction['returns'];
  readonly exprs: readonly Expr[];
  readonly plans: readonly LogicalPlan[];
}

const invalid = (subclass: string, reason: string): SparkError =>
  new SparkError(`USER_DEFINED_FUNCTIONS.${subclass}`, reason);

function checkDistinct(fields: readonly StructField[], errorClass: ErrorClass): void {
  const names = fields.map(({ name }) => name.toLowerCase());
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) throw new SparkError(errorClass, `${quoteName(repeated)} is declared twice.`);
}

function checkParameters({ parameters }: Creation, draft: Draft, context: Context): void {
  checkDistinct(parameters, 'DUPLICATE_ROUTINE_PARAMETER_NAMES');
  for (const [index, { name, type, nullable, defaultValue }] of parameters.entries()) {
    if (!nullable) throw invalid('NOT_NULL_ON_FUNCTION_PARAMETERS', `${quoteName(name)} cannot be NOT NULL.`);
    if (!defaultValue && parameters[index - 1]?.defaultValue) {
      const reason = `${quoteName(name)} needs a DEFAULT, since the parameter before it has one.`;
      throw invalid('NOT_A_VALID_DEFAULT_PARAMETER_POSITION', reason);
    }
    const value = defaultValue && castToDeclared(resolveDefault(draft, defaultValue.text, context), type, draft);
    if (value && containsExpr(value, ({ kind }) => kind === 'Subquery'))
      throw invalid('NOT_A_VALID_DEFAULT_EXPRESSION', `The DEFAULT of ${quoteName(name)} cannot hold a subquery.`);
  }
}

function checkBody(body: FunctionBody, draft: Draft, parameters: readonly Named[], context: Context): CheckedBody {
  if (body.kind === 'scalar') {
    const expr = resolveScalarBody(draft, parameters, context);
    if (containsExpr(expr, ({ kind }) => ['AggregateCall', 'WindowCall', 'GeneratorCall'].includes(kind))) {
      const reason = 'An aggregate, window or generator function can stand in the body only inside a subquery.';
      throw invalid('CANNOT_CONTAIN_COMPLEX_FUNCTIONS', reason);
    }
    const returns = body.returns ?? expr.type;
    return { returns, exprs: [castToDeclared(expr, returns, draft)], plans: [] };
  }
  const query = resolveTableBody(draft, parameters, context);
  const columns = visible(query.columns);
  const returns = body.returns?.fields ?? columns.map(({ name, expr }) => field(name, expr.type));
  checkDistinct(returns, 'DUPLICATE_ROUTINE_RETURNS_COLUMNS');
  checkColumnCount(draft.name, returns.length, query);
  const exprs = columns.map(({ expr }, index) => castToDeclared(expr, returns[index].type, draft));
  return { returns, exprs, plans: [query.plan] };
}

export function defineSqlFunction(
  command: Creation,
  { name, settings }: Omit<Draft, 'body'>,
  context: Context,
): SqlFunction {
  const { body, comment } = command;
  const draft = { name, settings, body: (body.kind === 'scalar' ? body.expression : body.query).text };
  checkParameters(command, draft, context);
  const parameters = command.parameters.map((each) => ({ ...each, defaultValue: each.defaultValue?.text }));
  const inScope = parameters.map((each) => ({
    name: each.name,
    qualifier: name,
    expr: newAttribute(each.name, withoutBounds(each.type)),
  }));
  const { returns, exprs, plans } = checkBody(body, draft, inScope, context);
  const declared = [...parameters, ...(returnsTable(returns) ? returns : [{ type: returns }])];
  if (declared.some(({ type }) => hasBounds(type)))
    throw new SparkError(
      'UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING',
      'A function takes and gives STRING, not CHAR or VARCHAR.',
    );
  const nodes = [...plans, ...context.subqueries.map(({ plan }) => plan)].flatMap(subplans);
  const readsData = nodes.some(({ kind }) => kind === 'Scan');
  if (readsData && command.dataAccess === 'contains sql') {
    const reason = `${quoteName(name)} reads a table, so it is READS SQL DATA and not CONTAINS SQL.`;
    throw new SparkError('INVALID_SQL_FUNCTION_DATA_ACCESS', reason);
  }
  return {
    parameters,
    returns,
    body: draft.body,
    settings,
    comment,
    deterministic: command.deterministic ?? [...exprs, ...nodes.flatMap(expressionsOf)].every(isDeterministic),
    dataAccess: command.dataAccess ?? (readsData ? 'reads sql data' : 'contains sql'),
    createdAt: Number(context.host.now / 1000n),
  };
}
