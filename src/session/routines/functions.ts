import { nameParts } from '../../analyzer/expressions/names.js';
import { defineSqlFunction } from '../../analyzer/routines/define-function.js';
import { nameInSystem } from '../../catalog/routines.js';
import { KNOWN_SETTINGS } from '../../common/config/configuration.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { builtInNames } from '../../functions/documentation.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { STRING } from '../../types/data-type.js';
import type { CommandOf, Invocation } from '../commands/invocation.js';
import { commandResult } from '../commands/result.js';
import { withContext } from './evaluation.js';

function temporaryName(parts: readonly string[]): string {
  const name = nameInSystem('session', parts);
  if (name !== undefined) return name.toLowerCase();
  const reason = `A temporary function is in no database, so it cannot be named ${quoteName(parts)}.`;
  throw new SparkError('INVALID_TEMP_OBJ_QUALIFIER', reason);
}

export async function createFunction(
  command: CommandOf<'CreateSqlFunction'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { routines, configuration } = invocation.state;
  if (!command.temporary) throw notImplemented('A stored function');
  const name = temporaryName(await withContext(invocation, (context) => nameParts(command.name, context)));
  const settings = Object.fromEntries(Object.entries(configuration.current).filter(([key]) => KNOWN_SETTINGS.has(key)));
  const routine = await withContext(invocation, (context) =>
    defineSqlFunction(command, { name: [name], settings }, context),
  );
  if (!command.replace && routines.functions.find(name))
    throw new SparkError('ROUTINE_ALREADY_EXISTS', `The function ${quoteName(name)} exists. Use CREATE OR REPLACE.`);
  routines.functions.set(name, routine);
  return commandResult();
}

export async function dropFunction(
  { name, temporary, ifExists }: CommandOf<'DropFunction'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { functions } = invocation.state.routines;
  const parts = await withContext(invocation, (context) => nameParts(name, context));
  if (temporary && functions.drop(temporaryName(parts))) return commandResult();
  if (parts.length === 1 && builtInNames().includes(parts[0].toLowerCase()))
    throw new SparkError('FORBIDDEN_OPERATION', `${quoteName(parts)} is built in, so it cannot be dropped.`);
  if (parts.length === 1 && functions.find(parts[0])) {
    const reason = `${quoteName(parts)} is temporary. Use DROP TEMPORARY FUNCTION.`;
    throw new SparkError('EXPECT_PERSISTENT_FUNCTION_NOT_TEMP', reason);
  }
  if (ifExists) return commandResult();
  throw new SparkError('ROUTINE_NOT_FOUND', `There is no function ${quoteName(parts)} to drop.`);
}

function patternMatcher(pattern = '*'): (name: string) => boolean {
  const choices = pattern
    .trim()
    .split('|')
    .flatMap((choice) => {
      try {
        return new RegExp(`^(?:${choice.replaceAll('*', '.*')})$`, 'i');
      } catch {
        // Spark skips a choice that is not a regular expression.
        return [];
      }
    });
  return (name) => choices.some((choice) => choice.test(name));
}

export async function showFunctions(
  { scope, pattern }: CommandOf<'ShowFunctions'>,
  { state }: Invocation,
): Promise<AnalyzedQuery> {
  const names = [
    ...(scope === 'user' ? [] : builtInNames()),
    ...(scope === 'system' ? [] : state.routines.functions.names()),
  ];
  const shown = [...new Set(names)].filter(patternMatcher(pattern)).sort();
  return commandResult(
    { function: STRING },
    shown.map((name) => [name]),
  );
}
