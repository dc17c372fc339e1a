import { createInterface } from 'node:readline';
import { splitStatements } from '../parser/index.js';
import { printNotice, reportFailure } from './output.js';
import { isExit, type StatementRunner } from './statement-runner.js';

const HISTORY_SIZE = 1000;

/** Reads statements from the terminal until exit, quit or Ctrl-D. A failure is reported, and the prompt returns. */
export async function runRepl(runner: StatementRunner): Promise<void> {
  let prompt = `spark-sql (${await runner.currentDatabase()})`;
  /** The lines of a statement that has no semicolon yet. */
  let pending = '';
  let running: AbortController | undefined;
  let isOpen = true;

  // With the results redirected to a file, the prompt must still reach the person.
  const output = process.stdout.isTTY ? process.stdout : process.stderr;
  const terminal = createInterface({ input: process.stdin, output, historySize: HISTORY_SIZE });
  const showPrompt = (): void => {
    terminal.setPrompt(`${pending === '' ? prompt : ' '.repeat(prompt.length)}> `);
    if (isOpen) terminal.prompt();
  };
  const interrupt = (): void => {
    pending = '';
    if (running) {
      running.abort();
      return;
    }
    terminal.write(null, { ctrl: true, name: 'e' });
    terminal.write(null, { ctrl: true, name: 'u' });
    output.write('^C\n');
    showPrompt();
  };
  terminal.on('SIGINT', interrupt).on('close', () => {
    isOpen = false;
  });

  /** False if the statement was cancelled, which also drops the others on its line. */
  const run = async (text: string): Promise<boolean> => {
    running = new AbortController();
    const { signal } = running;
    try {
      await runner.run(text, signal);
      prompt = `spark-sql (${await runner.currentDatabase()})`;
    } catch (error) {
      if (signal.aborted) printNotice('Cancelled.');
      else reportFailure(error);
    }
    running = undefined;
    return !signal.aborted;
  };

  showPrompt();
  try {
    for await (const line of terminal) {
      if (pending === '' && isExit(line)) return;
      const text = `${pending}${line}\n`;
      const { statements, incomplete } = splitStatements(text);
      pending = incomplete ? text.slice(statements[statements.length - 1].offset) : '';
      for (const statement of incomplete ? statements.slice(0, -1) : statements) {
        if (isExit(statement.text)) return;
        if (!(await run(statement.text))) break;
      }
      showPrompt();
    }
    output.write('\n');
  } finally {
    terminal.close();
  }
}
