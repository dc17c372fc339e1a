// Reading CSV and JSON, and writing Parquet and CSV, all of one table of sales.
import { join } from 'node:path';
import { generatedFolder } from './data.mjs';

const COLUMNS = {
  id: 'BIGINT',
  sold: 'DATE',
  city: 'STRING',
  product: 'STRING',
  quantity: 'INT',
  price: 'DECIMAL(10,2)',
  score: 'DOUBLE',
  note: 'STRING',
};

/** At scale factor 1, the rows of a text file of 1 GB, and those that a write takes. */
const ROWS = { csv: 11_400_000, json: 6_150_000, parquet: 3_000_000 };

/** One note in eight has a comma, and so is quoted in CSV. */
const sales = (rows) => `SELECT range AS id, DATE '2020-01-01' + (hash(range || 'a') % 1500)::INT AS sold,
  'City ' || hash(range || 'b') % 200 AS city, 'SKU-' || hash(range || 'c') % 100000 AS product,
  (hash(range || 'd') % 50 + 1)::INT AS quantity, (hash(range || 'e') % 100000 / 100)::DECIMAL(10,2) AS price,
  hash(range || 'f') % 1000000 / 1000 AS score,
  'order ' || hash(range) || IF(range % 8 = 0, ', sent late', ' on time') AS note FROM range(${Math.round(rows)})`;

const EVERY_COLUMN = `SELECT count(*), sum(id), max(sold), min(city), max(product), sum(quantity), sum(price), avg(score),
  sum(length(note)) FROM sales`;

async function salesIn(format, scale) {
  const folder = await generatedFolder(`sales-${format}`, scale, { [`sales.${format}`]: sales(ROWS[format] * scale) });
  const columns = format === 'parquet' ? undefined : COLUMNS;
  return { folder, tables: { sales: { format, path: join(folder, `sales.${format}`), columns } } };
}

export const reading = (format) => async (scale) => ({
  ...(await salesIn(format, scale)),
  queries: [
    {
      name: 'group-by',
      sql: 'SELECT city, count(*), sum(quantity), sum(price) FROM sales GROUP BY city ORDER BY city',
    },
    { name: 'every-column', sql: EVERY_COLUMN },
  ],
});

export const writes = async (scale) => ({
  ...(await salesIn('parquet', scale)),
  queries: ['parquet', 'csv'].map((format) => ({
    name: format,
    sql: 'SELECT * FROM sales',
    write: { format, columns: COLUMNS, summaryOf: (source) => EVERY_COLUMN.replace(/sales$/, () => source) },
  })),
});
