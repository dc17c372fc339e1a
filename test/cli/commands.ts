import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { afterAll, onTestFailed, onTestFinished } from 'vitest';

export function binary(name: string): string {
  return fileURLToPath(new URL(`../../bin/${name}.cjs`, import.meta.url));
}

/** A working folder for the tests of one file, since spark-sql keeps its warehouse there. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Keeps the commands away from the history and the Spark settings of whoever runs the tests. */
export function environment(cwd: string, added: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const unset = { SPARK_HOME: '', SPARK_CONF_DIR: '', CI: undefined, NO_COLOR: undefined, FORCE_COLOR: undefined };
  return { ...process.env, ...unset, TERM: 'xterm', XDG_STATE_HOME: cwd, ...added };
}

/** Runs commands to their end, and writes their files, in a scratch folder. */
export function workspace() {
  const cwd = scratchFolder();
  return {
    cwd,
    run(command: string, args: string[], input: string | Buffer = '', env: NodeJS.ProcessEnv = {}) {
      const options = { cwd, input, env: environment(cwd, env), encoding: 'utf8' } as const;
      const { stdout, stderr, status } = spawnSync(process.execPath, [binary(command), ...args], options);
      return { stdout, stderr, status };
    },
    file(name: string, content: string | Buffer): string {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
      return name;
    },
  };
}

/** A running command that a test types into. */
export class Conversation {
  readonly child: ChildProcessWithoutNullStreams;
  readonly exitCode: Promise<number>;
  errors = '';
  /** All of its standard output. */
  transcript = '';
  private unread = '';

  constructor(command: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}) {
    this.child = spawn(command, args, { cwd, env: environment(cwd, env) });
    this.exitCode = once(this.child, 'close').then(([code]) => code);
    this.child.stdout.setEncoding('utf8').on('data', (text) => {
      this.transcript += text;
      this.unread = stripVTControlCharacters(this.unread + text);
    });
    this.child.stderr.on('data', (bytes) => {
      this.errors += bytes;
    });
    onTestFailed(() => console.error(`Not matched:\n${this.unread}\n${this.errors}`));
    onTestFinished(() => void this.child.kill());
  }

  /** Types `input`, and waits for each of `replies` in turn. They are matched without colours and cursor movements. */
  async say(input: string, ...replies: string[]): Promise<void> {
    this.child.stdin.write(input);
    for (const reply of replies) {
      while (!this.unread.includes(reply)) await once(this.child.stdout, 'data');
      this.unread = this.unread.slice(this.unread.indexOf(reply) + reply.length);
    }
  }
}
