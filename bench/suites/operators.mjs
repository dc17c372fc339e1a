// One operator at a time, over keys that no engine can treat as small integers.
import { join } from 'node:path';
import { generatedFolder } from './data.mjs';

const ROWS = 10_000_000;
const FEW_KEYS = 1000;
const ROWS_PER_KEY_OF_MANY = 4;

const keysOf = (number, size) =>
  `'key-' || hash(${number}) AS text_${size}, (hash(${number})::HUGEINT - (1::HUGEINT << 63))::BIGINT AS long_${size}`;

/** Each ends in one row, which depends on all the work: no engine can skip the sort, and none is timed on printing. */
const OPERATORS = {
  group: (key) =>
    `SELECT count(*), sum(total * n) FROM (SELECT sum(amount) AS total, count(*) AS n FROM facts GROUP BY ${key})`,
  join: (key, size) => `SELECT count(*), sum(amount * weight) FROM facts JOIN ${size}_keys USING (${key})`,
  sort: (key) => `SELECT first(${key}), last(${key}), sum(amount) FROM (SELECT * FROM facts ORDER BY ${key})`,
  window: (key) =>
    `SELECT sum(amount * place) FROM (SELECT amount, row_number() OVER (PARTITION BY ${key} ORDER BY id DESC) AS place FROM facts)`,
};

/** DuckDB sorts the rows, but its `first` and `last` then see them in any order. */
const REFERENCES = { sort: (key) => `SELECT min(${key}), max(${key}), sum(amount) FROM facts` };

export async function operators(scale) {
  const rows = Math.round(ROWS * scale);
  const keyCounts = { few: FEW_KEYS, many: Math.ceil(rows / ROWS_PER_KEY_OF_MANY) };
  const sizes = Object.keys(keyCounts);
  const factKeys = sizes.map((size) => keysOf(`(hash(range || '${size}') % ${keyCounts[size]})::BIGINT`, size));
  const sources = {
    facts: `SELECT range AS id, ${factKeys}, range % 997 AS amount FROM range(${rows})`,
    ...Object.fromEntries(
      sizes.map((size) => [
        `${size}_keys`,
        `SELECT ${keysOf('range', size)}, range % 13 AS weight FROM range(${keyCounts[size]})`,
      ]),
    ),
  };
  const files = Object.entries(sources).map(([name, sql]) => [`${name}.parquet`, sql]);
  const folder = await generatedFolder('operators', scale, Object.fromEntries(files));
  return {
    folder,
    tables: Object.fromEntries(
      Object.keys(sources).map((name) => [name, { format: 'parquet', path: join(folder, `${name}.parquet`) }]),
    ),
    queries: Object.entries(OPERATORS).flatMap(([operator, sqlFor]) =>
      ['text', 'long'].flatMap((type) =>
        sizes.map((size) => ({
          name: `${operator}-${type}-${size}`,
          sql: sqlFor(`${type}_${size}`, size),
          reference: REFERENCES[operator]?.(`${type}_${size}`),
        })),
      ),
    ),
  };
}
