import { type Command, InvalidArgumentError, Option } from 'commander';
import { SparkSession } from '../api/spark-session.js';
import { quoteName } from '../common/identifiers.js';
import { reportFailure } from './output.js';
import { runRepl } from './repl.js';
import { fileScript, inlineScript, pipedScript, runScript, type Script } from './script.js';
import { StatementRunner } from './statement-runner.js';

type Assignment = readonly [key: string, value: string];

interface Options {
  readonly e?: string;
  readonly f?: string;
  readonly i?: readonly string[];
  readonly conf?: readonly Assignment[];
  readonly define?: readonly Assignment[];
  readonly hivevar?: readonly Assignment[];
  readonly hiveconf?: readonly Assignment[];
  readonly master?: string;
  readonly name?: string;
  readonly driverMemory?: string;
  readonly database?: string;
  readonly silent?: boolean;
}

function addAssignment(text: string, earlier: readonly Assignment[] = []): Assignment[] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as key=value.');
  return [...earlier, [text.slice(0, equals), text.slice(equals + 1)]];
}

function openSession(options: Options): SparkSession {
  const { hiveconf = [], hivevar = [], define = [], conf = [] } = options;
  let builder = SparkSession.builder().appName('spark-sql').enableHiveSupport();
  for (const [key, value] of [...hiveconf, ...hivevar, ...define, ...conf]) builder = builder.config(key, value);
  if (options.driverMemory !== undefined) builder = builder.config('spark.driver.memory', options.driverMemory);
  if (options.master !== undefined) builder = builder.master(options.master);
  if (options.name !== undefined) builder = builder.appName(options.name);
  return builder.getOrCreate();
}

/** Undefined when a person is at the keyboard. */
function mainScript({ e, f }: Options): Script | undefined {
  if (e !== undefined) return inlineScript(e);
  if (f !== undefined) return fileScript(f);
  return process.stdin.isTTY ? undefined : pipedScript();
}

async function run(options: Options): Promise<void> {
  const spark = openSession(options);
  const runner = new StatementRunner(spark, { showsTimes: !options.silent });
  if (options.database !== undefined) await spark.sql(`USE ${quoteName(options.database)}`);
  for (const path of options.i ?? []) {
    if ((await runScript(fileScript(path), new StatementRunner(spark, { showsTimes: false }))) === 'exit') return;
  }
  const script = mainScript(options);
  await (script ? runScript(script, runner) : runRepl(runner));
}

/** Gives `command` the options and the action of spark-sql. */
export function defineSparkSql(command: Command): Command {
  return command
    .description('Run Spark SQL from the command line, a file, standard input or a prompt.')
    .addOption(new Option('-e <sql>', 'run these statements').conflicts('f'))
    .option('-f <file>', 'run the statements in a file')
    .option('-i <file>', 'run a file first (repeatable)', (path, earlier: string[] = []) => [...earlier, path])
    .option('-c, --conf <key=value>', 'set a setting (repeatable)', addAssignment)
    .option('-d, --define <key=value>', 'set a variable to substitute into statements (repeatable)', addAssignment)
    .option('--hivevar <key=value>', 'the same as --define', addAssignment)
    .option('--hiveconf <key=value>', 'the same as --conf', addAssignment)
    .option('--master <url>', 'local, local[N] or local[*]')
    .option('--name <name>', "the application's name")
    .option('--driver-memory <size>', 'the memory budget, such as 2g')
    .option('--database <name>', 'the database to start in')
    .option('-S, --silent', 'do not print timings')
    .action((options: Options) =>
      run(options).catch((error: unknown) => {
        reportFailure(error);
        process.exitCode = 1;
      }),
    );
}
