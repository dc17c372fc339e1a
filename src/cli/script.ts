import { createReadStream } from 'node:fs';
import { toSparkError } from '../common/errors.js';
import { type ScriptStatement, splitStatements } from '../parser/index.js';
import { CommandError } from './output.js';
import { decodeScript } from './script-text.js';
import { isExit, type StatementRunner } from './statement-runner.js';

export interface Script {
  /** What an error calls the script, if it is a file. */
  readonly path?: string;
  readonly pieces: AsyncIterable<string> | Iterable<string>;
}

export function inlineScript(text: string): Script {
  return { pieces: [text] };
}

export function pipedScript(): Script {
  return { pieces: decodeScript(process.stdin, 'standard input') };
}

export function fileScript(path: string): Script {
  async function* bytes(): AsyncIterable<Buffer> {
    try {
      yield* createReadStream(path);
    } catch (error) {
      throw new CommandError(`Cannot read ${path}: ${error instanceof Error ? error.message : error}`);
    }
  }
  return { path, pieces: decodeScript(bytes(), path) };
}

/** The failure of `statement`, with its line counted from the top of the script and not of the statement. */
function locate(thrown: unknown, statement: ScriptStatement, text: string, path: string | undefined): CommandError {
  let error = toSparkError(thrown);
  let position = statement.offset;
  // The span may be in another text: that of a view, or of the statement after its variables were substituted.
  if (error.span?.source.text === statement.text) {
    position += error.span.start;
    const lineEnds = text.slice(0, statement.offset).replace(/[^\n]/g, '');
    const [start, end] = [error.span.start + lineEnds.length, error.span.end + lineEnds.length];
    const span = { source: { text: lineEnds + statement.text }, start, end };
    error = error.with({ span });
  }
  const line = text.slice(0, position).split('\n').length;
  return new CommandError(path === undefined ? error.message : `${path}:${line}: ${error.message}`);
}

/**
 * Runs each statement as soon as its semicolon has arrived, so that a program can feed a pipe and wait for the answer.
 * Stops at the first failure.
 */
export async function runScript({ path, pieces }: Script, runner: StatementRunner): Promise<'exit' | 'end'> {
  let text = '';
  let done = 0;
  const runReady = async (isEnd: boolean): Promise<'exit' | 'end'> => {
    const start = done;
    const { statements, incomplete } = splitStatements(text.slice(start));
    for (const each of incomplete && !isEnd ? statements.slice(0, -1) : statements) {
      const statement = { text: each.text, offset: start + each.offset };
      if (isExit(statement.text)) return 'exit';
      await runner.run(statement.text).catch((error: unknown) => {
        throw locate(error, statement, text, path);
      });
      done = statement.offset + statement.text.length;
    }
    return 'end';
  };
  for await (const piece of pieces) {
    text += piece;
    if (piece.includes(';') && (await runReady(false)) === 'exit') return 'exit';
  }
  return runReady(true);
}
