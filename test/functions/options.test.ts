import { expect, onTestFinished, test, vi } from 'vitest';
import { testSession } from '../session.js';

const spark = testSession();

async function warningsOf(call) {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  await spark.sql(`SELECT ${call}`).collect();
  return write.mock.calls.map(([text]) => text);
}

test.each([
  ['from_json', "'{}', 'a DATE'"],
  ['to_json', 'struct(1)'],
  ['schema_of_json', "'{}'"],
  ['from_csv', "'', 'a DATE'"],
  ['to_csv', 'struct(1)'],
  ['schema_of_csv', "'1'"],
  ['from_xml', "'<a/>', 'a DATE'"],
])('%s warns once about an option that it does not know', async (name, args) => {
  expect(await warningsOf(`${name}(${args}, map('dateFromat', 'yyyy', 'mode', 'PERMISSIVE'))`)).toEqual([
    `Warning: The option dateFromat has no effect on ${name}. Did you mean \`dateFormat\`?\n`,
  ]);
});
