// rdd-answers.json has what the same jobs, written in PySpark, give for the same files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../cli/commands.js';
import answers from './rdd-answers.json' with { type: 'json' };
import { runExample } from './run-example.js';

const scratch = scratchFolder();

test.each(Object.entries(answers))('%s', (script, lines) => {
  expect(runExample(`examples/${script}`)).toEqual(lines);
});

test('word count of a glob, saved', () => {
  runExample('examples/word-count/rdd.mjs', 'examples/word-count/texts/*.txt', join(scratch, 'counts'));
  expect(readFileSync(join(scratch, 'counts/part-00000'), 'utf8')).toMatch(/^\(is,4\)\n\(green,3\)\n/);
});

test('pi', () => {
  // The estimate's standard deviation is 0.0008.
  expect(Math.abs(Number(runExample('examples/pi/pi.mjs')[0].split(' ').at(-1)) - Math.PI)).toBeLessThan(0.01);
});
