// Files are written in a hidden folder inside their target, and appear by rename.

import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SparkError } from '../common/errors.js';
import { journaled, type Move, settleCommits } from './commit-journal.js';

/** Runs `action`, and gives a failure of the file system the name of what was being written. */
export function writingTo<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof SparkError || !(cause instanceof Error && 'syscall' in cause)) throw cause;
    throw new SparkError('TASK_WRITE_FAILED', `Cannot write to ${path}: ${cause.message}.`, {
      parameters: { path },
      cause,
    });
  }
}

export interface Staging {
  readonly target: string;
  readonly folder: string;
  /** Whether the target was made for this write, and so should not outlive its failure. */
  readonly ownsTarget: boolean;
}

export function createStaging(target: string, id: string): Staging {
  const staging = { target, folder: join(target, `.staging-${id}`), ownsTarget: !existsSync(target) };
  writingTo(target, () => {
    settleCommits(target);
    mkdirSync(staging.folder, { recursive: true });
  });
  return staging;
}

export function discardStaging({ target, folder, ownsTarget }: Staging): void {
  rmSync(folder, { recursive: true, force: true });
  try {
    if (ownsTarget) rmdirSync(target);
  } catch {
    // Another write has put something there.
  }
}

/**
 * Moves the paths `replaced` away, and each staged file to the place that `added` has for it. Nothing is deleted before
 * all of that has succeeded, and a failure moves everything back.
 */
export function publish(
  { target, folder }: Staging,
  added: ReadonlyMap<string, string>,
  replaced: readonly string[],
): void {
  const moves = [
    ...replaced.map((path, index): Move => [path, join(folder, `.replaced-${index}`)]),
    ...Array.from(added, ([staged, place]): Move => [join(folder, staged), place]),
  ];
  writingTo(target, () => {
    journaled(folder, moves, ([from, to]) => {
      mkdirSync(dirname(to), { recursive: true });
      renameSync(from, to);
    });
    rmSync(folder, { recursive: true, force: true });
  });
}

/** Returns once the file's bytes are on the disk. */
export function syncFile(path: string): void {
  const descriptor = openSync(path, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
