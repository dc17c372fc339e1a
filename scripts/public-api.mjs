// All that users may rely on, as the lines of test/public-api.txt.
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import * as commands from '../src/cli/commands.js';
import { KNOWN_SETTINGS } from '../src/common/config/configuration.js';
import * as library from '../src/index.js';
import { PAGES } from '../src/ui/pages/site.js';
import { publicTypes } from './public-types.mjs';

export const SNAPSHOT = new URL('../test/public-api.txt', import.meta.url);

const COMMANDS = {
  'spark-sql': commands.defineSparkSql,
  'spark-shell': commands.defineSparkShell,
  'spark-submit': commands.defineSparkSubmit,
  'firesteel history': commands.defineHistory,
};

function commandLines(name, { options, registeredArguments }) {
  return [
    ...options.flatMap(({ flags, argChoices }) => argChoices?.map((choice) => `${flags} ${choice}`) ?? flags),
    ...registeredArguments.map((each, index) => `argument ${index + 1}: ${each.name()}${each.required ? '' : '?'}`),
  ].map((line) => `command: ${name} ${line}`);
}

export function publicApi() {
  const { bin, exports } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  return [
    ...publicTypes(),
    ...Object.keys(library).map((name) => `value: ${name}`),
    ...Object.keys(exports).map((path) => `entry: ${path}`),
    ...Object.keys(bin).map((name) => `command: ${name}`),
    ...Object.entries(COMMANDS).flatMap(([name, define]) => commandLines(name, define(new Command()))),
    ...[...KNOWN_SETTINGS].map(([key, { defaultText }]) => `setting: ${key} = '${defaultText}'`),
    ...PAGES.map(({ path }) => `page: /${path}`),
  ];
}

export const promisedApi = () => readFileSync(SNAPSHOT, 'utf8').split('\n').filter(Boolean);
