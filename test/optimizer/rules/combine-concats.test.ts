import { test } from 'vitest';
import { combineConcats } from '../../../src/optimizer/rules/combine-concats.js';
import { expectRewrite, expectUntouched } from '../plan-assertions.js';

test('joins a chain of strings at once', () => {
  expectRewrite(combineConcats, "SELECT 'a' || 'b' || ('c' || 'd') AS s", "SELECT concat('a', 'b', 'c', 'd') AS s");
});

test('keeps binaries that become a string only once they are joined', () => {
  expectUntouched(combineConcats, "SELECT X'C3' || X'A9' || 'a' AS s");
});
