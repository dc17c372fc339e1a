import { rootContext } from '../../analyzer/analyze.js';
import { defineSqlFunction } from '../../analyzer/routines/define-function.js';
import { type CatalogEntry, nameOf } from '../../catalog/catalog.js';
import { fullName } from '../../catalog/entries.js';
import { nameInSystem, type SqlFunction } from '../../catalog/routines.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { patternMatcher } from '../../common/name-pattern.js';
import { builtInNames } from '../../functions/documentation.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { STRING } from '../../types/data-type.js';
import { withHost } from '../analysis.js';
import type { CommandOf, Invocation } from '../commands/invocation.js';
import { commandResult } from '../commands/result.js';
import { resolveDatabase, resolveName } from '../commands/targets.js';
import { capturedSettings } from '../commands/views.js';
import { loadModuleFunction, moduleFunctionOf } from './module-functions.js';

type Creation = CommandOf<'CreateSqlFunction'>;

function temporaryName(parts: readonly string[]): string {
  const name = nameInSystem('session', parts);
  if (name !== undefined) return name.toLowerCase();
  const reason = `A temporary function is in no database, so it cannot be named ${quoteName(parts)}.`;
  throw new SparkError('INVALID_TEMP_OBJ_QUALIFIER', reason);
}

const alreadyExists = (name: readonly string[]): SparkError =>
  new SparkError('ROUTINE_ALREADY_EXISTS', `The function ${quoteName(name)} exists. Use CREATE OR REPLACE.`);

function define(command: Creation, name: readonly string[], { state }: Invocation): Promise<SqlFunction> {
  const settings = capturedSettings(state.configuration.current);
  const useTemporary = (object: string): void => {
    if (command.temporary) return;
    const reason = `The stored function ${quoteName(name)} cannot use the temporary ${object}.`;
    throw new SparkError('INVALID_TEMP_OBJ_REFERENCE', reason);
  };
  const useRelation = (entry: CatalogEntry): void => {
    if (entry.kind === 'temporary') useTemporary(`view ${quoteName(nameOf(entry))}`);
  };
  return withHost(
    state,
    (host) => defineSqlFunction(command, { name, settings }, rootContext({ ...host, useTemporary })),
    useRelation,
  );
}

export async function createFunction(
  command: Creation | CommandOf<'CreateExternalFunction'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { routines, catalog } = invocation.state;
  const parts = await resolveName(command.name, invocation);
  if (command.temporary) {
    const name = temporaryName(parts);
    if (!command.replace && routines.functions.find(name)) throw alreadyExists([name]);
    routines.functions.set(
      name,
      await (command.kind === 'CreateSqlFunction'
        ? define(command, [name], invocation)
        : loadModuleFunction(name, moduleFunctionOf(command))),
    );
    return commandResult();
  }
  const name = catalog.tableName(parts);
  const routine =
    command.kind === 'CreateSqlFunction'
      ? await define(command, fullName(name), invocation)
      : moduleFunctionOf(command);
  if ('module' in routine) await loadModuleFunction(name.name, routine);
  catalog.alterFunction(name, (old) => {
    if (!old || command.replace) return routine;
    if (command.ifNotExists) return old;
    throw alreadyExists(fullName(name));
  });
  return commandResult();
}

export async function dropFunction(
  { name, temporary, ifExists }: CommandOf<'DropFunction'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { routines, catalog } = invocation.state;
  const parts = await resolveName(name, invocation);
  if (temporary && routines.functions.drop(temporaryName(parts))) return commandResult();
  if (!temporary && catalog.findFunction(catalog.tableName(parts))) {
    catalog.alterFunction(catalog.tableName(parts), () => undefined);
    return commandResult();
  }
  if (parts.length === 1 && builtInNames().includes(parts[0].toLowerCase()))
    throw new SparkError('FORBIDDEN_OPERATION', `${quoteName(parts)} is built in, so it cannot be dropped.`);
  if (ifExists) return commandResult();
  if (parts.length === 1 && routines.functions.find(parts[0])) {
    const reason = `${quoteName(parts)} is temporary. Use DROP TEMPORARY FUNCTION.`;
    throw new SparkError('EXPECT_PERSISTENT_FUNCTION_NOT_TEMP', reason);
  }
  throw new SparkError('ROUTINE_NOT_FOUND', `There is no function ${quoteName(parts)} to drop.`);
}

export async function showFunctions(
  { scope, database: written, pattern }: CommandOf<'ShowFunctions'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { routines, catalog } = invocation.state;
  const matches = patternMatcher(pattern);
  const { name: database, functions = [] } = catalog.getDatabase(await resolveDatabase(written, invocation));
  const stored = functions
    .filter(({ name }) => matches(name))
    .map(({ name }) => fullName({ database, name }).join('.'));
  const system = scope === 'user' ? [] : builtInNames().filter(matches);
  const user = scope === 'system' ? [] : [...routines.functions.names().filter(matches), ...stored];
  return commandResult(
    { function: STRING },
    [...new Set([...system, ...user])].sort().map((name) => [name]),
  );
}
