import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generatedFiles } from '../../scripts/functions/generated-files.mjs';
import * as documentation from '../../src/functions/documentation.js';
import { isUnimplemented } from '../../src/functions/unimplemented.js';
import { functions } from '../../src/index.js';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

test.each(generatedFiles(documentation))('%s is up to date', (path, text) => {
  expect(read(path), 'run `npm run generate`').toBe(text);
});

test('no function is both defined and listed as missing', () => {
  expect(documentation.builtInNames().filter(isUnimplemented)).toEqual([]);
});

test('each function of PySpark is exported, or listed as missing, or has no SQL function behind it', () => {
  const names = Object.keys(JSON.parse(read('scripts/functions/pyspark-signatures.json')));
  const absent = names.filter((name) => !Object.hasOwn(functions, name) && !isUnimplemented(name));
  expect(absent.filter((name) => !/ud[ft]/.test(name))).toEqual([
    'bucket',
    'days',
    'hours',
    'months',
    'product',
    'years',
  ]);
});
