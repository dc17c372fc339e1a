// Workers reuse scratch memory from batch to batch, and overwrite it in between during tests. The calling thread has none.
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';

const spark = testSession({ 'firesteel.scheduler.inline': false });
const folder = scratchFolder();
const COUNT = 40_000;
const rows = Array.from({ length: COUNT }, (_, id) => ({
  id,
  few: id % 11 === 0 ? null : id % 7,
  run: id >> 2,
  label: id % 13 === 0 ? null : `label ${id % 300}`,
  text: `text ${(id * 7919) % COUNT}`,
  list: [id % 3, id % 5],
}));

beforeAll(async () => {
  await spark.createDataFrame(rows).coalesce(1).write.parquet(join(folder, 'rows'));
  await spark.read.parquet(join(folder, 'rows')).createTempView('t');
});

const sorted = (lines) => lines.map((line) => JSON.stringify(line)).sort();
function grouped(keyOf, summarize) {
  const groups = new Map();
  for (const row of rows)
    if (!groups.get(JSON.stringify(keyOf(row)))?.push(row)) groups.set(JSON.stringify(keyOf(row)), [row]);
  return [...groups.values()].map((group) => [...keyOf(group[0]), ...summarize(group)]);
}
const total = (group) => group.reduce((sum, { id }) => sum + id, 0);

test.each([
  ['SELECT * FROM t WHERE id % 3 > 0', () => rows.filter(({ id }) => id % 3).map(Object.values)],
  [
    "SELECT id FROM t WHERE text LIKE '%t 12%3%'",
    () => rows.filter(({ text }) => /t 12.*3/.test(text)).map(({ id }) => [id]),
  ],
  ['SELECT * FROM t WHERE id % 50 = 0', () => rows.filter(({ id }) => id % 50 === 0).map(Object.values)],
  [
    'SELECT few, label, sum(id), max(text) FROM t GROUP BY ALL',
    () =>
      grouped(
        ({ few, label }) => [few, label],
        (group) => [
          total(group),
          group
            .map(({ text }) => text)
            .sort()
            .at(-1),
        ],
      ),
  ],
  [
    'SELECT few, count(DISTINCT label), sum(id) FROM t GROUP BY ALL',
    () =>
      grouped(
        ({ few }) => [few],
        (group) => [new Set(group.flatMap(({ label }) => label ?? [])).size, total(group)],
      ),
  ],
  [
    'SELECT run, sum(id) FROM t GROUP BY ALL',
    () =>
      grouped(
        ({ run }) => [run],
        (group) => [total(group)],
      ),
  ],
  [
    'SELECT upper(label), text FROM t ORDER BY text, id LIMIT 5',
    () =>
      rows
        .toSorted((a, b) => (a.text < b.text ? -1 : 1))
        .slice(0, 5)
        .map(({ label, text }) => [label?.toUpperCase() ?? null, text]),
  ],
  [
    'SELECT a.text, b.label, b.list FROM t a JOIN t b ON a.run = b.id AND a.few = b.few',
    () =>
      rows
        .filter(({ run, few }) => few !== null && few === rows[run].few)
        .map(({ text, run }) => [text, rows[run].label, rows[run].list]),
  ],
])('%s', async (sql, expected) => {
  expect(sorted(await spark.sql(sql).collectArrays())).toEqual(sorted(expected()));
});

test('a partitioned write keeps what it was given', async () => {
  await spark
    .sql('SELECT id, text, label, few FROM t WHERE id % 2 = 0')
    .write.partitionBy('few')
    .parquet(join(folder, 'copy'));
  const expected = rows.filter(({ id }) => id % 2 === 0).map(({ id, text, label, few }) => [id, text, label, few]);
  expect(sorted(await spark.read.parquet(join(folder, 'copy')).collectArrays())).toEqual(sorted(expected));
});
