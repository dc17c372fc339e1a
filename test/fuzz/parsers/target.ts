import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SparkError } from '../../../src/common/errors.js';
import { parseCases, TIME_ZONE } from '../../sql/case-file.mjs';
import type { Random } from '../random.js';

/** One damaged input, and the work of reading it. */
export interface Case {
  readonly input: unknown;
  run(): unknown;
}

/** Loads a parser's seeds, and gives what makes its cases. `folder` is for their files. */
export type Target = (folder: string) => (random: Random) => Case;

export const SETTINGS = { 'spark.sql.session.timeZone': TIME_ZONE };

export function filesIn(folder: string, extension: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => join(folder, name));
}

export const statementsIn = (file: string): string[] => parseCases(readFileSync(file, 'utf8')).map(({ sql }) => sql);

/** Readers give any failure the name of the file. These are ours to prevent, however they are worded. */
const NEVER = /allocation failed|Invalid (typed )?array (buffer )?length|Invalid string length|call stack/i;

/** What is wrong with a parser's failing in this way, if anything is. */
export function faultIn(thrown: unknown): string | undefined {
  const cause = thrown instanceof SparkError ? thrown.cause : thrown;
  const isClear = thrown instanceof SparkError && !thrown.errorClass.startsWith('INTERNAL_ERROR');
  const isHidden = cause instanceof Error && (cause.name === 'RuntimeError' || NEVER.test(cause.message));
  if (isClear && !isHidden) return undefined;
  const shown = cause ?? thrown;
  return shown instanceof Error ? shown.stack : String(shown);
}
