import type { SparkSession } from '../../api/spark-session.js';
import { toSparkError } from '../../common/errors.js';
import { splitStatements } from '../../parser/index.js';
import type { FormatName } from '../formats/format.js';
import { printFittedTable } from '../formats/table.js';
import { printNotice } from '../output.js';
import { isExit, type RunnerOptions, StatementRunner } from '../statement-runner.js';
import { complete } from './completion.js';
import { Editor, type EditorServices } from './editor.js';
import { HELP } from './help.js';
import { History, historyFile } from './history.js';
import { Keyboard } from './keyboard.js';
import { paletteFor } from './palette.js';

type Run = (text: string, signal: AbortSignal) => Promise<void>;

const isHelp = (text: string): boolean => /^(help|\?)$/i.test(text.trim());
const isComplete = (text: string): boolean => isExit(text) || isHelp(text) || !splitStatements(text).incomplete;

function tableRunner(spark: SparkSession, { showsTimes, echoes }: RunnerOptions): Run {
  return async (text, signal) => {
    if (echoes) printNotice(text);
    const started = performance.now();
    const frame = await spark.sql(text);
    const { fields } = await frame.schema();
    const summary = fields.length > 0 ? await printFittedTable({ frame, fields, signal }) : 'Done';
    const time = showsTimes ? ` in ${((performance.now() - started) / 1000).toFixed(3)} s` : '';
    printNotice(paletteFor(process.stderr).dim(summary + time));
  };
}

/** A failure or Ctrl-C drops the rest of the entry. */
async function runEntry(entry: string, run: Run, signal: AbortSignal): Promise<'exit' | 'done'> {
  try {
    for (const { text } of splitStatements(entry).statements) {
      signal.throwIfAborted();
      if (isExit(text)) return 'exit';
      if (isHelp(text)) printNotice(HELP);
      else await run(text, signal);
    }
  } catch (error) {
    printNotice(signal.aborted ? 'Cancelled.' : paletteFor(process.stderr).red(toSparkError(error).message));
  }
  return 'done';
}

/** Reads statements from the terminal until exit, quit or Ctrl-D. `format` is the one that was asked for, if any. */
export async function runRepl(spark: SparkSession, options: RunnerOptions, format?: FormatName): Promise<void> {
  const runner = new StatementRunner(spark, options);
  const drawsTables = process.stdout.isTTY && (format ?? 'table') === 'table';
  const run: Run = drawsTables ? tableRunner(spark, options) : (text, signal) => runner.run(text, signal);
  // With the results redirected to a file, the prompt must still reach the person.
  const screen = process.stdout.isTTY ? process.stdout : process.stderr;
  await spark.uiWebUrl();
  printNotice('Type help for help, and exit to leave.');
  const history = new History(historyFile('spark-sql'));
  const keyboard = new Keyboard(screen);
  const services: EditorServices = {
    keyboard,
    screen,
    history: history.entries,
    isComplete,
    complete: (draft) => complete(spark, draft),
  };
  try {
    for (;;) {
      const entry = await new Editor(`spark-sql (${await spark.catalog.currentDatabase()})> `, services).read();
      if (entry === undefined) return;
      history.add(entry);
      const running = new AbortController();
      keyboard.onInterrupt = () => {
        running.abort();
        // A command, such as INSERT, starts its jobs without the signal.
        spark.backend.interrupt();
      };
      if ((await runEntry(entry, run, running.signal)) === 'exit') return;
      keyboard.onInterrupt = undefined;
    }
  } finally {
    keyboard.close();
  }
}
