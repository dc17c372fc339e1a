import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { type Command, isCommand } from '../../plan/unresolved/command.js';
import { STRING } from '../../types/data-type.js';
import { analyzeQuery } from '../analysis.js';
import { explain } from '../explain.js';
import { runRoutineCommand } from '../routines/run-routine-command.js';
import type { CommandOf, Invocation } from './invocation.js';
import { commandResult } from './result.js';
import { runCatalogCommand } from './run-catalog-command.js';
import { listSettings, reset, set, setTimeZone } from './set.js';

async function explainStatement(
  { statement, mode }: CommandOf<'Explain'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { state, parameters } = invocation;
  if (isCommand(statement)) {
    // A command runs as it is written, so only the query that feeds one has a plan.
    const input = 'query' in statement ? statement.query : undefined;
    if (!input) return commandResult({ plan: STRING }, [[`== Physical Plan ==\nExecute ${statement.kind}\n`]]);
    return explainStatement({ kind: 'Explain', statement: 'tree' in input ? input.tree : input, mode }, invocation);
  }
  const query = await analyzeQuery(state, statement, parameters);
  return commandResult({ plan: STRING }, [[await explain(statement, query, mode, state, invocation)]]);
}

/** Carries a command out, and gives the rows that it shows. */
export async function runCommand(command: Command, invocation: Invocation): Promise<AnalyzedQuery> {
  switch (command.kind) {
    case 'Set':
      return set(command, invocation);
    case 'ListSettings':
      return listSettings(invocation);
    case 'Reset':
      return reset(command, invocation);
    case 'SetTimeZone':
      return setTimeZone(command, invocation);
    case 'Explain':
      return explainStatement(command, invocation);
    case 'DeclareVariable':
    case 'SetVariables':
    case 'DropVariable':
    case 'ExecuteImmediate':
    case 'CreateSqlFunction':
    case 'CreateExternalFunction':
    case 'DropFunction':
    case 'ShowFunctions':
    case 'DescribeFunction':
      return runRoutineCommand(command, invocation, runCommand);
    default:
      return runCatalogCommand(command, invocation);
  }
}
