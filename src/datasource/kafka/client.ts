// Each thread keeps its connections between tasks and batches. They never keep the process alive.
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster, Kafka, Producer } from 'kafkajs';
import { positiveInteger } from '../../common/config/setting.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { warn } from '../../common/warn.js';
import type { Options } from '../options.js';
import { createCluster, library } from './kafkajs.js';

/** Plain data, for the tasks. */
export interface KafkaConfig {
  readonly servers: string;
  readonly clientId: string;
  readonly readsCommitted: boolean;
  /** How long a request is tried again before it fails. */
  readonly patienceMillis: number;
}

const REQUEST_MILLIS = 30_000;
const RETRY_MILLIS = 250;
/** A broker that has just started, or has just made a topic, denies for a moment that the topic exists. */
const UNKNOWN_TOPIC_TRIES = 20;

export function requiredOption(options: Options, name: string): string {
  const value = options.text(name);
  if (value) return value;
  throw new SparkError('INVALID_PARAMETER_VALUE', `Kafka needs the option ${name}.`, {
    parameters: { parameter: name },
  });
}

export function kafkaConfig(options: Options): KafkaConfig {
  const protocol = options.choice('kafka.security.protocol', 'PLAINTEXT', 'SSL', 'SASL_PLAINTEXT', 'SASL_SSL');
  if (protocol && protocol !== 'PLAINTEXT') throw notImplemented(`Kafka's security protocol ${protocol}`);
  return {
    servers: requiredOption(options, 'kafka.bootstrap.servers'),
    clientId: options.text('kafka.client.id') ?? 'firesteel',
    readsCommitted: options.choice('kafka.isolation.level', 'read_committed', 'read_uncommitted') === 'read_committed',
    patienceMillis: options.parsed('kafka.default.api.timeout.ms', positiveInteger) ?? 60_000,
  };
}

class Client {
  readonly cluster: Cluster;
  readonly connected: Promise<void>;
  private readonly kafka: Kafka;
  private readonly sockets = new Set<Socket>();
  private sender?: Promise<Producer>;

  constructor({ servers, clientId, readsCommitted }: KafkaConfig) {
    this.kafka = new library.Kafka({
      brokers: servers.split(',').map((server) => server.trim().replace(/^\w+:\/\//, '')),
      clientId,
      logLevel: library.logLevel.NOTHING,
      retry: { retries: 0 },
      connectionTimeout: REQUEST_MILLIS,
      enforceRequestTimeout: false,
      socketFactory: ({ host, port, onConnect }) => {
        const socket = connect({ host, port, noDelay: true }, onConnect).unref();
        this.sockets.add(socket.on('close', () => this.sockets.delete(socket)));
        return socket;
      },
    });
    this.cluster = createCluster(this.kafka, Number(readsCommitted));
    this.connected = this.cluster.connect();
  }

  /** Its partitioner is the Java client's. */
  producer(): Promise<Producer> {
    this.sender ??= (async () => {
      const producer = this.kafka.producer({ createPartitioner: library.Partitioners.DefaultPartitioner });
      await producer.connect();
      return producer;
    })();
    return this.sender;
  }

  /** Requests that others have under way fail, and are tried again. */
  close(): void {
    for (const socket of this.sockets) socket.destroy(new Error('the connection was closed'));
  }
}

const clients = new Map<string, Client>();

/** Its timer also keeps the process alive while it waits. */
async function inTime<T>(work: Promise<T>, millis: number): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new library.KafkaJSError('there was no answer in time')), millis);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

type Failure = Error & { readonly retriable?: boolean; readonly type?: string };

function rootCause(error: unknown): Failure {
  if (!(error instanceof Error)) return new Error(String(error));
  return error.cause instanceof Error ? rootCause(error.cause) : error;
}

/** Runs `request`, and after a failure that may pass runs it again on new connections. `subject` ends "Cannot …". */
export async function askKafka<T>(
  config: KafkaConfig,
  subject: string,
  request: (client: Client) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const key = JSON.stringify(config);
  const deadline = performance.now() + config.patienceMillis;
  for (let tries = 1, unknownTopics = 0; ; tries++) {
    const client = clients.get(key) ?? new Client(config);
    clients.set(key, client);
    try {
      return await inTime(
        client.connected.then(() => request(client)),
        Math.min(REQUEST_MILLIS, config.patienceMillis),
      );
    } catch (error) {
      if (error instanceof SparkError) throw error;
      if (clients.get(key) === client && clients.delete(key)) client.close();
      const cause = rootCause(error);
      if (cause.type === 'UNKNOWN_TOPIC_OR_PARTITION') unknownTopics++;
      const mayPass = cause.retriable || /Connection|LockTimeout|CoordinatorNotFound/.test(cause.name);
      const reason = `Cannot ${subject} at ${config.servers}: ${cause.message || cause.name}.`;
      if (!mayPass || unknownTopics >= UNKNOWN_TOPIC_TRIES || performance.now() > deadline)
        throw new SparkError('KAFKA_REQUEST_FAILED', reason, { cause });
      if (tries === UNKNOWN_TOPIC_TRIES) warn(`${reason} Trying again.`);
      await sleep(RETRY_MILLIS, undefined, { signal });
    }
  }
}
