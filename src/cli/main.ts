// The entry points of the commands in bin/. Each takes the arguments after the command's name.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { defineHistory, defineSparkShell, defineSparkSql, defineSparkSubmit } from './commands.js';
import { exitWhenOutputCloses } from './output.js';

function packageVersion(): string {
  // This file runs only as dist/cli.cjs.
  const { version }: { version: string } = JSON.parse(readFileSync(join(__dirname, '..', 'package.json'), 'utf8'));
  return version;
}

function program(name: string): Command {
  exitWhenOutputCloses();
  return new Command(name)
    .version(`Firesteel ${packageVersion()}`, '--version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .showHelpAfterError('Add --help for the options.');
}

export async function runSparkSql(argv: readonly string[]): Promise<void> {
  await defineSparkSql(program('spark-sql')).parseAsync(argv, { from: 'user' });
}

export async function runSparkShell(argv: readonly string[]): Promise<void> {
  await defineSparkShell(program('spark-shell')).parseAsync(argv, { from: 'user' });
}

export async function runSparkSubmit(argv: readonly string[]): Promise<void> {
  await defineSparkSubmit(program('spark-submit')).parseAsync(argv, { from: 'user' });
}

export async function runFiresteel(argv: readonly string[]): Promise<void> {
  const firesteel = program('firesteel').description('Spark SQL for Node.js, with no JVM.').enablePositionalOptions();
  defineSparkSql(firesteel.command('sql'));
  defineSparkShell(firesteel.command('shell'));
  defineSparkSubmit(firesteel.command('submit'));
  defineHistory(firesteel.command('history'));
  await firesteel.parseAsync(argv, { from: 'user' });
}
