import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Conversation, scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';
import { inSpark, kafkaBroker } from './services/kafka.js';

const kafka = kafkaBroker();
const spark = testSession();
const [KILLS, FIRST_RECORDS, RECORDS] = [20, 30_000, 33_000];

/** Record `id` happens at ten times as many milliseconds, so each window has 50 on each side. */
async function send(from: number, until: number): Promise<void> {
  const ids = Array.from({ length: until - from }, (_, index) => from + index);
  await kafka.send(
    'events',
    ids.map((id) => ({ value: String(id), partition: id % 3 })),
  );
}
const watermarkAfter = (id: number): string => new Date(id * 10 - 5000).toISOString();

test('a job from Kafka to Parquet writes each record once, through 20 kills and a restart of the broker', async () => {
  const folder = scratchFolder();
  const output = join(folder, 'output');
  const start = () =>
    new Conversation(
      process.execPath,
      [resolve('test/interop/kafka-to-parquet.mjs'), kafka.servers(), 'checkpoint', output],
      folder,
    );
  await kafka.create('events', 3);
  await send(0, FIRST_RECORDS);
  for (let kill = 0; kill < KILLS; kill++) {
    const job = start();
    // Every fifth is killed as it starts up and recovers, and the others among their batches.
    const amongBatches = job.say('', 'batch').then(() => sleep(Math.random() * 60));
    await (kill % 5 < 4 ? amongBatches : Promise.race([amongBatches, sleep(Math.random() * 600)]));
    job.child.kill('SIGKILL');
    await job.exitCode;
    expect([job.child.signalCode, job.errors]).toEqual(['SIGKILL', '']);
    expect(job.transcript, 'the input ran out before the last kill').not.toContain(watermarkAfter(FIRST_RECORDS - 1));
  }

  const job = start();
  await job.say('', 'batch');
  await kafka.restart();
  await job.say('', watermarkAfter(FIRST_RECORDS - 1));
  await kafka.producer(async (producer) => {
    // One partition, so that no record can be overtaken and come late. The last only moves the watermark past the others.
    const ids = [...Array.from({ length: RECORDS - FIRST_RECORDS }, (_, index) => FIRST_RECORDS + index), 2 * RECORDS];
    await producer.send({ topic: 'events', messages: ids.map((id) => ({ value: String(id), partition: 0 })) });
  });
  await job.say('', watermarkAfter(2 * RECORDS));
  job.child.kill('SIGKILL');

  const summary = `SELECT count(*), count(DISTINCT id), min(id), max(id), min(n), max(n) FROM (SELECT explode(ids) id, n FROM parquet.\`${output}\`)`;
  const expected = [RECORDS, RECORDS, 0, RECORDS - 1, 50, 50];
  expect(await spark.sql(summary).collectArrays()).toEqual([expected]);
  expect(inSpark('\nprint(json.dumps(spark.sql(sys.argv[1]).first()))', summary)).toEqual(expected);
});
