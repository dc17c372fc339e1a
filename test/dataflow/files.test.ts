import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Timestamp } from '../../src/index.js';
import { scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';
import { sample } from '../stored-formats/samples.js';

const { sparkContext: sc } = testSession();
const scratch = scratchFolder();
const at = (...names) => join(scratch, ...names);

class Point {
  constructor(x) {
    this.x = x;
  }
}

test('each line is read once, wherever the file is cut', async () => {
  const lines = ['', '第一行', 'b', '', 'a longer line', 'z'];
  for (const separator of ['\n', '\r\n']) {
    writeFileSync(at('cut.txt'), `\ufeff${lines.join(separator)}`);
    for (const partitions of [1, 2, 3, 7, 100])
      expect(await sc.textFile(at('cut.txt'), partitions).collect()).toEqual(lines);
  }
});

test('folders, globs, lists, gzip and charsets', async () => {
  mkdirSync(at('logs'));
  writeFileSync(at('logs/a.txt'), '1\n2\n3\n4\n5');
  writeFileSync(at('logs/b.gz'), gzipSync('6\n7\n'));
  writeFileSync(at('logs/_SUCCESS'), 'hidden');
  writeFileSync(at('gbk.txt'), Buffer.from([0xc2, 0xcc, 0xb2, 0xe8]));
  expect((await sc.textFile(at('logs')).collect()).join('')).toBe('1234567');
  expect((await sc.textFile(`${at('logs/*.gz')},${at('logs/{a,c}.txt')}`).collect()).join('')).toBe('6712345');
  // As in Spark, nine bytes in splits of four make three partitions.
  expect(await sc.textFile(at('logs/a.txt'), 2).getNumPartitions()).toBe(3);
  expect(await sc.wholeTextFiles(at('logs')).collect()).toEqual([
    [`file:${at('logs/a.txt')}`, '1\n2\n3\n4\n5'],
    [`file:${at('logs/b.gz')}`, '6\n7\n'],
  ]);
  expect(await sc.textFile(at('gbk.txt'), 1, { encoding: 'gbk' }).collect()).toEqual(['绿茶']);
  await expect(sc.textFile(at('gbk.txt')).collect()).rejects.toThrow('encoding');
  await expect(sc.textFile(at('none')).count()).rejects.toMatchObject({ errorClass: 'PATH_NOT_FOUND' });
});

test('saved text appears whole or not at all', async () => {
  const pairs = sc.parallelize(
    [
      ['a', 1],
      ['b', { n: 2 }],
    ],
    2,
  );
  await pairs.saveAsTextFile(at('out/text'), { compression: 'gzip' });
  expect(readdirSync(at('out/text'))).toEqual(['_SUCCESS', 'part-00000.gz', 'part-00001.gz']);
  expect(String(gunzipSync(readFileSync(at('out/text/part-00001.gz'))))).toBe('(b,{"n":2})\n');
  await expect(pairs.saveAsTextFile(at('out/text'))).rejects.toMatchObject({ errorClass: 'PATH_ALREADY_EXISTS' });
  await expect(pairs.map(([, value]) => value.toFixed()).saveAsTextFile(at('out/failed'))).rejects.toThrow('toFixed');
  expect(readdirSync(at('out'))).toEqual(['text']);
});

const OBJECTS = [new Point(1), new Map([['a', [2n, null]]]), new Timestamp(1_000_001n), Uint8Array.of(7), '绿茶'];

test('an object file keeps values and classes', async () => {
  await sc.parallelize(OBJECTS).saveAsObjectFile(at('objects'));
  const read = await sc.objectFile(at('objects'), { classes: [Point] }).collect();
  expect(read).toStrictEqual(OBJECTS);
  expect(read[2].epochMicros).toBe(1_000_001n);
  await expect(sc.objectFile(at('objects')).collect()).rejects.toThrow('holds a Point');
});

test('an object file of version 1 opens, and a later or a cut one is refused', async () => {
  const path = sample('objects-v1.bin');
  expect(await sc.objectFile(path, { classes: [Point] }).collect()).toStrictEqual(OBJECTS);
  writeFileSync(at('later'), readFileSync(path).fill(2, 5, 6));
  await expect(sc.objectFile(at('later')).count()).rejects.toThrow('format version 2');
  writeFileSync(at('short'), readFileSync(path).subarray(0, 20));
  await expect(sc.objectFile(at('short')).count()).rejects.toThrow('ends in the middle');
});

test('a checkpoint cuts the lineage, and keeps classes and the partitioner', async () => {
  sc.setCheckpointDir(at('checkpoints'));
  const computed = sc.longAccumulator();
  const points = sc
    .range(4)
    .map((x) => [x % 2, computed.add(1) ?? new Point(x)])
    .partitionBy(2)
    .checkpoint();
  expect(points.isCheckpointed()).toBe(false);
  await points.count();
  expect([points.isCheckpointed(), await points.dependencies(), (await points.partitioner()).numPartitions]).toEqual([
    true,
    [],
    2,
  ]);
  expect([await points.lookup(1), computed.value]).toStrictEqual([[new Point(1), new Point(3)], 4]);
});
