import type { Message } from 'kafkajs';
import { asBuffer } from '../../columnar/bytes.js';
import { SparkError } from '../../common/errors.js';
import { catalogString, type DataType, type StructType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { DataSink } from '../data-sink.js';
import { Options } from '../options.js';
import { askKafka, type KafkaConfig, kafkaConfig } from './client.js';
import { edgeOffsets } from './offsets.js';
import { HEADERS } from './records.js';

interface KafkaWrite {
  readonly config: KafkaConfig;
  readonly types: readonly DataType[];
  /** The option, which wins over the column. */
  readonly topic?: string;
  /** Where each column is, or -1. */
  readonly places: Readonly<Record<'topic' | 'key' | 'value' | 'partition' | 'headers', number>>;
}

/** Well under the megabyte that a broker accepts by default. */
const REQUEST_BYTES = 512 << 10;
const RECORD_OVERHEAD_BYTES = 24;

function placeOf({ fields }: StructType, name: string, ...types: string[]): number {
  const place = fields.findIndex((field) => field.name.toLowerCase() === name);
  const type = place < 0 ? 'void' : catalogString(fields[place].type);
  if (type === 'void' || types.includes(type)) return place;
  throw new SparkError('INVALID_OPERATION', `Kafka needs the column ${name} to be ${types.join(' or ')}, not ${type}.`);
}

function bytesOf(value: Value | undefined): Buffer | null {
  if (value instanceof Uint8Array) return asBuffer(value);
  return typeof value === 'string' ? Buffer.from(value) : null;
}

function messageOf(row: readonly Value[], { places }: KafkaWrite): { message: Message; size: number } {
  const [key, value] = [bytesOf(row[places.key]), bytesOf(row[places.value])];
  const [partition, listed] = [row[places.partition], row[places.headers]];
  let size = RECORD_OVERHEAD_BYTES + (key?.length ?? 0) + (value?.length ?? 0);
  const headers: Record<string, Buffer[]> | undefined = Array.isArray(listed) ? Object.create(null) : undefined;
  if (headers && Array.isArray(listed)) {
    for (const [name, content] of listed) {
      const bytes = bytesOf(content);
      if (name === null || !bytes) throw new SparkError('INVALID_OPERATION', 'A Kafka header needs a key and a value.');
      headers[name] = [...(headers[name] ?? []), bytes];
      size += Buffer.byteLength(name) + bytes.length;
    }
  }
  return { message: { key, value, headers, partition: typeof partition === 'number' ? partition : undefined }, size };
}

/** A request that one partition refuses is repeated for all, and those of a new topic start one after another. */
function awaitLeaders(config: KafkaConfig, topic: string): Promise<void> {
  return askKafka(config, `write to ${topic}`, async (client) => {
    // This makes the topic, where the broker allows that.
    await (await client.producer()).send({ topic, messages: [] });
    await client.cluster.addTargetTopic(topic);
    await edgeOffsets(client.cluster, [topic], 'latest');
  });
}

/** At least once: a request or a task that is tried again sends its records again. */
export const kafkaSink: DataSink<KafkaWrite, null> = {
  async begin({ options: given, schema, mode, partitionBy, warn }) {
    if (mode === 'overwrite' || mode === 'ignore' || partitionBy.length > 0)
      throw new SparkError('INVALID_OPERATION', 'Kafka can only be appended to, and without partitionBy.');
    const options = new Options(given);
    const [config, topic] = [kafkaConfig(options), options.text('topic')];
    options.reportUnused('kafka', warn, 'the kafka sink');
    const places = {
      topic: placeOf(schema, 'topic', 'string'),
      key: placeOf(schema, 'key', 'string', 'binary'),
      value: placeOf(schema, 'value', 'string', 'binary'),
      partition: placeOf(schema, 'partition', 'int'),
      headers: placeOf(schema, 'headers', catalogString(HEADERS.type)),
    };
    if (places.value < 0 || (!topic && places.topic < 0))
      throw new SparkError('INVALID_OPERATION', 'Kafka needs a column value, and a column or an option topic.');
    const spec = { config, topic, places, types: schema.fields.map(({ type }) => type) };
    return { spec, commit: async () => undefined, abort: () => undefined };
  },

  async write(spec, _, batches) {
    const waiting = new Map<string, Message[]>();
    const ready = new Set<string>();
    let waitingBytes = 0;
    const flush = async (): Promise<void> => {
      for (const [topic, messages] of waiting) {
        if (!ready.has(topic)) await awaitLeaders(spec.config, topic);
        ready.add(topic);
        await askKafka(spec.config, `write to ${topic}`, async (client) =>
          (await client.producer()).send({ topic, messages }),
        );
      }
      waiting.clear();
      waitingBytes = 0;
    };
    for await (const batch of batches) {
      for (const row of batch.toRows(spec.types)) {
        const topic = spec.topic ?? row[spec.places.topic];
        if (typeof topic !== 'string') throw new SparkError('INVALID_OPERATION', 'A row for Kafka has a NULL topic.');
        const { message, size } = messageOf(row, spec);
        if (waitingBytes + size > REQUEST_BYTES) await flush();
        if (!waiting.get(topic)?.push(message)) waiting.set(topic, [message]);
        waitingBytes += size;
      }
    }
    await flush();
    return null;
  },
};
