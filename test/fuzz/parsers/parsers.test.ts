import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { afterAll, expect, test } from 'vitest';
import { regexCompiler } from '../../../src/functions/string/patterns/regex-operations.js';
import { loadDecompressor } from '../../../src/io/codecs.js';
import { readObjects, scan } from './files.js';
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

test('a Parquet column of a negative fixed length is refused with the footer', async () => {
  const bytes = readFileSync('test/fuzz/parsers/fixtures/plain-times.parquet');
  // In the schema, the type FIXED_LEN_BYTE_ARRAY and then the length 13, as zigzag integers. One more makes it -14.
  bytes[bytes.lastIndexOf(Buffer.from('150e151a', 'hex')) + 3]++;
  const path = join(fuzzer.folder, 'negative.parquet');
  writeFileSync(path, bytes);
  await expect(scan('parquet', path, {})).rejects.toThrow('the column wide has no valid length');
});

test('a regular expression that is too large for V8 is an invalid pattern', () => {
  expect(() => regexCompiler('rlike')('a'.repeat(100_000))).toThrow('INVALID_PARAMETER_VALUE.PATTERN');
});
