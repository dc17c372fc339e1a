import { createInterface } from 'node:readline';
import { type REPLEval, type REPLServer, start, writer } from 'node:repl';
import { PassThrough } from 'node:stream';
import { inspect } from 'node:util';
import * as functions from '../api/functions.js';
import { SparkSession } from '../api/spark-session.js';
import { Window } from '../api/window.js';
import { DRIVER_ONLY } from '../closure/shared.js';
import { REMOTE } from '../common/config/execution.js';
import { SparkError } from '../common/errors.js';
import type { LaunchFlags } from './launch/flags.js';
import { installModuleHooks } from './launch/modules.js';
import { prepareSessions } from './launch/prepare.js';
import { printNotice } from './output.js';
import { historyFile } from './terminal/history.js';

/** A DataFrame or an RDD holds the whole session, which nobody wants to see. */
function display(value: unknown, colors: boolean): string {
  if (value instanceof SparkError) return value.message;
  if (typeof value === 'object' && value !== null && DRIVER_ONLY in value) return `[${value[DRIVER_ONLY]}]`;
  return inspect(value, { ...writer.options, showProxy: false, colors });
}

/** Shows what a line's promise gives, so that `df.show()` needs no `await`. A DataFrame is no promise, and stays lazy. */
function awaitResults(shell: REPLServer): void {
  const evaluate = shell.eval;
  const awaiting: REPLEval = (code, context, file, done) =>
    evaluate.call(shell, code, context, file, (error, ...results: unknown[]) => {
      if (error || !(results[0] instanceof Promise)) return Reflect.apply(done, shell, [error, ...results]);
      // Node's own `await` holds back what is typed meanwhile, and stops at Ctrl-C.
      Object.defineProperty(context, '_promise', { value: results[0], configurable: true });
      evaluate.call(shell, 'await _promise\n', context, file, done);
    });
  Object.assign(shell, { eval: awaiting });
}

/** Node's REPL would start a piped line while the one before still awaits. A new prompt says that it is done. */
async function feedLines(shell: REPLServer, input: PassThrough): Promise<void> {
  for await (const line of createInterface({ input: process.stdin })) {
    const isOpen = await new Promise((resolve) => {
      shell.displayPrompt = () => resolve(true);
      shell.removeAllListeners('exit').on('exit', () => resolve(false));
      input.write(`${line}\n`);
    });
    if (!isOpen) break;
  }
  input.end();
  process.stdin.destroy();
}

export async function runShell(flags: LaunchFlags): Promise<void> {
  await prepareSessions(flags, { name: 'spark-shell', hasUi: true });
  const spark = SparkSession.builder().getOrCreate();
  await spark.uiWebUrl();
  installModuleHooks();
  const piped = process.stdin.isTTY ? undefined : new PassThrough();
  // A cluster runs no RDDs.
  const context = spark.conf.get(REMOTE.key) ? undefined : { sc: spark.sparkContext };
  if (!piped)
    printNotice(`spark, ${context ? 'sc, ' : ''}Window and the functions (also as F) are ready. Ctrl-D leaves.`);
  const shell: REPLServer = start({
    prompt: piped ? '' : 'spark> ',
    input: piped ?? process.stdin,
    output: process.stdout,
    terminal: !piped && process.stdout.isTTY,
    // Closures are read through the debugger, which knows only the main context.
    useGlobal: true,
    ignoreUndefined: true,
    breakEvalOnSigint: true,
    writer: (value) => display(value, shell.useColors),
  });
  const names = { ...functions, F: functions, functions, spark, ...context, SparkSession, Window };
  for (const [name, value] of Object.entries(names)) if (!(name in globalThis)) Reflect.set(globalThis, name, value);
  awaitResults(shell);
  if (piped) return feedLines(shell, piped);
  shell.on('SIGINT', () => spark.backend.interrupt());
  shell.on('exit', () => void spark.stop().finally(() => process.exit()));
  shell.setupHistory(historyFile('spark-shell') ?? '', () => undefined);
}
