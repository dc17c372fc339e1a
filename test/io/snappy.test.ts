import fc from 'fast-check';
import { snappyCompress, snappyUncompress } from 'hysnappy';
import { expect, test } from 'vitest';
import { loadCompressor } from '../../src/io/codecs.js';
import { decompressSnappy } from '../../src/io/snappy.js';

test('agrees with hysnappy in both directions', async () => {
  const compress = await loadCompressor('snappy');
  const stretch = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 300, size: 'max' }), fc.nat(20), fc.nat(400));
  const property = fc.property(fc.array(stretch, { minLength: 1, maxLength: 40, size: 'max' }), (stretches) => {
    const bytes = Buffer.concat(
      stretches.flatMap(([noise, period, count]) => [noise, ...Array(count).fill(noise.subarray(0, period))]),
    );
    expect(bytes.equals(decompressSnappy(snappyCompress(bytes), bytes.length))).toBe(true);
    expect(bytes.equals(snappyUncompress(compress(bytes), bytes.length))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('reads a copy with a four-byte distance', () => {
  expect([...decompressSnappy(Uint8Array.of(5, 0x04, 1, 2, 0x0b, 2, 0, 0, 0), 5)]).toEqual([1, 2, 1, 2, 1]);
});

test.for([
  ['a literal that is cut short', [4, 0x0c, 1, 2]],
  ['a literal that is too long', [4, 0xfc, 0xf0, 0xff, 0xff, 0x7f]],
  ['a copy from before the start', [4, 0x00, 1, 0x0a, 2, 0]],
  ['a copy from no distance', [4, 0x00, 1, 0x0a, 0, 0]],
  ['too little output', [4, 0x00, 1]],
] as const)('refuses %s', ([, bytes]) => {
  expect(() => decompressSnappy(Uint8Array.from(bytes), 4)).toThrow('damaged');
});
