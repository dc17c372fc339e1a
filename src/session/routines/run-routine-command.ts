import { notImplemented } from '../../common/errors.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { Command } from '../../plan/unresolved/command.js';
import type { Invocation } from '../commands/invocation.js';

export async function runRoutineCommand(
  command: Command,
  _invocation: Invocation,
  _run: (command: Command, invocation: Invocation) => Promise<AnalyzedQuery>,
): Promise<AnalyzedQuery> {
  throw notImplemented(`The command ${command.kind.replace(/\B[A-Z]/g, ' $&').toUpperCase()}`);
}
