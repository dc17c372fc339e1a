import { expect, test } from 'vitest';
import { findFormat, isFormatName } from '../../src/datasource/registry.js';

test('finds a format in any case, and by its package', async () => {
  expect(await findFormat('CSV')).toBe(await findFormat('org.apache.spark.sql.csv'));
  expect(['Parquet', 'orc', 'default'].map(isFormatName)).toEqual([true, true, false]);
});

test('tells a misspelt format from one that is missing', async () => {
  await expect(findFormat('parqet')).rejects.toThrow(/DATA_SOURCE_NOT_FOUND.*`parquet`/);
  await expect(findFormat('orc')).rejects.toMatchObject({ errorClass: 'NOT_IMPLEMENTED' });
});
