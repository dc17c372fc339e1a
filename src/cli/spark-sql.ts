import { SparkSession } from '../api/spark-session.js';
import { quoteName } from '../common/identifiers.js';
import { type FormatName, loadFormat } from './formats/format.js';
import type { Assignment, LaunchFlags } from './launch/flags.js';
import { prepareSessions } from './launch/prepare.js';
import { fileScript, inlineScript, pipedScript, runScript, type Script } from './script.js';
import { StatementRunner } from './statement-runner.js';

interface SqlFlags extends LaunchFlags {
  readonly e?: string;
  readonly f?: string;
  readonly i?: readonly string[];
  readonly define?: readonly Assignment[];
  readonly hivevar?: readonly Assignment[];
  readonly hiveconf?: readonly Assignment[];
  readonly database?: string;
  readonly format?: FormatName;
  readonly escapeFormulas?: boolean;
  readonly silent?: boolean;
  readonly verbose?: boolean;
}

/** Undefined when a person is at the keyboard. */
function mainScript({ e, f }: SqlFlags): Script | undefined {
  if (e !== undefined) return inlineScript(e);
  if (f !== undefined) return fileScript(f);
  return process.stdin.isTTY ? undefined : pipedScript();
}

export async function runSql(flags: SqlFlags): Promise<void> {
  const { hiveconf = [], hivevar = [], define = [], conf = [], verbose: echoes } = flags;
  const script = mainScript(flags);
  await prepareSessions(
    { ...flags, conf: [...hiveconf, ...hivevar, ...define, ...conf] },
    { name: 'spark-sql', hasUi: !script },
  );
  const spark = SparkSession.builder().getOrCreate();
  const format = await loadFormat(flags.format ?? 'spark', flags.escapeFormulas);
  if (flags.database !== undefined) await spark.sql(`USE ${quoteName(flags.database)}`);
  for (const path of flags.i ?? []) {
    if ((await runScript(fileScript(path), new StatementRunner(spark, { format, echoes }))) === 'exit') return;
  }
  const options = { format, echoes, showsTimes: !flags.silent };
  if (script) {
    await runScript(script, new StatementRunner(spark, options));
    return;
  }
  const { runRepl } = await import('./terminal/repl.js');
  await runRepl(spark, options, flags.format);
}
