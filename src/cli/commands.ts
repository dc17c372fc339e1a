// The flags and the help of each command. What a command does is loaded only when it runs.
import { type Command, Option } from 'commander';
import { FORMAT_NAMES } from './formats/format.js';
import { addAssignment, withLaunchFlags, withSettingFlags } from './launch/flags.js';
import { reportFailure } from './output.js';

function fail(error: unknown): undefined {
  reportFailure(error);
  process.exitCode = 1;
  return undefined;
}

export function defineSparkSql(command: Command): Command {
  command
    .description('Run Spark SQL from the command line, a file, standard input or a prompt.')
    .addOption(new Option('-e <sql>', 'run these statements').conflicts('f'))
    .option('-f <file>', 'run the statements in a file')
    .option('-i <file>', 'run a file first (repeatable)', (path, earlier: string[] = []) => [...earlier, path])
    .addOption(new Option('--format <format>', 'how to print results').choices(FORMAT_NAMES))
    .option('--escape-formulas', 'in csv and tsv, keep a spreadsheet from running text as a formula')
    .option('-d, --define <key=value>', 'set a variable to substitute into statements (repeatable)', addAssignment)
    .option('--hivevar <key=value>', 'the same as --define', addAssignment)
    .option('--hiveconf <key=value>', 'the same as --conf', addAssignment)
    .option('--database <name>', 'the database to start in')
    .option('-S, --silent', 'do not print timings')
    .option('-v, --verbose', 'print each statement before its rows');
  return withLaunchFlags(command).action(async (flags) => (await import('./spark-sql.js')).runSql(flags).catch(fail));
}

export function defineSparkShell(command: Command): Command {
  return withLaunchFlags(command)
    .description("Open Node's prompt with a session ready.")
    .action(async (flags) => (await import('./spark-shell.js')).runShell(flags).catch(fail));
}

export function defineSparkSubmit(command: Command): Command {
  return withLaunchFlags(command)
    .description('Run a JavaScript or TypeScript program with these settings.')
    .option('-v, --verbose', 'print the settings')
    .argument('<program>', 'a .ts, .mts, .cts, .js, .mjs or .cjs file')
    .argument('[args...]', "the program's arguments")
    .passThroughOptions()
    .action(async (file, args, flags) => {
      const { prepareProgram } = await import('./spark-submit.js');
      const run = await prepareProgram(file, args, flags).catch(fail);
      // What the program throws is its own, and is reported as Node reports it.
      if (run) setImmediate(run);
    });
}

export function defineHistory(command: Command): Command {
  return withSettingFlags(command)
    .description('Serve the web UI of past applications, from their event logs.')
    .argument('[folder]', 'the folder of the logs (default: spark.eventLog.dir)')
    .option('--port <port>', 'the first port to try (default: 18080)')
    .action(async (folder, flags) => (await import('./history.js')).serveHistory(folder, flags).catch(fail));
}
