import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { binary, Conversation, scratchFolder } from './commands.js';

const cwd = scratchFolder();
const PROMPT = 'spark-sql (default)> ';
const CTRL_C = '\x03';
const CTRL_D = '\x04';

// The `script` of util-linux supplies the terminal. BSD's takes other options.
const withTerminal = test.runIf(spawnSync('script', ['--version']).status === 0);

async function openRepl(): Promise<Conversation> {
  const command = `'${process.execPath}' '${binary('spark-sql')}'`;
  const talk = new Conversation('script', ['--quiet', '--return', '--command', command, '/dev/null'], cwd);
  await talk.say('', PROMPT);
  return talk;
}

withTerminal('a statement spans lines, and an error keeps the prompt', async () => {
  const talk = await openRepl();
  await talk.say('SELECT 40\r', '   > ');
  await talk.say('+ 2;\r', '42', PROMPT);
  await talk.say('SELECT nope;\r', 'UNRESOLVED_COLUMN', PROMPT);
  await talk.say('quit\r');
  expect(await talk.exitCode).toBe(0);
});

withTerminal('Ctrl-C discards what was typed, or cancels the query', async () => {
  const talk = await openRepl();
  await talk.say("SELECT 'open\r", '   > ');
  await talk.say(`junk${CTRL_C}`, '^C', PROMPT);
  await talk.say('SELECT 6 * 7; SELECT max(id % 7) FROM range(1000000000000);\r', '42', 'Time taken');
  await talk.say(CTRL_C, 'Cancelled.', PROMPT);
  await talk.say(CTRL_D);
  expect(await talk.exitCode).toBe(0);
});
