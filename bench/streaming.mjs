// A windowed count from Kafka to Parquet, beside real Spark, and then its memory over many batches:
// node bench/streaming.mjs [records] [batches]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SparkSession } from 'firesteel';
import { Kafka, logLevel } from 'kafkajs';
import { sparkKafkaJars, startKafka } from '../scripts/kafka.mjs';
import { installPythonTools } from '../scripts/python-tools.mjs';

const [records = 1_800_000, memoryBatches = 5000] = process.argv.slice(2).map(Number);
const [threads, TIMED_BATCHES, SMALL_BATCH] = [availableParallelism(), 12, 10];
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const ENGINES = {
  Firesteel: [process.execPath, '--expose-gc', here('engines/stream-job.mjs')],
  Spark: [join(installPythonTools('pyspark'), 'python'), here('engines/stream-job.py')],
};

const spark = SparkSession.builder().create();
const folder = mkdtempSync(join(tmpdir(), 'firesteel-bench-'));
const broker = await startKafka();

/** A millisecond apart, and dealt out in turn, so that every partition is at the same event time. */
async function produce() {
  const admin = new Kafka({ brokers: [broker.servers], logLevel: logLevel.NOTHING }).admin();
  await admin.createTopics({
    topics: [{ topic: 'events', numPartitions: threads }, { topic: 'trickle' }],
    waitForLeaders: false,
  });
  await admin.disconnect();
  const events = Array.from({ length: threads }, (_, partition) => spark.range(partition, records, threads, 1))
    .reduce((all, each) => all.union(each))
    .selectExpr(
      `int(id % ${threads}) AS partition`,
      "to_json(named_struct('at', timestamp_millis(1735689600000 + id), 'shop', concat('shop ', id * 7 % 100), 'amount', id % 1000)) AS value",
    );
  await events.write.format('kafka').options({ 'kafka.bootstrap.servers': broker.servers, topic: 'events' }).save();
}

/** Sent in small requests, since a broker answers with whole ones however few records are asked for. */
async function produceTrickle() {
  const producer = new Kafka({ brokers: [broker.servers], logLevel: logLevel.NOTHING }).producer();
  await producer.connect();
  for (let first = 0; first <= memoryBatches * SMALL_BATCH; first += 100) {
    const event = (id) => ({ at: new Date(1735689600000 + 50 * id), shop: `shop ${id % 100}`, amount: 1 });
    const messages = Array.from({ length: 100 }, (_, index) => ({ value: JSON.stringify(event(first + index)) }));
    await producer.send({ topic: 'trickle', messages });
  }
  await producer.disconnect();
}

function run(engine, name, settings) {
  const [command, ...args] = ENGINES[engine];
  const job = {
    threads,
    jars: sparkKafkaJars().join(delimiter),
    source: {
      'kafka.bootstrap.servers': broker.servers,
      subscribe: settings.topic ?? 'events',
      startingOffsets: 'earliest',
      maxOffsetsPerTrigger: settings.batchRecords,
    },
    parse: "from_json(string(value), 'at TIMESTAMP, shop STRING, amount INT') AS event",
    count: "SELECT window.start, shop, count(*) AS n FROM events GROUP BY window(at, '10 seconds'), shop",
    checkpoint: join(folder, `${name}-checkpoint`),
    output: join(folder, name),
    ...settings,
  };
  return JSON.parse(execFileSync(command, [...args, JSON.stringify(job)], { encoding: 'utf8', stdio: 'pipe' }));
}

const rateOf = (batches) =>
  (1000 * batches.reduce((sum, { rows }) => sum + rows, 0)) / batches.reduce((sum, { ms }) => sum + ms, 0);
const thousands = (figure) => Math.round(figure).toLocaleString('en');

async function compareThroughput() {
  const results = [];
  for (const engine of Object.keys(ENGINES)) {
    const batches = run(engine, engine, { batchRecords: Math.ceil(records / TIMED_BATCHES) }).filter(
      ({ rows }) => rows > records / TIMED_BATCHES / 2,
    );
    const [answer] = await spark.read
      .parquet(join(folder, engine))
      .selectExpr('count(*)', 'sum(n)', 'bit_xor(xxhash64(*))')
      .collectLines();
    results.push({ engine, answer, rates: [rateOf(batches), rateOf(batches.slice(TIMED_BATCHES / 2))] });
  }
  const [ours, theirs] = results;
  if (ours.answer !== theirs.answer) throw new Error(`The outputs differ: ${ours.answer} and ${theirs.answer}`);
  console.log(`Records a second, for ${thousands(records)} records on ${threads} threads. Start-up is not counted.\n`);
  console.log('| Engine | All batches | Second half |\n| --- | --: | --: |');
  for (const { engine, rates } of results) console.log(`| ${engine} | ${rates.map(thousands).join(' | ')} |`);
  console.log(`| Ratio | ${ours.rates.map((rate, index) => (rate / theirs.rates[index]).toFixed(1)).join(' | ')} |`);
}

function watchMemory() {
  console.log('\n| Batch | Heap, MB | Buffers, MB | Resident, MB |\n| --: | --: | --: | --: |');
  for (const { batchId, heapUsed, arrayBuffers, rss } of run('Firesteel', 'memory', {
    topic: 'trickle',
    batchRecords: SMALL_BATCH,
    memoryBatches,
  }))
    console.log(
      `| ${batchId} | ${[heapUsed, arrayBuffers, rss].map((bytes) => (bytes / 2 ** 20).toFixed(1)).join(' | ')} |`,
    );
}

try {
  await produce();
  await compareThroughput();
  await produceTrickle();
  watchMemory();
} finally {
  await broker.stop();
  rmSync(folder, { recursive: true, force: true });
}
