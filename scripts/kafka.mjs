// A Kafka broker on loopback, for the interop tests and the benchmark.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { mavenClassPath } from './maven-jars.mjs';

const HOST = '127.0.0.1';
const CLUSTER_ID = 'ZmlyZXN0ZWVsLWthZmthMQ';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, HOST));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

const accepts = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, HOST, () => resolve(Boolean(socket.destroy()))).on('error', () => resolve(false));
  });

/** `restart` kills the broker, and starts it again with the same data and address. */
export async function startKafka() {
  const java = [
    '-Xmx512m',
    '-XX:TieredStopAtLevel=1',
    '-XX:+UseSerialGC',
    '-cp',
    mavenClassPath('kafka_2.13').join(delimiter),
  ];
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-kafka-'));
  const [port, controller] = await freePorts(2);
  const file = join(folder, 'server.properties');
  const settings = {
    'process.roles': 'broker,controller',
    'node.id': 1,
    'controller.quorum.voters': `1@${HOST}:${controller}`,
    'controller.listener.names': 'CONTROLLER',
    listeners: `PLAINTEXT://${HOST}:${port},CONTROLLER://${HOST}:${controller}`,
    'log.dirs': join(folder, 'data'),
    'log.cleaner.dedupe.buffer.size': 2 ** 22,
    'offsets.topic.replication.factor': 1,
    'offsets.topic.num.partitions': 1,
    'transaction.state.log.replication.factor': 1,
    'transaction.state.log.min.isr': 1,
    'transaction.state.log.num.partitions': 1,
    'broker.session.timeout.ms': 4000,
    'broker.heartbeat.interval.ms': 500,
  };
  writeFileSync(
    file,
    Object.entries(settings)
      .map((entry) => entry.join('='))
      .join('\n'),
  );
  execFileSync('java', [...java, 'kafka.tools.StorageTool', 'format', '-t', CLUSTER_ID, '-c', file], { stdio: 'pipe' });

  let broker;
  const isRunning = () => broker.exitCode === null && broker.signalCode === null;
  async function start() {
    let log = '';
    broker = spawn('java', [...java, 'kafka.Kafka', file], { stdio: ['ignore', 'ignore', 'pipe'] });
    broker.stderr.on('data', (text) => (log += text));
    while (!(await accepts(port))) {
      if (!isRunning()) throw new Error(`Kafka did not start:\n${log}`);
      await sleep(200);
    }
  }
  async function kill() {
    if (isRunning() && broker.kill('SIGKILL')) await once(broker, 'exit');
  }
  await start();
  return {
    servers: `${HOST}:${port}`,
    restart: () => kill().then(start),
    stop: () => kill().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}

/** What pyspark lacks for reading and writing Kafka. */
export const sparkKafkaJars = () =>
  mavenClassPath('spark-sql-kafka-0-10_2.13').filter((jar) => /(kafka|commons-pool2)[^/\\]*$/.test(jar));
