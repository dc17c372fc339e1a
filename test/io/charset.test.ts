import { expect, test } from 'vitest';
import { decodeText } from '../../src/io/charset.js';

const TEXT = "SELECT 'é😀';\n";
const utf32 = Buffer.from(Uint32Array.from(`\uFEFF${TEXT}`, (char) => char.codePointAt(0) ?? 0).buffer);

test.for([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16LE without a mark', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['UTF-32LE', utf32],
] as const)('decodes %s', async ([, bytes]) => {
  expect(await decodeText(bytes, 'a.sql')).toBe(TEXT);
});

test('names the line that is not UTF-8', async () => {
  await expect(decodeText(Buffer.from('a\né', 'latin1'), 'a.sql')).rejects.toThrow('Line 2 of a.sql');
});
