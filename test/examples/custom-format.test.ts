import { expect, test } from 'vitest';
import { runExample } from './run-example.js';

test('reads both logs through the registered format', () => {
  expect(runExample('examples/custom-format/levels.mjs').slice(3, -1)).toEqual([
    '|error|    1|    950|',
    '| info|    3|     40|',
  ]);
});
