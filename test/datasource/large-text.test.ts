// Text files of many chunks and batches, read on workers, where memory is reused from one batch to the next.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { testSession } from '../session.js';

const spark = testSession({ 'firesteel.scheduler.inline': false });
const scratch = mkdtempSync(join(tmpdir(), 'firesteel-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const SCHEMA = 'id BIGINT, price DECIMAL(20, 2), day DATE, note STRING';
const NOTES = ['plain', 'with, a comma', 'é"\\ and more', null, 'x'.repeat(200)];

/** Each row as it must be read. The prices have from 3 to 19 digits. */
const ROWS = Array.from({ length: 40_000 }, (_, id) => [
  id * 987_654_321,
  id % 11 === 0 ? null : `${id % 2 ? '-' : ''}${'98765432109876543'.slice(0, 1 + (id % 17))}.${10 + (id % 90)}`,
  new Date(id * 86_400_000).toISOString().slice(0, 10),
  id === 20_000 ? 'y'.repeat(40_000) : NOTES[id % NOTES.length],
]);

const LINES = {
  csv: ([id, price, day, note]) => [id, price, day, /[,"]/.test(note) ? JSON.stringify(note) : note].join(),
  json: ([id, price, day, note]) =>
    id % 7 === 0
      ? `{ "note" : ${JSON.stringify(note)}, "day": "${day}", "\\u0069d": ${id}, "price": ${price} }`
      : `{"id":${id},"price":${price},"day":"${day}","note":${JSON.stringify(note)}}`,
};

test.each(Object.keys(LINES))('%s', async (format) => {
  const path = join(scratch, `rows.${format}`);
  writeFileSync(path, ROWS.map(LINES[format]).join('\n'));
  const rows = await spark.read.schema(SCHEMA).format(format).load(path).orderBy('id').collectArrays();
  expect(rows.map(String).join('\n')).toBe(ROWS.map(String).join('\n'));
});
