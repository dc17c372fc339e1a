import type { Parameters } from '../../analyzer/analyze.js';
import type { Command } from '../../plan/unresolved/command.js';
import type { JobRequest } from '../engine.js';
import type { SessionState } from '../session-state.js';

export type CommandOf<K extends Command['kind']> = Extract<Command, { kind: K }>;

/** What a command runs with. */
export interface Invocation extends JobRequest {
  readonly state: SessionState;
  readonly parameters: Parameters;
}
