import { nameParts } from '../../analyzer/expressions/names.js';
import { EMPTY_SCOPE } from '../../analyzer/scope.js';
import { nameInSystem, type Routines, type Variable } from '../../catalog/routines.js';
import { SparkError } from '../../common/errors.js';
import { didYouMean, quoteName } from '../../common/identifiers.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { Expression, Relation } from '../../plan/unresolved/query.js';
import { VOID } from '../../types/data-type.js';
import { analyzeQuery } from '../analysis.js';
import type { CommandOf, Invocation } from '../commands/invocation.js';
import { commandResult } from '../commands/result.js';
import { onlyRow, selectOf, withContext } from './evaluation.js';

const NULL: Expression = { kind: 'Literal', value: null, type: VOID };

function unresolvedVariable(parts: readonly string[], { variables }: Routines): SparkError {
  const variableName = quoteName(parts);
  const reason = `There is no variable ${variableName} in system.session.${didYouMean(parts[parts.length - 1], variables.names())}`;
  return new SparkError('UNRESOLVED_VARIABLE', reason, { parameters: { variableName } });
}

function variableName(parts: readonly string[], routines: Routines): string {
  const name = nameInSystem('session', parts);
  if (name === undefined) throw unresolvedVariable(parts, routines);
  return name.toLowerCase();
}

const firstRepeated = (names: readonly string[]): string | undefined =>
  names.find((name, index) => names.indexOf(name) < index);

export async function declareVariables(
  command: CommandOf<'DeclareVariable'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { state, parameters } = invocation;
  const { routines } = state;
  const defaultValue = command.value?.tree ?? NULL;
  const { names, type } = await withContext(invocation, (context) => {
    const initial = context.resolveExpression(defaultValue, EMPTY_SCOPE, context);
    if (context.subqueries.length > 0)
      throw new SparkError(
        'INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION',
        'A DEFAULT cannot hold a subquery. Use SET VAR.',
      );
    return {
      names: command.names.map((name) => variableName(nameParts(name, context), routines)),
      type: command.type ?? initial.type,
    };
  });
  const repeated = firstRepeated(names);
  if (repeated !== undefined)
    throw new SparkError('DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE', `${quoteName(repeated)} is declared twice.`);
  const taken = command.replace ? undefined : names.find((name) => routines.variables.find(name));
  if (taken !== undefined)
    throw new SparkError('VARIABLE_ALREADY_EXISTS', `The variable ${quoteName(taken)} exists. Use DECLARE OR REPLACE.`);
  const [value] = await onlyRow(await analyzeQuery(state, selectOf([defaultValue]), parameters), [type], invocation);
  for (const name of names) routines.variables.set(name, { name, type, value, defaultValue });
  return commandResult();
}

/** The variables that an assignment names. */
export function findTargets(names: readonly (readonly string[])[], routines: Routines): Variable[] {
  const targets = names.map((parts) => {
    const variable = routines.variables.find(variableName(parts, routines));
    if (!variable) throw unresolvedVariable(parts, routines);
    return variable;
  });
  const repeated = firstRepeated(targets.map(({ name }) => name));
  if (repeated !== undefined) throw new SparkError('DUPLICATE_ASSIGNMENTS', `${quoteName(repeated)} is set twice.`);
  return targets;
}

export async function assign(
  targets: readonly Variable[],
  query: AnalyzedQuery,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const types = targets.map(({ type }) => type);
  const row = await onlyRow(query, types, invocation);
  for (const [index, target] of targets.entries())
    invocation.state.routines.variables.set(target.name, { ...target, value: row[index] });
  return commandResult();
}

/** `query`, with each output column that is the bare word DEFAULT replaced by its variable's default. */
function withDefaults(query: Relation, targets: readonly Variable[]): Relation {
  const fill = (item: Expression, index: number): Expression => {
    const isDefault = item.kind === 'ColumnName' && Array.isArray(item.name) && /^default$/i.test(item.name.join('.'));
    return isDefault && index < targets.length ? targets[index].defaultValue : item;
  };
  switch (query.kind) {
    case 'Select':
      return { ...query, items: query.items.map(fill) };
    case 'Values':
      return { ...query, rows: query.rows.map((row) => row.map(fill)) };
    case 'Aliased':
    case 'Limit':
    case 'Sort':
    case 'With':
      return { ...query, input: withDefaults(query.input, targets) };
    default:
      return query;
  }
}

const lacksDefaultColumn = (error: unknown): error is SparkError =>
  error instanceof SparkError && error.parameters.objectName?.toLowerCase() === '`default`';

export async function setVariables(
  { names, query }: CommandOf<'SetVariables'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { state, parameters } = invocation;
  const targets = findTargets(names, state.routines);
  // DEFAULT is a keyword only where no column has that name.
  const analyzed = await analyzeQuery(state, query, parameters)
    .catch((error: unknown) => {
      if (!lacksDefaultColumn(error)) throw error;
      return analyzeQuery(state, withDefaults(query, targets), parameters);
    })
    .catch((error: unknown) => {
      if (!lacksDefaultColumn(error)) throw error;
      throw new SparkError('DEFAULT_PLACEMENT_INVALID', 'DEFAULT must be the whole value.', { span: error.span });
    });
  return assign(targets, analyzed, invocation);
}

export async function dropVariable(
  { name, ifExists }: CommandOf<'DropVariable'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { routines } = invocation.state;
  const parts = await withContext(invocation, (context) => nameParts(name, context));
  if (routines.variables.drop(variableName(parts, routines)) || ifExists) return commandResult();
  throw new SparkError('VARIABLE_NOT_FOUND', `There is no variable ${quoteName(parts)}.`);
}

/** `SET key = value` changes a setting, which is never what is meant when a variable has that name. */
export function checkNotVariable(key: string, { variables }: Routines): void {
  const name = nameInSystem('session', key.split('.'));
  if (name === undefined || !variables.find(name)) return;
  throw new SparkError('UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET', `${quoteName(name)} is a variable. Use SET VAR.`);
}
