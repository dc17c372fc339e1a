// What a remote session does before any server answers. test/interop/connect has the rest.
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { inspect } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { RelationWriter } from '../../src/connect/relations.js';
import { isQuery } from '../../src/connect/statement-kind.js';
import { SparkSession } from '../../src/index.js';

const hangsUp = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
await once(hangsUp, 'listening');
const url = `sc://127.0.0.1:${(hangsUp.address() as AddressInfo).port}`;
const spark = SparkSession.builder().remote(`${url}/;token=sesame`).create();
afterAll(async () => {
  await spark.stop();
  hangsUp.close();
});

test.each([
  ['SparkContext', () => spark.sparkContext],
  ['DataFrame.rdd', () => spark.range(1).rdd],
  ['Dataset.map', () => spark.range(1).map((row) => row)],
  ['Dataset.groupByKey', () => spark.range(1).groupByKey((row) => row)],
  ['DataFrame.foreach', () => spark.range(1).foreach(() => undefined)],
  ['Filtering with a function', () => spark.range(1).where(() => true)],
  ['spark.udf.register', () => spark.udf.register('f', () => '')],
])('%s is refused at once, with the way round', (feature, use) => {
  expect(use).toThrow(new RegExp(`${feature} needs JavaScript.*CREATE FUNCTION`));
});

test('a stream is refused by name', () => {
  expect(() => spark.readStream).toThrow(/NOT_IMPLEMENTED.*Stream/);
});

test('a server that has never answered is not waited for', async () => {
  await expect(spark.sql('SELECT 1').collect()).rejects.toMatchObject({ errorClass: 'CLUSTER_UNREACHABLE' });
});

test('neither the settings nor the printed session show the token', () => {
  expect(spark.conf.get('spark.remote')).toBe(url);
  expect(inspect(spark, { depth: 6 })).not.toContain('sesame');
});

test('a master and a cluster exclude each other', () => {
  expect(() => SparkSession.builder().master('local').remote(url).create()).toThrow(
    /CANNOT_CONFIGURE_SPARK_CONNECT_MASTER/,
  );
});

test("a JDBC read's predicates are a field of their own", async () => {
  const { relation } = spark.read.jdbc('jdbc:mysql://db/shop', 'sales', ['a < 1', 'a >= 1']);
  const { read } = await new RelationWriter(() => Promise.reject()).write(relation);
  expect(read?.dataSource).toMatchObject({ format: 'jdbc', predicates: ['a < 1', 'a >= 1'] });
  expect(read?.dataSource?.options).toEqual({ url: 'jdbc:mysql://db/shop', dbtable: 'sales' });
});

test.each([
  ['-- note\n/* more */ select 1', true],
  ['WITH t AS (SELECT 1) SELECT * FROM t', true],
  ['WITH t AS (SELECT 1)\nINSERT INTO u SELECT * FROM t', false],
  ['DROP TABLE t', false],
])('whether %j is a query', (text, expected) => {
  expect(isQuery(text)).toBe(expected);
});
