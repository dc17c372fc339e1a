import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { type Admin, Kafka, logLevel, type Message, Partitioners, type Producer } from 'kafkajs';
import { afterAll, beforeAll, vi } from 'vitest';
import { sparkKafkaJars, startKafka } from '../../../scripts/kafka.mjs';
import { installPythonTools } from '../../../scripts/python-tools.mjs';

/** A broker of its own for the enclosing suite, and ways to reach it that are not Firesteel's. */
export function kafkaBroker() {
  let broker: Awaited<ReturnType<typeof startKafka>>;
  beforeAll(async () => {
    broker = await startKafka();
  });
  afterAll(() => broker.stop());
  const client = () =>
    new Kafka({
      brokers: [broker.servers],
      logLevel: logLevel.NOTHING,
      connectionTimeout: 30_000,
      retry: { retries: 10 },
    });
  async function using<C extends Admin | Producer, T>(connection: C, use: (connection: C) => Promise<T>): Promise<T> {
    await connection.connect();
    return use(connection).finally(() => connection.disconnect());
  }
  const admin = <T>(use: (admin: Admin) => Promise<T>) => using(client().admin(), use);
  const producer = <T>(use: (producer: Producer) => Promise<T>, transactionalId?: string) =>
    using(client().producer({ createPartitioner: Partitioners.DefaultPartitioner, transactionalId }), use);
  return {
    servers: () => broker.servers,
    restart: () => broker.restart(),
    admin,
    producer,
    /** Waits for each partition's leader: a send that one of them refuses is repeated for all. */
    create: (topic: string, numPartitions = 1) =>
      admin(async (each) => {
        await each.createTopics({ topics: [{ topic, numPartitions }], waitForLeaders: false });
        await vi.waitFor(() => each.fetchTopicOffsets(topic), { timeout: 60_000, interval: 100 });
      }),
    send: (topic: string, messages: Message[]) => producer((each) => each.send({ topic, messages })),
  };
}

/** Runs Python with `spark`, a session of real Spark that has the Kafka connector, and gives the JSON that it prints. */
export function inSpark(program: string, ...args: string[]) {
  const start = `
import json, sys
from pyspark.sql import SparkSession
spark = SparkSession.builder.master("local[1]").config(map={
    "spark.driver.extraClassPath": ${JSON.stringify(sparkKafkaJars().join(delimiter))},
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    "spark.ui.enabled": "false", "spark.log.level": "OFF", "spark.sql.shuffle.partitions": "1",
}).getOrCreate()`;
  const python = join(installPythonTools('pyspark'), 'python');
  const env = { ...process.env, SPARK_LOCAL_IP: '127.0.0.1' };
  return JSON.parse(execFileSync(python, ['-c', start + program, ...args], { encoding: 'utf8', stdio: 'pipe', env }));
}
