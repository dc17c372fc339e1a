import { isSqlFunction, type NamedSqlFunction, nameInSystem } from '../../catalog/routines.js';
import { notImplemented, type SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import { findFunction, functionNames } from '../../functions/registry.js';
import { isUnimplemented } from '../../functions/unimplemented.js';
import type { Context } from '../context.js';
import { unresolvedRoutine } from '../errors.js';

export type Routine = FunctionDefinition | NamedSqlFunction;

/** The function that a name stands for: one that the program registered, a built-in, a temporary or a stored one. */
export function findRoutine(parts: readonly string[], { host, database }: Context): Routine | undefined {
  const sessionName = nameInSystem('session', parts);
  const own = sessionName === undefined ? undefined : host.routines.functions.find(sessionName);
  const builtInName = nameInSystem('builtin', parts);
  const builtIn = builtInName === undefined ? undefined : findFunction(builtInName);
  if (!own) return builtIn ?? host.findStoredFunction(parts, database);
  if (builtIn && isSqlFunction(own)) return builtIn;
  host.useTemporary?.(`function ${quoteName(parts)}`);
  return isSqlFunction(own) ? { ...own, name: [parts[parts.length - 1].toLowerCase()] } : own;
}

/** NOT_IMPLEMENTED, if Spark has a built-in function of this name. */
export function unimplementedRoutine(parts: readonly string[]): SparkError | undefined {
  const name = nameInSystem('builtin', parts);
  return name !== undefined && isUnimplemented(name) ? notImplemented(`The function ${quoteName(name)}`) : undefined;
}

export function requireRoutine(parts: readonly string[], context: Context): Routine {
  const routine = findRoutine(parts, context);
  if (routine) return routine;
  const known = [...functionNames(), ...context.host.routines.functions.names()];
  throw unimplementedRoutine(parts) ?? unresolvedRoutine(parts, known);
}
