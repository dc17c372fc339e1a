// The flags that spark-sql, spark-shell and spark-submit share, and the settings that they come to.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DRIVER_MEMORY, MASTER, REMOTE } from '../../common/config/execution.js';
import { warn } from '../../common/warn.js';
import { printNotice } from '../output.js';
import { fileScript } from '../script.js';
import { parseProperties } from './properties.js';

export type Assignment = readonly [key: string, value: string];

export interface LaunchFlags {
  readonly conf?: readonly Assignment[];
  readonly master?: string;
  readonly remote?: string;
  readonly name?: string;
  readonly driverMemory?: string;
  readonly propertiesFile?: string;
  readonly loadSparkDefaults?: boolean;
}

/** Existing scripts pass these, and they mean nothing without a JVM or a cluster manager. */
const JVM_FLAGS = `archives class deploy-mode driver-class-path driver-cores driver-java-options driver-library-path
  exclude-packages executor-cores executor-memory files jars keytab num-executors packages principal proxy-user py-files
  queue repositories total-executor-cores`
  .split(/\s+/)
  .map((name) => `--${name} <value>`)
  .concat('--supervise');

export function addAssignment(text: string, earlier: readonly Assignment[] = []): Assignment[] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as key=value.');
  return [...earlier, [text.slice(0, equals), text.slice(equals + 1)]];
}

export function withSettingFlags(command: Command): Command {
  return command
    .option('-c, --conf <key=value>', 'set a setting (repeatable)', addAssignment)
    .option('--properties-file <file>', 'read settings from this file, in place of spark-defaults.conf')
    .option('--load-spark-defaults', 'read spark-defaults.conf even with --properties-file');
}

export function withLaunchFlags(command: Command): Command {
  for (const option of JVM_FLAGS.map((flag) => new Option(flag).hideHelp())) {
    command.addOption(option).on(`option:${option.name()}`, () => {
      printNotice(`Ignoring ${option.long}: Firesteel has no JVM and no cluster manager.`);
    });
  }
  return withSettingFlags(command)
    .option('--master <url>', 'local, local[N] or local[*]')
    .option('--remote <url>', 'run on a Spark cluster, through Spark Connect: sc://host:port')
    .option('--name <name>', "the application's name")
    .option('--driver-memory <size>', 'the memory budget, such as 2g');
}

function defaultsFile(): string | undefined {
  const { SPARK_CONF_DIR, SPARK_HOME } = process.env;
  const folder = SPARK_CONF_DIR || (SPARK_HOME && join(SPARK_HOME, 'conf'));
  const path = folder && join(folder, 'spark-defaults.conf');
  return path && existsSync(path) ? path : undefined;
}

async function settingsIn(path: string | undefined): Promise<Assignment[]> {
  if (path === undefined) return [];
  let text = '';
  for await (const piece of fileScript(path).pieces) text += piece;
  return parseProperties(text).filter(([key]) => {
    const isSetting = /^(spark|firesteel)\./.test(key);
    if (!isSetting) warn(`Ignoring ${key} in ${path}: a setting starts with spark. or firesteel.`);
    return isSetting;
  });
}

/** Spark's precedence, lowest first: the command's `defaults`, the files, `--conf`, and the flags with a name. */
export async function launchSettings(
  flags: LaunchFlags,
  defaults: readonly Assignment[] = [],
): Promise<Map<string, string>> {
  const { propertiesFile, loadSparkDefaults, conf = [] } = flags;
  const named = {
    [MASTER.key]: flags.master,
    [REMOTE.key]: flags.remote,
    [DRIVER_MEMORY.key]: flags.driverMemory,
    'spark.app.name': flags.name,
  };
  return new Map([
    ...defaults,
    ...(await settingsIn(propertiesFile === undefined || loadSparkDefaults ? defaultsFile() : undefined)),
    ...(await settingsIn(propertiesFile)),
    ...conf,
    ...Object.entries(named).flatMap(([key, value]): Assignment[] => (value === undefined ? [] : [[key, value]])),
  ]);
}
