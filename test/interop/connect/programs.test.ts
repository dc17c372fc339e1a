import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, type MockInstance, test, vi } from 'vitest';
import { functions, type SparkSession, Window } from '../../../src/index.js';
import { scratchFolder } from '../../cli/commands.js';
import { testSession } from '../../session.js';
import { remoteSession } from '../services/cluster.js';
import { outcomeOf, UNNAMED } from './outcome.js';

const lines = ['../../api/dataframe-cases.txt', 'programs.txt']
  .flatMap((path) => readFileSync(new URL(path, import.meta.url), 'utf8').match(/^[^#\n].*/gm) ?? [])
  .filter((line) => !/sparkContext|\.rdd\b|^digits\b/.test(line));
const isDefinition = (line: string): boolean => /^\w+ = /.test(line);
const definitions = lines.filter(isDefinition).map((line) => `const ${line};`);

/** Gives the function that runs a program on `spark`. */
function runnerOn(spark: SparkSession): (program: string) => Promise<unknown> {
  const scope = {
    spark,
    F: functions,
    Window,
    Map: (pairs: [unknown, unknown][]) => new Map(pairs),
    folder: scratchFolder(),
    async steps(...programs: (() => unknown)[]): Promise<unknown[]> {
      const outcomes = [];
      for (const program of programs) outcomes.push(await outcomeOf(program));
      return outcomes;
    },
    async printed(print: () => Promise<void>): Promise<unknown[]> {
      const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
      await print();
      const texts = log.mock.calls.flat();
      log.mockRestore();
      return texts;
    },
  };
  // A direct eval sees the definitions, which are thus made once.
  const source = `${definitions.join('')} return (program) => eval('(async () => ' + program + ')()');`;
  const evaluate = new Function(...Object.keys(scope), source)(...Object.values(scope));
  return (program) => outcomeOf(() => evaluate(program), /^\w+(\..*\))?\.(orderBy|sort)\(/.test(program));
}

// As here, rows that the program holds are then one partition, so doubles are added in the same order.
const spark = remoteSession({ 'spark.sql.leafNodeDefaultParallelism': 1 });
const [local, remote] = [
  testSession({ 'firesteel.files.detect': false, 'spark.checkpoint.dir': scratchFolder() }),
  spark,
].map(runnerOn);

const NEED_CLOSURES = 'map flatMap mapPartitions groupByKey reduce foreach foreachPartition rdd elements';
/** The cluster has no database driver. test/connect checks what is sent. */
const NEED_DRIVER = 'jdbc';
/** Streams run only on this machine. */
const LOCAL_ONLY = 'writeStream';
/** Internal. It feeds `spark-sql`, whose own tests run it on the cluster. */
const INTERNAL = 'lines';
const spies = new Map<string, MockInstance>();

beforeAll(() => {
  const frame = spark.range(1);
  const exempt = `constructor ${NEED_CLOSURES} ${NEED_DRIVER} ${LOCAL_ONLY} ${INTERNAL}`.split(' ');
  for (const object of [
    frame,
    frame.col('id'),
    frame.groupBy(),
    frame.na,
    frame.stat,
    frame.write,
    spark.read,
    spark.catalog,
    Window,
  ]) {
    for (let owner = Object.getPrototypeOf(object); owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
      for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
        if (exempt.includes(name)) continue;
        spies.set(`${owner.constructor.name}.${name}`, get ? vi.spyOn(owner, name, 'get') : vi.spyOn(owner, name));
      }
    }
  }
});
afterAll(() => vi.restoreAllMocks());

test.each(lines.filter((line) => !isDefinition(line)))('%s', async (program) => {
  const [ours, theirs] = [await local(program), await remote(program)];
  if (UNNAMED.test(Object(theirs).error)) expect(ours).toHaveProperty('error');
  else expect(ours).toEqual(theirs);
  expect(Object(theirs).error).not.toBe('NOT_IMPLEMENTED');
});

test('the programs use every method that needs no closure', () => {
  expect([...spies].flatMap(([name, spy]) => (spy.mock.calls.length > 0 ? [] : name))).toEqual([]);
});
