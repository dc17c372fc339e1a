import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { type Conversation, workspace } from '../cli/commands.js';
import { atTerminal } from './services/terminal.js';

const { cwd, file } = workspace();
const [CTRL_C, CTRL_D, CTRL_R, BACKSPACE, UP, LEFT] = ['\x03', '\x04', '\x12', '\x7f', '\x1b[A', '\x1b[D'];
const ENDLESS = 'SELECT max(id % 7) FROM range(1000000000000)';
const GREEN = '\x1b[32m';

async function leave(talk: Conversation): Promise<void> {
  await talk.say(CTRL_D);
  expect(await talk.exitCode).toBe(0);
}

describe('spark-sql', () => {
  const PROMPT = 'spark-sql (default)> ';
  async function open(env?: NodeJS.ProcessEnv): Promise<Conversation> {
    const talk = atTerminal(['spark-sql'], cwd, env);
    await talk.say('', 'Web UI: http://localhost:', PROMPT);
    return talk;
  }

  test('an earlier line can be edited, and an error keeps the prompt', async () => {
    const talk = await open();
    await talk.say('SELECT 50\r', '   > ');
    await talk.say(`+ 2 AS answer;${UP}${LEFT}${BACKSPACE}4\r`, '│ answer │', '│    int │', '│     42 │', '1 row in');
    await talk.say('SELECT nope;\r', 'UNRESOLVED_COLUMN', PROMPT);
    await talk.say('help\r', 'SHOW TABLES', PROMPT);
    await talk.say('quit\r');
    expect(await talk.exitCode).toBe(0);
    expect(talk.transcript).toContain(`${GREEN}SELECT`);
  });

  test('Tab completes keywords, paths, tables, functions and columns', async () => {
    file('cities.json', '{"population":7,"postcode":"a"}');
    const talk = await open();
    await talk.say('crea\t temp view towns as sele\t * from json.`cit\t`;\r', 'Done', PROMPT);
    await talk.say(`select  from tow\t;${LEFT.repeat(12)}factori\t(po\t`, 'population  postcode');
    await talk.say('p\t)\r', '5040 │', PROMPT);
    await leave(talk);
  });

  test('Ctrl-C discards what was typed, or cancels a query or a command, and the next query runs', async () => {
    const talk = await open();
    await talk.say("SELECT 'open\r", '   > ');
    await talk.say(`junk${CTRL_C}`, '^C', PROMPT);
    for (const statement of [ENDLESS, `INSERT OVERWRITE DIRECTORY 'out' USING json ${ENDLESS}`]) {
      await talk.say(`${statement};\r`, '░', ' tasks, ');
      await talk.say(CTRL_C, 'Cancelled.', PROMPT);
    }
    await talk.say('SELECT 6 * 7;\r', '42 │', PROMPT);
    await leave(talk);
  });

  test('a result is fitted to the window, and a paste waits for Enter', async () => {
    const talk = await open({ NO_COLOR: '1' });
    await talk.say("\x1b[200~SELECT id,\r\trepeat('中', 99) s FROM range(50);\r\x1b[201~", 'range(50);');
    await talk.say('\r', `│     39 │ ${'中'.repeat(33)}… │`, '50 rows (first 40 shown', PROMPT);
    await leave(talk);
    expect(talk.transcript).not.toContain(GREEN);
  });

  test('the history outlasts the run, except for secrets', async () => {
    const first = await open();
    await first.say('SELECT 11\r* 11;\rSET my.password=hunter2;\rSELECT 5;\r', '121 │', 'redacted', '5 │', PROMPT);
    await leave(first);
    const second = await open();
    await second.say(`* 11${CTRL_R}\r`, '121 │', PROMPT);
    await leave(second);
    expect(readFileSync(join(cwd, 'firesteel/spark-sql-history'), 'utf8')).not.toContain('hunter2');
  });
});

test('spark-shell edits, completes, awaits, ships closures, and survives an error and Ctrl-C', async () => {
  const PROMPT = 'spark> ';
  const talk = atTerminal(['spark-shell', '--conf', 'firesteel.scheduler.inline=false'], cwd);
  await talk.say('', 'Web UI: http://localhost:', PROMPT);
  await talk.say(`const factor = await spark.range(4${BACKSPACE}21).count()\r`, '\n', PROMPT);
  await talk.say('function scale(n) { return n * factor }\r', PROMPT);
  await talk.say('sc.paralleli\t', 'parallelize');
  await talk.say(
    "([2]).map((n) => [scale(n), require('worker_threads').isMainThread]).first()\r",
    '[ 42, false ]',
    PROMPT,
  );
  await talk.say("spark.range(9).select(max('id')).show()\r", '|      8|', PROMPT);
  await talk.say("await spark.sql('SELECT nope')\r", 'UNRESOLVED_COLUMN', PROMPT);
  await talk.say(`spark.sql('${ENDLESS}').collect()\r`, ' tasks, ');
  await talk.say(CTRL_C, 'interrupted', PROMPT);
  await talk.say('await spark.range(1000 + 234).count()\r', '1234\r\n', PROMPT);
  await leave(talk);
});
