// What we take from inside kafkajs. Its consumer can only follow a group's position and makes an object of each record,
// while a task must read an exact range into vectors. The version is pinned because of this file.
import { createRequire } from 'node:module';
import type { Broker, Cluster, Kafka } from 'kafkajs';

const load = createRequire(import.meta.url);

export const library: typeof import('kafkajs') = load('kafkajs');
const fetchRequest: (fields: object) => object = load('kafkajs/src/protocol/requests/fetch/v10/request');
const { createErrorFromCode }: { createErrorFromCode(code: number): Error } = load('kafkajs/src/protocol/error');

export const errorOfCode = createErrorFromCode;

// Left alone, an idle connection sets a timer every millisecond, which also keeps the process from ending.
const queue = load('kafkajs/src/network/requestQueue').prototype;
const { scheduleCheckPendingRequests } = queue;
queue.scheduleCheckPendingRequests = function (this: { pending: readonly unknown[] }) {
  if (this.pending.length > 0) scheduleCheckPendingRequests.call(this);
};

/** The connections and metadata behind each of the library's clients. */
export function createCluster(kafka: Kafka, isolationLevel: number): Cluster {
  const key = Object.getOwnPropertySymbols(kafka).find(({ description }) => description?.endsWith('createCluster'));
  return Reflect.get(kafka, key ?? '')({ allowAutoTopicCreation: false, metadataMaxAge: 300_000, isolationLevel });
}

/** The bytes of the answer to a Fetch request of version 10, which is the first that may hold Zstandard. */
export function fetchBytes(broker: Broker, fields: object): Promise<Buffer> {
  const untouched = (bytes: Buffer): Buffer => bytes;
  const exchange = { request: fetchRequest(fields), response: { decode: untouched, parse: untouched } };
  return Reflect.get(broker, 'connectionPool').send(exchange);
}
