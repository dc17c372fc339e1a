import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { testSession } from '../session.js';
import { fixture, folderWith } from './tables.js';

const spark = testSession();

async function readFiles(name: string, content: string | Uint8Array, options = '') {
  const frame = await spark.sql(`SELECT * FROM read_files(:path${options})`, {
    path: join(folderWith({ [name]: content }), name),
  });
  return [(await frame.schema()).catalogString, ...(await frame.collectLines())];
}

describe('read_files', () => {
  test.for([
    ['a.csv', 'id,name\n1,x', '', ['struct<id:int,name:string>', '1\tx']],
    ['a.CSV.gz', gzipSync('1,x\n2,y'), '', ['struct<_c0:int,_c1:string>', '1\tx', '2\ty']],
    ['a.tsv', 'id\t2024\n1\t0.5', '', ['struct<id:int,2024:double>', '1\t0.5']],
    ['a.csv', 'id\n1', ', HEADER => false', ['struct<_c0:string>', 'id', '1']],
    ['a.csv', 'id\n1', ", schema => 'id DECIMAL(3,1)'", ['struct<id:decimal(3,1)>', '1.0']],
    ['a.jsonl', '{"a":1}', '', ['struct<a:bigint>', '1']],
    ['a.log', 'a,b', '', ['struct<value:string>', 'a,b']],
    ['a.dat', 'a|b\n1|2', ", format => 'csv', sep => '|'", ['struct<a:int,b:int>', '1\t2']],
  ] as const)('reads %s holding %j%s', async ([name, content, options, expected]) => {
    expect(await readFiles(name, content, options)).toEqual(expected);
  });

  test('finds the format of a partitioned folder', async () => {
    const folder = folderWith({ 'k=1/a.json': '{"a":2}', _SUCCESS: '' });
    expect(await spark.sql`SELECT * FROM read_files(${folder})`.collect()).toEqual([{ a: 2, k: 1 }]);
  });

  test('asks for the format when the names do not settle it', async () => {
    await expect(readFiles('a.dat', '1')).rejects.toThrow(/format => /);
    const folder = folderWith({ 'a.csv': '1', 'b.json': '{}' });
    await expect(spark.sql`SELECT * FROM read_files(${folder})`).rejects.toThrow(/several formats/);
  });
});

describe('one line says why a path cannot be read', () => {
  const parquet = readFileSync(fixture('spark.parquet'));
  const file = (content: string | Uint8Array) => () => join(folderWith({ data: content }), 'data');
  test.for([
    ['parquet', () => '/no/such/place', /PATH_NOT_FOUND.*\/no\/such\/place/],
    ['parquet', file(parquet.subarray(0, -20)), /FAILED_READ_FILE.*data.*cut short/],
    ['parquet', () => 'hdfs://127.0.0.1/table', /NOT_IMPLEMENTED.*hdfs:\/\//],
    ['csv', () => 's3a://key:secret@bucket/table', /NOT_IMPLEMENTED\] The s3a:\/\/ file system is/],
    ['orc', file('ORC'), /NOT_IMPLEMENTED.*orc/],
    ['sequencefile', file('SEQ'), /NOT_IMPLEMENTED.*sequencefile/],
    ['text', file('SEQ\x06\x19org.apache.hadoop.io.Text'), /data is a Hadoop SequenceFile/],
    ['csv', file(parquet), /data is a Parquet file/],
    ['csv', file('PK\x03\x04\x14\0'), /data is a ZIP archive, such as an Excel workbook/],
  ] as const)('as %s: %#', async ([format, path, message]) => {
    const error = await spark.read
      .format(format)
      .load(path())
      .collect()
      .catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain('\n');
  });
});
