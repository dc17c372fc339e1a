import { once } from 'node:events';
import { toSparkError } from '../common/errors.js';

/** A failure of the command itself, or one that already says where in a script it happened. */
export class CommandError extends Error {}

/** A reader such as `head` may close the pipe once it has seen enough, which is no failure. */
export function exitWhenOutputCloses(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit(0);
    reportFailure(new CommandError(`Cannot write the output: ${error.message}`));
    process.exit(1);
  });
  process.stderr.on('error', () => {
    // With stderr gone there is nowhere to say so, and the statements should still run.
  });
}

/** Waits for a slow reader, so that a large result never piles up in memory. */
export async function printLines(lines: readonly string[]): Promise<void> {
  if (lines.length > 0 && !process.stdout.write(`${lines.join('\n')}\n`)) await once(process.stdout, 'drain');
}

/** Says something to the person, apart from the results. */
export function printNotice(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function reportFailure(error: unknown): void {
  printNotice((error instanceof CommandError ? error : toSparkError(error)).message);
}
