// One Fetch request, and the record batches of its answer. Kafka's protocol guide gives the layouts.
import type { Cluster } from 'kafkajs';
import { notImplemented } from '../../common/errors.js';
import { decompress } from './decompress.js';
import { errorOfCode, fetchBytes } from './kafkajs.js';

export interface RecordBatch {
  readonly baseOffset: number;
  readonly baseMillis: number;
  /** The broker set the time, and every record has `baseMillis`. */
  readonly isAppendTime: boolean;
  readonly count: number;
  readonly records: Uint8Array;
}

export interface Fetched {
  readonly batches: readonly RecordBatch[];
  /** Where the next request starts. Transaction markers and compaction leave offsets that have no record. */
  readonly nextOffset: number;
  /** Where the partition ends, for a reader of this isolation level. */
  readonly endOffset: number;
}

/** Where a batch's fields are. */
const AT = {
  length: 8,
  magic: 16,
  attributes: 21,
  lastDelta: 23,
  firstTime: 27,
  maxTime: 35,
  producer: 43,
  count: 57,
  records: 61,
};
const ATTRIBUTES = { codec: 7, appendTime: 8, transactional: 16, control: 32 };
const OFFSET_OUT_OF_RANGE = 1;

const longAt = (bytes: Buffer, at: number): number => bytes.readInt32BE(at) * 2 ** 32 + bytes.readUint32BE(at + 4);

/** The answer may end with part of a batch. */
function* wholeBatches(bytes: Buffer): Generator<Buffer> {
  for (let at = 0, end = 0; at + AT.records <= bytes.length; at = end) {
    end = at + AT.length + 4 + bytes.readInt32BE(at + AT.length);
    if (end <= bytes.length) yield bytes.subarray(at, end);
  }
}

async function decodeAnswer(answer: Buffer, offset: number, readsCommitted: boolean): Promise<Fetched | undefined> {
  if (answer.readInt16BE(4) !== 0) throw errorOfCode(answer.readInt16BE(4));
  // A broker that throttles its client answers with no topic.
  if (answer.readInt32BE(10) === 0) return { batches: [], nextOffset: offset, endOffset: Infinity };
  const partition = answer.subarray(16 + answer.readInt16BE(14) + 8);
  const code = partition.readInt16BE(0);
  if (code === OFFSET_OUT_OF_RANGE) return undefined;
  if (code !== 0) throw errorOfCode(code);
  let aborted = Array.from({ length: Math.max(partition.readInt32BE(26), 0) }, (_, index) => ({
    producer: longAt(partition, 30 + 16 * index),
    firstOffset: longAt(partition, 38 + 16 * index),
  }));
  const batches: RecordBatch[] = [];
  let nextOffset = offset;
  for (const batch of wholeBatches(partition.subarray(34 + 16 * aborted.length))) {
    if (batch[AT.magic] !== 2) throw notImplemented(`Version ${batch[AT.magic]} of Kafka's message format`);
    const [baseOffset, attributes] = [longAt(batch, 0), batch.readInt16BE(AT.attributes)];
    nextOffset = baseOffset + batch.readInt32BE(AT.lastDelta) + 1;
    const abortedHere = aborted.find(
      ({ producer, firstOffset }) => producer === longAt(batch, AT.producer) && firstOffset <= baseOffset,
    );
    if (attributes & ATTRIBUTES.control) aborted = aborted.filter((each) => each !== abortedHere);
    if (attributes & ATTRIBUTES.control || (abortedHere && attributes & ATTRIBUTES.transactional)) continue;
    const isAppendTime = (attributes & ATTRIBUTES.appendTime) !== 0;
    batches.push({
      baseOffset,
      baseMillis: longAt(batch, isAppendTime ? AT.maxTime : AT.firstTime),
      isAppendTime,
      count: batch.readInt32BE(AT.count),
      records: await decompress(attributes & ATTRIBUTES.codec, batch.subarray(AT.records)),
    });
  }
  return { batches, nextOffset, endOffset: longAt(partition, readsCommitted ? 10 : 2) };
}

export interface FetchRequest {
  readonly topic: string;
  readonly partition: number;
  readonly offset: number;
  /** A batch that is larger still comes whole. */
  readonly maxBytes: number;
  readonly readsCommitted: boolean;
}

/** Gives nothing when the partition does not have the offset. */
export async function fetchRecords(cluster: Cluster, request: FetchRequest): Promise<Fetched | undefined> {
  const { topic, partition, offset, maxBytes, readsCommitted } = request;
  await cluster.addTargetTopic(topic);
  const [nodeId] = Object.keys(cluster.findLeaderForPartitions(topic, [partition]));
  const answer = await fetchBytes(await cluster.findBroker({ nodeId }), {
    replicaId: -1,
    maxWaitTime: 500,
    minBytes: 1,
    maxBytes,
    isolationLevel: Number(readsCommitted),
    topics: [{ topic, partitions: [{ partition, fetchOffset: String(offset), maxBytes }] }],
  });
  return decodeAnswer(answer, offset, readsCommitted);
}
