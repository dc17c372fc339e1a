import { expect, test } from 'vitest';
import { parseProperties } from '../../src/cli/launch/properties.js';
import { workspace } from './commands.js';

const { cwd, run, file } = workspace();
const ON_WORKERS = ['--conf', 'firesteel.scheduler.inline=false', '--conf', 'spark.ui.enabled=false'];
const submit = (...args: string[]) => run('spark-submit', [...ON_WORKERS, ...args]);
const success = (stdout: string) => ({ stdout, stderr: '', status: 0 });

const START = `import { SparkSession, TaskContext } from 'firesteel';
const spark = SparkSession.builder().getOrCreate();`;

test('a TypeScript program gets its arguments, and its closures reach the workers', () => {
  file('lib/scale.ts', 'export enum Unit { Ten = 10 }\nexport const scale = (n: number): number => n * Unit.Ten;');
  const program = `${START}
    import { isMainThread } from 'node:worker_threads';
    import * as threads from 'node:worker_threads';
    import { scale } from './lib/scale.js';
    import { Unit } from './lib/scale';
    class Box { constructor(readonly value: number) {} }
    const boxes = spark.sparkContext.parallelize([1, 2], 2).map((n: number) => new Box(scale(n) + TaskContext.get().partitionId()));
    const onMain = await boxes.map(() => threads.isMainThread).collect();
    console.log((await boxes.collect()).map(({ value }) => value), isMainThread, onMain, Unit.Ten, process.argv.slice(2));`;
  expect(submit(file('app.ts', program), '--name', 'x')).toEqual(
    success("[ 10, 21 ] true [ false, false ] 10 [ '--name', 'x' ]\n"),
  );
});

const COUNT =
  'spark.sparkContext.parallelize([1, 2]).map((n) => n + TaskContext.get().attemptNumber()).sum().then(console.log);';
const REQUIRED = START.replace(/import (.*) from ('.*');/, 'const $1 = require($2);');

test.each([
  ['app.mjs', `${START}\n${COUNT}`],
  ['app.cts', `${START}\n${COUNT}`],
  ['app.js', `${REQUIRED}\nif (require.main === module) ${COUNT}`],
])('%s runs once, with no copy of Firesteel beside it', (name, program) => {
  expect(submit(file(name, program))).toEqual(success('3\n'));
});

test.each([
  [
    'a closure',
    "await spark.sparkContext.parallelize([1]).map((n: number) => {\nthrow new Error('no') }).collect();",
    7,
  ],
  ['a command', "await spark.sql('DROP TABLE nope');", 6],
  ['a DataFrame', "await spark.range(1).select('nope').show();", 6],
  ['a running query', "await spark.sql('SELECT 1 / id FROM range(1)').collect();", 6],
  ['the program', "throw new Error('no');", 6],
  ['the syntax', 'const a: = 1;', 6],
  ['a namespace', 'namespace N { export const a = 1; }', 6],
])('an error in %s names its line', (_, code, line) => {
  const { stderr, status } = submit(file('bad.ts', `${START}\ninterface Gone {\n  a: number;\n}\n${code}`));
  expect({ stderr, status }).toEqual({ stderr: expect.stringContaining(`bad.ts:${line}`), status: 1 });
});

test('code wins over flags, and flags over the files', () => {
  const keys = ['a', 'b', 'c', 'd'];
  file(
    'conf/spark-defaults.conf',
    keys.map((key) => `spark.app.name ${key}\nspark.sql.shuffle.partitions 7`).join('\n'),
  );
  file('own.conf', 'spark.app.name=own\nspark.master: local[3]\n');
  const program = `import { SparkSession } from 'firesteel';
    const { conf } = SparkSession.builder().config('spark.sql.ansi.enabled', true).getOrCreate();
    console.log(['app.name', 'master', 'sql.shuffle.partitions', 'sql.ansi.enabled'].map((key) => conf.get('spark.' + key)).join());`;
  const settings = (...flags: string[]) =>
    run('spark-submit', [...ON_WORKERS, ...flags, file('conf.mjs', program)], '', { SPARK_HOME: cwd }).stdout;
  expect(settings('--conf', 'spark.sql.ansi.enabled=false')).toBe('d,local[*],7,true\n');
  expect(settings('--properties-file', 'own.conf')).toBe('own,local[3],200,true\n');
  const flags = ['--load-spark-defaults', '--name', 'flag', '-c', 'spark.app.name=x', '-c', 'spark.master=local'];
  expect(settings('--properties-file', 'own.conf', ...flags)).toBe('flag,local,7,true\n');
});

test("properties follow Java's rules", () => {
  const text = '# a\\\n! b\n\n  k1 = a b \nk2:c\\\n   d\nk\\ 3\t\\u00e9\\\\\nk4\n';
  expect(Object.fromEntries(parseProperties(text))).toEqual({ k1: 'a b', k2: 'cd', 'k 3': 'é\\', k4: '' });
});

test.each([
  [['missing.ts'], 'no such file'],
  [['--class', 'Main', 'app.jar'], 'JavaScript and TypeScript'],
  [['--master', 'yarn', file('empty.mjs', '')], '--remote'],
])('%j is refused', (args, message) => {
  expect(submit(...args)).toEqual({ stdout: '', stderr: expect.stringContaining(message), status: 1 });
});

test('spark-shell runs piped lines in turn', () => {
  const lines = [
    'const k = await spark.range(3).count()',
    'sc.parallelize([1, 2]).map(',
    '(n) => n * k).collect()',
    'sc',
  ];
  const { stdout, status } = run('spark-shell', ON_WORKERS, lines.join('\n'));
  expect({ stdout, status }).toEqual({ stdout: '[ 3, 6 ]\n[a SparkContext]\n', status: 0 });
});
