import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SharedMemory } from '../../src/rdd/shared-memory.js';

const LIMIT = 256;

test('pieces never overlap or pass the limit, and all of it is one piece again once they are given back', () => {
  const steps = fc.array(fc.record({ take: fc.integer({ min: 1, max: 80 }), release: fc.nat(8) }), { size: 'medium' });
  fc.assert(
    fc.property(steps, (all) => {
      const memory = new SharedMemory(LIMIT);
      const held = [];
      for (const [mark, { take, release }] of all.entries()) {
        const piece = memory.take(take);
        if (piece) held.push({ piece: piece.fill(mark), mark });
        expect(held.every((each) => each.piece.every((byte) => byte === each.mark))).toBe(true);
        expect(held.reduce((sum, each) => sum + each.piece.length, 0)).toBeLessThanOrEqual(LIMIT);
        for (const each of held.splice(release, 1)) memory.release(each.piece);
      }
      for (const { piece } of held) memory.release(piece);
      expect(memory.take(LIMIT)).toHaveLength(LIMIT);
    }),
    { seed: 7 },
  );
});
