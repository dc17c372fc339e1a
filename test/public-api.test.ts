import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configurationPage } from '../scripts/configuration-page.mjs';
import { promisedApi, publicApi } from '../scripts/public-api.mjs';

test('the public API is that of public-api.txt', () => {
  const [promised, present] = [new Set(promisedApi()), new Set(publicApi())];
  const lost = [...promised].filter((line) => !present.has(line));
  expect(lost, 'These were removed or changed. If no program can break, delete their lines.').toEqual([]);
  const added = [...present].filter((line) => !promised.has(line));
  expect(added, 'These are new. Run `npm run generate` to keep them, or mark them @internal.').toEqual([]);
}, 180_000);

test('docs/configuration.md is up to date', () => {
  const page = readFileSync(new URL('../docs/configuration.md', import.meta.url), 'utf8');
  expect(page, 'run `npm run generate`').toBe(configurationPage());
});
