// A commit is many renames. Their list is written first, so that whoever next comes to the folder can undo a commit
// whose process was killed half way.
import {
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { SparkError } from '../common/errors.js';

export type Move = readonly [from: string, to: string];

interface Journal {
  readonly version: number;
  readonly host: string;
  readonly pid: number;
  /** Relative to the target. */
  readonly moves: readonly Move[];
}

const VERSION = 1;
const JOURNAL = '.commit.json';
/** Renames are quick, so a live writer is waited for. */
const PATIENCE_MS = 10_000;
const POLL_MS = 10;

export const isStagingName = (name: string): boolean => name.startsWith('.staging-');

/** Undoes those of `moves` that were made. */
function undo(moves: readonly Move[]): void {
  for (const [from, to] of moves.toReversed()) {
    if (!existsSync(to)) continue;
    // A replaced partition's folder has been made again for the new files, which have now left it.
    rmSync(from, { recursive: true, force: true });
    renameSync(to, from);
  }
}

/** Makes `moves` in order. If one fails, or the process dies, they are undone. */
export function journaled(staging: string, moves: readonly Move[], makeMove: (move: Move) => void): void {
  const [target, path] = [dirname(staging), join(staging, JOURNAL)];
  const relativeMoves = moves.map(([from, to]): Move => [relative(target, from), relative(target, to)]);
  const journal: Journal = { version: VERSION, host: hostname(), pid: process.pid, moves: relativeMoves };
  writeFileSync(`${path}.draft`, JSON.stringify(journal));
  renameSync(`${path}.draft`, path);
  let made = 0;
  try {
    for (; made < moves.length; made++) makeMove(moves[made]);
  } catch (error) {
    undo(moves.slice(0, made));
    rmSync(path);
    throw error;
  }
  rmSync(path);
}

function isRunning({ host, pid }: Journal): boolean {
  if (host !== hostname()) return true;
  try {
    // This process's own commits are synchronous, so one with its id is from before a restart.
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return Reflect.get(Object(error), 'code') === 'EPERM';
  }
}

/** The journal came with the data, so it may move nothing but what is in the target. */
function isInside(target: string, path: string): boolean {
  const folder = dirname(path);
  return existsSync(folder)
    ? `${realpathSync(folder)}${sep}`.startsWith(realpathSync(target) + sep)
    : isInside(target, folder);
}

function readJournal(path: string): Journal | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    if (existsSync(path)) throw error;
    return undefined;
  }
}

function settle(target: string, staging: string): void {
  const path = join(staging, JOURNAL);
  const deadline = performance.now() + PATIENCE_MS;
  let journal = readJournal(path);
  for (; journal && isRunning(journal) && performance.now() < deadline; journal = readJournal(path))
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  if (!journal) return;
  const moves = journal.moves.map(([from, to]): Move => [join(target, from), join(target, to)]);
  if (journal.version !== VERSION || isRunning(journal) || !moves.flat().every((each) => isInside(target, each))) {
    const advice = `If that process has ended, undo the renames that ${path} lists, and remove it.`;
    throw new SparkError(
      'INVALID_OPERATION',
      `A write to ${target} is half committed by process ${journal.pid} on ${journal.host}. ${advice}`,
    );
  }
  undo(moves);
  rmSync(staging, { recursive: true, force: true });
}

/** Makes sure that `target`, if it is a folder, is not in the middle of a commit. */
export function settleCommits(target: string): void {
  if (!statSync(target, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const name of readdirSync(target)) if (isStagingName(name)) settle(target, join(target, name));
}
