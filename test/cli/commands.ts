import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, onTestFinished } from 'vitest';

export function binary(name: string): string {
  return fileURLToPath(new URL(`../../bin/${name}.cjs`, import.meta.url));
}

/** A working folder for the tests of one file, since spark-sql keeps its warehouse there. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A running command that a test types into. */
export class Conversation {
  readonly child: ChildProcessWithoutNullStreams;
  readonly exitCode: Promise<number>;
  errors = '';
  private unread = '';

  constructor(command: string, args: string[], cwd: string) {
    this.child = spawn(command, args, { cwd, env: { ...process.env, TERM: 'xterm' } });
    this.exitCode = once(this.child, 'close').then(([code]) => code);
    this.child.stdout.on('data', (bytes) => {
      this.unread += bytes;
    });
    this.child.stderr.on('data', (bytes) => {
      this.errors += bytes;
    });
    onTestFinished(() => void this.child.kill());
  }

  /** Types `input`, and waits for each of `replies` in turn. */
  async say(input: string, ...replies: string[]): Promise<void> {
    this.child.stdin.write(input);
    for (const reply of replies) {
      while (!this.unread.includes(reply)) await once(this.child.stdout, 'data');
      this.unread = this.unread.slice(this.unread.indexOf(reply) + reply.length);
    }
  }
}
