import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { CommandOf, Invocation } from '../commands/invocation.js';
import { describeFunction } from './describe-function.js';
import { executeImmediate, type RunCommand } from './execute-immediate.js';
import { createFunction, dropFunction, showFunctions } from './functions.js';
import { declareVariables, dropVariable, setVariables } from './variables.js';

type RoutineCommand = CommandOf<
  | 'DeclareVariable'
  | 'SetVariables'
  | 'DropVariable'
  | 'ExecuteImmediate'
  | 'CreateSqlFunction'
  | 'CreateExternalFunction'
  | 'DropFunction'
  | 'ShowFunctions'
  | 'DescribeFunction'
>;

export function runRoutineCommand(
  command: RoutineCommand,
  invocation: Invocation,
  run: RunCommand,
): Promise<AnalyzedQuery> {
  switch (command.kind) {
    case 'DeclareVariable':
      return declareVariables(command, invocation);
    case 'SetVariables':
      return setVariables(command, invocation);
    case 'DropVariable':
      return dropVariable(command, invocation);
    case 'ExecuteImmediate':
      return executeImmediate(command, invocation, run);
    case 'CreateSqlFunction':
    case 'CreateExternalFunction':
      return createFunction(command, invocation);
    case 'DropFunction':
      return dropFunction(command, invocation);
    case 'ShowFunctions':
      return showFunctions(command, invocation);
    case 'DescribeFunction':
      return describeFunction(command, invocation);
  }
}
