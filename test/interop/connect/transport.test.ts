import { expect, onTestFinished, test } from 'vitest';
import { functions as F, SparkSession } from '../../../src/index.js';
import { binary, Conversation, workspace } from '../../cli/commands.js';
import { CONNECT_URL, remoteSession } from '../services/cluster.js';
import { cuttingProxy, tlsGateway } from '../services/proxies.js';

const spark = remoteSession();
const { cwd, file } = workspace();

/** It holds both of the worker's cores, so no other job ends until it has been interrupted. */
const ENDLESS = 'SELECT sum(hash(id)) FROM range(0, 1000000000000000, 1, 2)';
const expectFreeCores = async () => expect(await spark.range(5).count()).toBe(5);

const start = (command: string, args: string[], env = {}) =>
  new Conversation(process.execPath, [binary(command), ...args], cwd, env);

function sessionAt(url: string): SparkSession {
  const session = SparkSession.builder().remote(url).create();
  onTestFinished(() => session.stop());
  return session;
}

test('ten million rows stream in bounded memory, across a cut half way', async () => {
  const [rows, rowBytes] = [10_000_000, 36];
  let [bytes, cuts] = [0, 0];
  const url = await cuttingProxy((piece, from) => {
    if (from === 'server') bytes += piece.length;
    if (cuts > 0 || bytes < (rows * rowBytes) / 2) return false;
    cuts++;
    return true;
  });
  const program = `import { SparkSession } from 'firesteel';
    const frame = SparkSession.builder().getOrCreate().range(0, ${rows}, 1, 20).selectExpr('id', 'id * 2 a', 'id * 3 b', "'12345678' s");
    let [count, misplaced, peak] = [0, 0, 0];
    for await (const { id } of frame) {
      if (id !== count++) misplaced++;
      if (count % 100000 === 0) peak = Math.max(peak, process.memoryUsage().arrayBuffers);
    }
    console.log(JSON.stringify({ count, misplaced, peak }));`;
  const env = { SPARK_REMOTE: url, NODE_OPTIONS: '--max-old-space-size=100' };
  const reader = start('spark-submit', [file('stream.mjs', program)], env);
  expect(await reader.exitCode).toBe(0);
  const { count, misplaced, peak } = JSON.parse(reader.transcript);
  expect({ count, misplaced, cuts }).toEqual({ count: rows, misplaced: 0, cuts: 1 });
  expect(peak).toBeLessThan((rows * rowBytes) / 3);
});

test.each(['client', 'server'])('a command runs once when what the %s sends about it is lost', async (side) => {
  let [isSent, cuts] = [false, 0];
  const url = await cuttingProxy((piece, from) => {
    isSent ||= piece.includes('INSERT');
    // Shorter pieces are only HTTP/2's acknowledgements.
    if (!isSent || from !== side || piece.length < 100 || cuts > 0) return false;
    cuts++;
    return true;
  });
  const session = sessionAt(url);
  await session.sql(`CREATE TABLE once_${side} (n INT) USING json`);
  const inserted = await session.sql(`INSERT INTO once_${side} VALUES (1)`);
  await inserted.collect();
  expect(await session.table(`once_${side}`).collect()).toEqual([{ n: 1 }]);
  expect(cuts).toBe(1);
  await session.sql(`DROP TABLE once_${side}`);
});

test.each(['an abort', 'interrupt()'])('%s stops the job, whose progress was reported', async (way) => {
  const session = sessionAt(CONNECT_URL);
  const abort = new AbortController();
  const reports: unknown[] = [];
  session.backend.watchProgress((stages) => {
    reports.push(stages);
    if (!stages?.length) return;
    if (way === 'an abort') abort.abort();
    else session.backend.interrupt();
  });
  await expect(session.sql(ENDLESS).collect(abort)).rejects.toMatchObject({ errorClass: 'SPARK_JOB_CANCELLED' });
  expect(reports.slice(-2)).toEqual([[{ stageId: expect.any(Number), taskCount: 2, doneCount: 0 }], undefined]);
  await expectFreeCores();
});

test('Ctrl-C stops the job as it ends the program', async () => {
  const program = `const spark = require('firesteel').SparkSession.builder().getOrCreate();
    spark.backend.watchProgress((stages) => stages?.length && console.log('running'));
    spark.sql('${ENDLESS}').collect().catch(() => console.log('went on'));`;
  const command = start('spark-submit', ['--remote', CONNECT_URL, file('endless.cjs', program)]);
  await command.say('', 'running');
  command.child.kill('SIGINT');
  await command.exitCode;
  expect(command.child.signalCode).toBe('SIGINT');
  expect(command.transcript).not.toContain('went on');
  await expectFreeCores();
});

test('leaving a loop early stops the job', async () => {
  const firstThenEndless = spark.sql(`SELECT id FROM range(0, 3000000000000000, 1, 3) WHERE id < 0`);
  const rows = spark.range(1).union(firstThenEndless).toLocalIterator();
  expect((await rows.next()).value).toEqual({ id: 0 });
  await rows.return(undefined);
  await expectFreeCores();
});

test('a token and headers go over TLS, to a server with a trusted certificate', async () => {
  const { url, certificate, requests } = await tlsGateway(cwd, 'open;sesame');
  async function run(token: string, env = {}) {
    const remote = `${url}/;use_ssl=true;token=${token};user_id=ann;x-team=data`;
    const command = start('spark-sql', ['-S', '--remote', remote, '-e', 'SELECT 42; SET'], env);
    return { status: await command.exitCode, output: command.transcript + command.errors };
  }
  const untrusted = await run('open%3Bsesame');
  expect(untrusted).toEqual({ status: 1, output: expect.stringMatching(/CLUSTER_UNREACHABLE.*certificate/) });
  expect(requests).toEqual([]);

  const trust = { GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: certificate };
  const accepted = await run('open%3Bsesame', trust);
  expect(accepted).toEqual({ status: 0, output: expect.stringMatching(/^42\n/) });
  expect(new Set(requests.map((headers) => headers['x-team']))).toEqual(new Set(['data']));

  const refused = await run('wrong-sesame', trust);
  expect(refused).toEqual({ status: 1, output: expect.stringContaining('CLUSTER_ACCESS_DENIED') });
  expect(untrusted.output + accepted.output + refused.output).not.toContain('sesame');
});

test('spark-shell runs on the cluster', async () => {
  const shell = start('spark-shell', ['--remote', CONNECT_URL]);
  await shell.say("await spark.sql('SET spark.master').collectLines()\n", 'spark://');
  shell.child.stdin.end();
  expect(await shell.exitCode).toBe(0);
});

test("an error has the server's class, SQLSTATE and parameters", async () => {
  await expect(spark.sql('SELECT idd FROM range(1)').collect()).rejects.toMatchObject({
    errorClass: 'UNRESOLVED_COLUMN.WITH_SUGGESTION',
    sqlState: '42703',
    parameters: { objectName: '`idd`', proposal: '`id`' },
  });
});

test('a setting that the server refuses fails once, and is undone', async () => {
  spark.conf.set('spark.sql.warehouse.dir', 'elsewhere');
  await expect(spark.range(1).count()).rejects.toMatchObject({ errorClass: 'CANNOT_MODIFY_STATIC_CONFIG' });
  await expectFreeCores();
  expect(spark.conf.get('spark.sql.warehouse.dir')).not.toBe('elsewhere');
});

test('a UDF in a query, and a type that we lack, are refused by name', async () => {
  const doubled = F.udf((n) => n * 2, 'int').withName('doubled');
  await expect(spark.range(1).select(doubled('id')).schema()).rejects.toThrow(/doubled needs JavaScript/);
  await expect(spark.sql("SELECT parse_json('1')").collect()).rejects.toThrow(/NOT_IMPLEMENTED.*VARIANT/);
});
