// Test files share a process. One that opens the arenas fails here, instead of breaking whichever files come after it.
import { afterAll, expect } from 'vitest';
import { isInArena, lastingArray } from '../../src/memory/scratch.js';

afterAll(() => {
  const advice = 'a file that calls resetScratch belongs in ACTING_AS_WORKERS, in the Vitest configuration';
  expect(isInArena(lastingArray(Uint8Array, 1)), advice).toBe(false);
});
