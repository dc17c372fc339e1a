import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { typeErrors } from './type-errors.js';

test("a user's program compiles against the declarations, and its misspelt columns do not", () => {
  expect(typeErrors({ 'datasets.ts': readFileSync('test/api/types/datasets.ts', 'utf8') })).toBe('');
}, 120_000);
