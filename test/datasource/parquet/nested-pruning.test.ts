import { expect, test } from 'vitest';
import { testSession } from '../../session.js';
import { duckdb, folderWith } from '../tables.js';

const spark = testSession();

test('a query reads only the struct fields that it uses', async () => {
  const folder = folderWith();
  await duckdb(`COPY (SELECT {a: 1, b: {c: 2, d: 3}} s UNION ALL SELECT NULL UNION ALL SELECT {a: 4, b: NULL})
    TO '${folder}/a.parquet'`);
  // Reading s.b.c as this type would fail.
  const table = spark.read.schema('s STRUCT<a: INT, b: STRUCT<c: BOOLEAN, d: INT>>').parquet(folder);
  const query = table.selectExpr('s.b.d', 's IS NULL', 's.b IS NULL');
  expect(await query.collectLines()).toEqual(['3\tfalse\tfalse', 'NULL\ttrue\ttrue', 'NULL\tfalse\ttrue']);
  expect(await query.explainString()).toContain('struct<s:struct<b:struct<d:int>>>');
  await expect(table.collect()).rejects.toThrow(/TYPE_MISMATCH/);
});
