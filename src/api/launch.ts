import type { Backend } from '../backend/backend.js';

/** What the command that started the process, such as spark-submit, adds to each session of the program. */
export const launch: {
  /** The program's own settings win over these. */
  settings: ReadonlyMap<string, string>;
  onSession?(backend: Backend): void;
} = { settings: new Map() };
