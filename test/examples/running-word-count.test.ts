import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { Conversation, scratchFolder } from '../cli/commands.js';
import { lineServer } from '../streaming/line-server.js';

test('the running word count goes on from where it was stopped', async () => {
  const [server, folder] = [await lineServer(), scratchFolder()];
  const script = resolve('examples/running-word-count/running-word-count.mjs');
  const program = (port: number) =>
    new Conversation(process.execPath, [script, '127.0.0.1', String(port), 'checkpoint'], folder);
  const first = program(server.port);
  await server.serve('tea 茶 tea\n');
  await first.say('', '(tea,2)\n(茶,1)\n');
  first.child.kill('SIGTERM');
  expect([await first.exitCode, first.errors]).toEqual([0, '']);
  const next = await lineServer();
  const second = program(next.port);
  await next.serve('cup 茶\n');
  await second.say('', '(cup,1)\n(tea,2)\n(茶,2)\n');
});
