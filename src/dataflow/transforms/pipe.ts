import { once } from 'node:events';
import { SparkError } from '../../common/errors.js';
import { elementText } from '../element-text.js';
import type { Chunks } from '../transform.js';

export interface Command {
  /** The program and its arguments. No shell reads them. */
  readonly words: readonly string[];
  readonly env: Readonly<Record<string, string>>;
}

/** Runs the command once for the partition, with an element on each line of its input, and gives the lines of its output. */
export async function* pipe<T>(input: Chunks<T>, { words: [program, ...args], env }: Command): Chunks<string> {
  const { spawn } = await import('node:child_process');
  const child = spawn(program, args, { env: { ...process.env, ...env }, stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = once(child, 'close').then(
    ([code, signal]) => (code === 0 ? undefined : `ended with ${signal ?? `status ${code}`}`),
    (error: Error) => `did not start: ${error.message}`,
  );
  // A command such as `head` may stop reading, which is no failure.
  child.stdin.on('error', () => undefined);
  const feed = async (): Promise<void> => {
    for await (const chunk of input) {
      const text = chunk.map((element) => `${elementText(element)}\n`).join('');
      if (await new Promise((resolve) => child.stdin.write(text, resolve))) return;
    }
  };
  const fed = feed().finally(() => child.stdin.end());
  fed.catch(() => child.kill());
  try {
    let partial = '';
    for await (const text of child.stdout.setEncoding('utf8')) {
      const lines = `${partial}${text}`.split(/\r?\n/);
      partial = lines.pop() ?? '';
      yield lines;
    }
    if (partial) yield [partial];
    await fed;
    const failure = await ended;
    if (failure) throw new SparkError('FAILED_EXECUTE_UDF', `The command ${program} ${failure}`);
  } finally {
    child.kill();
  }
}
