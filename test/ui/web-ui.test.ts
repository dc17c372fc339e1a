import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SparkSession } from '../../src/index.js';
import { binary, Conversation, scratchFolder, workspace } from '../cli/commands.js';
import { sample } from '../stored-formats/samples.js';

async function watched(settings: Record<string, string> = {}) {
  const spark = SparkSession.builder()
    .config({ 'spark.ui.enabled': true, 'spark.ui.port': 0, ...settings })
    .create();
  onTestFinished(() => spark.stop());
  const url = await spark.uiWebUrl();
  return { spark, url, page: async (path: string) => (await fetch(`${url}/${path}`)).text() };
}

test('the UI is off unless it is asked for, and takes the next port when its own is taken', async () => {
  expect(await SparkSession.builder().create().uiWebUrl()).toBeUndefined();
  const { spark, url } = await watched();
  await expect(spark.sql('SET spark.ui.port=1').collect()).rejects.toThrow('CANNOT_MODIFY_CONFIG');
  const { port } = new URL(url);
  expect(Number(new URL((await watched({ 'spark.ui.port': port })).url).port)).toBeGreaterThan(Number(port));
});

test('it answers only to its own names, and only with pages', async () => {
  const { url } = await watched();
  const [refused] = await once(get(url, { headers: { host: 'localhost.example.com' } }), 'response');
  expect(refused.resume().statusCode).toBe(403);
  expect((await fetch(url)).headers.get('content-security-policy')).toContain("default-src 'none'");
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
  expect((await fetch(`${url}/job?id=__proto__`)).status).toBe(404);
});

test('no page and no log holds a secret', async () => {
  const folder = scratchFolder();
  const { spark, page } = await watched({
    'spark.eventLog.enabled': 'true',
    'spark.eventLog.dir': folder,
    'db.password': 'hunter1',
    'db.url': 'jdbc:mysql://me:hunter2@db/shop',
  });
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is a variable of Spark's
  const users = "SELECT string(id) AS token, '${db.password}' AS p FROM range(3)";
  await spark.sql(`SELECT * FROM (${users}) WHERE token != 'hunter3' AND p > token`).collect();
  await expect(spark.sql(`SELECT int(p || token) FROM (${users})`).collect()).rejects.toThrow('hunter1');
  const pages = await Promise.all(['', 'settings', 'query?id=0', 'job?id=1', 'query?id=1'].map(page));
  for (const text of [...pages, readFileSync(join(folder, readdirSync(folder)[0]), 'utf8')]) {
    expect(text).toContain('(redacted)');
    expect(text.match(/.{0,40}hunter/g)).toBeNull();
  }
});

test('cached data shows until it is dropped', async () => {
  const { spark, page } = await watched();
  await spark.sql('CACHE TABLE kept AS SELECT * FROM range(0, 9, 1, 3)');
  await spark.sparkContext.parallelize([1], 2).cache().count();
  expect(await page('storage')).toMatch(/kept.*3\/3.*RDD \d+.*2\/2/s);
  await spark.sql('UNCACHE TABLE kept');
  expect(await page('storage')).not.toContain('kept');
});

test('the oldest jobs are forgotten', async () => {
  const { spark, page } = await watched({ 'spark.ui.retainedJobs': '2' });
  for (const number of [1, 2, 3]) await spark.sql(`SELECT ${number}`).collect();
  expect((await page('')).match(/SELECT \d/g)).toEqual(['SELECT 3', 'SELECT 2']);
});

const { cwd, run, file } = workspace();

test('firesteel history serves a log of version 1, one cut short and a new one, and names those that it cannot read', async () => {
  const log = readFileSync(sample('event-log-v1.firesteel.jsonl'), 'utf8');
  file('logs/whole.firesteel.jsonl', log);
  file('logs/cut.firesteel.jsonl', log.slice(0, log.lastIndexOf('"taskEnd"')));
  file('logs/future.firesteel.jsonl', log.replace('"version":1', '"version":2'));
  file('logs/damaged.firesteel.jsonl', log.replace('"jobStart"', 'x'));
  const logging = ['-c', 'spark.eventLog.enabled=true', '-c', 'spark.eventLog.dir=logs'];
  expect(run('spark-sql', [...logging, '--name', 'nightly', '-e', 'SELECT 1']).status).toBe(0);

  const talk = new Conversation(process.execPath, [binary('firesteel'), 'history', '--port', '0', 'logs'], cwd);
  while (!talk.errors.includes('\n')) await once(talk.child.stderr, 'data');
  const page = async (path: string) => (await fetch(`${/http:\S+/.exec(talk.errors)}/${path}`)).text();
  const list = await page('');
  expect(list).toMatch(/nightly.*?>ended</);
  expect(list).toMatch(/Line 3 is damaged.*format version 2/s);
  expect(await page('history/whole/query?id=0')).toMatch(/succeeded.*1,000 rows.*GROUP BY/s);
  expect(await page('history/cut/')).toMatch(/has no end.*unfinished/s);
  expect(await page('history/cut/stage?id=1')).toContain('unfinished');
  expect(await page('history/..%2Flogs%2Fwhole/')).toContain('no such page');
});
