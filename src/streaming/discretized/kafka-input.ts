import type { Settings } from '../../common/config/setting.js';
import { KAFKA_MAX_RATE } from '../../common/config/streaming.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { warn } from '../../common/warn.js';
import { KafkaReader } from '../../datasource/kafka/kafka-format.js';
import { type OffsetRange, type Offsets, rangesBetween } from '../../datasource/kafka/offsets.js';
import { Options } from '../../datasource/options.js';
import { castTo } from '../../functions/cast.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { bind, passThrough } from '../../plan/expr-builders.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { project } from '../../plan/plan-builders.js';
import { outputOf } from '../../plan/plan-tree.js';
import { STRING } from '../../types/data-type.js';
import { kafkaSource } from '../sources/kafka.js';
import type { StreamSource } from '../sources/stream-source.js';
import { batchLimit, queryOf } from './inputs.js';

export interface DirectStream {
  readonly topics: readonly string[];
  /** A consumer's settings, under Kafka's names. */
  readonly params: Readonly<Record<string, string>>;
  readonly fromOffsets: Offsets;
}

function isText(options: Options, column: string): boolean {
  const deserializer = options.text(`kafka.${column}.deserializer`) ?? 'StringDeserializer';
  if (!/(^|\.)(String|ByteArray)Deserializer$/.test(deserializer))
    throw notImplemented(`The deserializer ${deserializer}`);
  return deserializer.endsWith('StringDeserializer');
}

/** Kafka as a DStream reads it: from a consumer group's offsets, which the program commits when it chooses. */
export class KafkaInput {
  readonly source: StreamSource<Offsets>;
  /** Those of the running batch, or else of the last. */
  ranges: readonly OffsetRange[] = [];
  private readonly kafka: KafkaReader;
  private readonly groupId?: string;
  private readonly textColumns: readonly string[];

  constructor(
    { topics, params, fromOffsets }: DirectStream,
    private readonly settings: Settings,
    batchMillis: number,
  ) {
    const prefixed = Object.entries(params).map(([name, value]) => [`kafka.${name}`, value]);
    const options = new Options({ ...Object.fromEntries(prefixed), subscribe: topics.join(',') });
    this.kafka = new KafkaReader(options);
    this.groupId = options.text('kafka.group.id');
    this.textColumns = ['key', 'value'].filter((column) => isText(options, column));
    const reset = options.choice('kafka.auto.offset.reset', 'earliest', 'latest') ?? 'latest';
    if (options.flag('kafka.enable.auto.commit'))
      warn('enable.auto.commit has no effect. Call commitAsync, or use a checkpoint.');
    options.reportUnused('kafka', warn);
    const most = batchLimit(KAFKA_MAX_RATE, settings, batchMillis);
    this.source = kafkaSource(this.kafka, { start: () => this.start(reset, fromOffsets), share: () => most });
  }

  select(rows: LogicalPlan, from: Offsets, to: Offsets): AnalyzedQuery {
    this.ranges = rangesBetween(from, to);
    const columns = outputOf(rows).map((column) =>
      this.textColumns.includes(column.name)
        ? bind(column.name, castTo(column, STRING, this.settings))
        : passThrough(column),
    );
    return queryOf(project(rows, columns));
  }

  async commit(ranges: readonly OffsetRange[]): Promise<void> {
    if (!this.groupId) throw new SparkError('INVALID_OPERATION', 'Committing offsets needs the parameter group.id.');
    const ends = ranges.map(({ topic, partition, untilOffset }) => [`${topic}-${partition}`, untilOffset] as const);
    if (ends.length > 0) await this.kafka.subscription.commit(this.groupId, new Map(ends));
  }

  private async start(reset: 'earliest' | 'latest', given: Offsets): Promise<Offsets> {
    const { subscription } = this.kafka;
    const edges = {
      earliest: await subscription.offsetsAt('earliest'),
      latest: await subscription.offsetsAt('latest'),
    };
    const stray = [...given.keys()].find((name) => !edges.latest.has(name));
    if (stray) throw new SparkError('INVALID_PARAMETER_VALUE', `There is an offset for ${stray}, which is not read.`);
    const committed = this.groupId ? [...(await subscription.committed(this.groupId, edges.latest))] : [];
    const isKept = ([name, offset]: [string, number]): boolean =>
      offset >= (edges.earliest.get(name) ?? 0) && offset <= (edges.latest.get(name) ?? 0);
    return new Map([...edges[reset], ...committed.filter(isKept), ...given]);
  }
}
