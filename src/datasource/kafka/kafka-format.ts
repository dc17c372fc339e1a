import type { Batch } from '../../columnar/batch.js';
import { positiveInteger } from '../../common/config/setting.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import type { TableSource } from '../../plan/table-source.js';
import { type StructType, structType } from '../../types/data-type.js';
import type { DataFormat, OpenRequest, ReadContext } from '../data-format.js';
import { Options } from '../options.js';
import { askKafka, type KafkaConfig, kafkaConfig } from './client.js';
import { fetchRecords } from './fetch.js';
import { kafkaSink } from './kafka-sink.js';
import { edgeOffsets, type OffsetRange, positionOption, rangesBetween, Subscription } from './offsets.js';
import { HEADERS, RECORD_FIELDS, recordColumns } from './records.js';

interface KafkaTask {
  readonly config: KafkaConfig;
  readonly columns: readonly string[];
  readonly failsOnDataLoss: boolean;
}

/** A guess, for sizing requests and for deciding whether a scan is worth a worker. */
const RECORD_BYTES = 128;
const [LEAST_FETCH_BYTES, MOST_FETCH_BYTES] = [16 << 10, 2 << 20];
const TIME_OPTIONS = ['startingTimestamp', 'startingOffsetsByTimestamp', 'endingTimestamp', 'endingOffsetsByTimestamp'];

const sizeOf = ({ fromOffset, untilOffset }: OffsetRange): number => untilOffset - fromOffset;

/** Fails, or gives the text of a warning. */
export function dataLoss(what: string, fails: boolean): string {
  if (!fails) return `${what} Reading goes on, since failOnDataLoss is false.`;
  throw new SparkError('KAFKA_DATA_LOSS', `${what} To read on regardless, set the option failOnDataLoss to false.`);
}

/** What reading once and reading as a stream have in common. */
export class KafkaReader {
  readonly subscription: Subscription;
  readonly schema: StructType;
  readonly failsOnDataLoss: boolean;
  private readonly minPartitions: number;

  constructor(options: Options, schema?: StructType) {
    if (schema)
      throw new SparkError('INVALID_OPERATION', 'Kafka has a fixed schema. Use from_json on its column value.');
    const byTime = TIME_OPTIONS.find((name) => options.text(name) !== undefined);
    if (byTime) throw notImplemented(`The Kafka option ${byTime}`);
    this.subscription = new Subscription(kafkaConfig(options), options);
    this.schema = structType(options.flag('includeHeaders') ? [...RECORD_FIELDS, HEADERS] : RECORD_FIELDS);
    this.failsOnDataLoss = options.flag('failOnDataLoss') ?? true;
    this.minPartitions = options.parsed('minPartitions', positiveInteger) ?? 1;
  }

  /** `findRanges` is asked by each scan. */
  table(rowCount: number, findRanges: () => Promise<readonly OffsetRange[]>): TableSource<KafkaTask, OffsetRange> {
    const { subscription, schema, failsOnDataLoss } = this;
    return {
      format: 'kafka',
      location: subscription.description,
      schema,
      statistics: { rowCount, sizeInBytes: rowCount * RECORD_BYTES, columns: new Map() },
      pushdown: () => 'unsupported',
      planScan: async ({ columns }) => {
        const ranges = await findRanges();
        const splits = ranges.flatMap((range) => divided(range, Math.ceil(this.minPartitions / ranges.length)));
        const task = { config: subscription.config, columns, failsOnDataLoss };
        return { task, splits, bytes: recordCount(ranges) * RECORD_BYTES };
      },
    };
  }
}

export const recordCount = (ranges: readonly OffsetRange[]): number =>
  ranges.reduce((sum, range) => sum + sizeOf(range), 0);

function divided(range: OffsetRange, count: number): OffsetRange[] {
  const cut = (index: number): number => range.fromOffset + Math.floor((sizeOf(range) * index) / count);
  return Array.from({ length: count }, (_, index) => ({
    ...range,
    fromOffset: cut(index),
    untilOffset: cut(index + 1),
  }));
}

async function open(request: OpenRequest): Promise<TableSource<KafkaTask, OffsetRange>> {
  const options = new Options(request.options);
  const reader = new KafkaReader(options, request.schema);
  const start = positionOption(options, 'startingOffsets', 'earliest');
  const end = positionOption(options, 'endingOffsets', 'latest');
  if (start === 'latest' || end === 'earliest')
    throw new SparkError('INVALID_PARAMETER_VALUE', 'A batch query can neither start at latest nor end at earliest.');
  options.reportUnused('kafka', (message) => request.warn(message));
  const { subscription } = reader;
  const findRanges = async (): Promise<OffsetRange[]> =>
    rangesBetween(await subscription.offsetsAt(start), await subscription.offsetsAt(end));
  return reader.table(recordCount(await findRanges()), findRanges);
}

async function* read(task: KafkaTask, range: OffsetRange, context: ReadContext): AsyncGenerator<Batch> {
  const { config, columns, failsOnDataLoss } = task;
  const { topic, partition, untilOffset } = range;
  const name = `${topic}-${partition}`;
  let leastBytes = LEAST_FETCH_BYTES;
  for (let offset = range.fromOffset; offset < untilOffset; leastBytes *= 2) {
    const maxBytes = Math.min(Math.max((untilOffset - offset) * RECORD_BYTES, leastBytes), MOST_FETCH_BYTES);
    const request = { topic, partition, offset, maxBytes, readsCommitted: config.readsCommitted };
    const fetched = await askKafka(config, `read ${name}`, ({ cluster }) => fetchRecords(cluster, request));
    if (fetched && (fetched.nextOffset > offset || fetched.endOffset > offset)) {
      yield* recordColumns(fetched.batches, { ...range, fromOffset: offset }, columns).split();
      offset = fetched.nextOffset;
      continue;
    }
    const edges = await askKafka(config, `read ${name}`, ({ cluster }) => edgeOffsets(cluster, [topic], 'earliest'));
    const earliest = edges.get(name) ?? 0;
    const resumed = earliest > offset ? Math.min(earliest, untilOffset) : untilOffset;
    const message = dataLoss(`${name} does not have the offsets from ${offset} to ${resumed - 1}.`, failsOnDataLoss);
    context.warn({ topic: `data loss in ${name}`, message, count: 0 });
    offset = resumed;
  }
}

export const kafkaFormat: DataFormat<KafkaTask, OffsetRange> = { open, read, sink: kafkaSink };
