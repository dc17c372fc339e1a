import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { afterAll, expect, test } from 'vitest';
import { loadDecompressor } from '../../../src/io/codecs.js';
import { readObjects } from './files.js';
import { openFuzzer, SHARES } from './watchdog.mjs';

const CASES_PER_SHARE = 50;

const fuzzer = await openFuzzer();
afterAll(fuzzer.close);

test.each(Object.entries(SHARES))('%s: damaged input gives a result or a clear error', async (parser, share) => {
  const count = share * CASES_PER_SHARE;
  const { faults, accepted } = await fuzzer.run(parser, 1, 0, count);
  expect(faults).toEqual([]);
  // With only one of the two outcomes, the cases would not be reaching the parser.
  expect(accepted).toBeGreaterThan(0);
  expect(accepted).toBeLessThan(count);
});

test.each([
  ['that is no array', { length: 1 }],
  ['of billions of holes', new Array(2 ** 32 - 1)],
])('an object file with a block %s is damaged', async (_, chunk) => {
  const block = serialize([chunk, []]);
  const path = join(fuzzer.folder, 'objects');
  writeFileSync(path, Buffer.concat([Buffer.from('FSOBJ\x01'), Buffer.of(block.length, 0, 0, 0), block]));
  await expect(readObjects(path)).rejects.toMatchObject({ reason: expect.stringContaining('a block is damaged') });
});

test('a Zstandard frame that declares more than its page does is refused before anything is allocated', async () => {
  const decompress = await loadDecompressor('zstd');
  // The magic, a header that declares 2 GB in four bytes, and an empty last block.
  const frame = Buffer.from('28b52ffda0ffffff7f010000', 'hex');
  expect(() => decompress(frame, 100)).toThrow('does not have the size that is declared');
});
