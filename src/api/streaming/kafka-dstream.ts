import { SparkError } from '../../common/errors.js';
import type { OffsetRange, Offsets } from '../../datasource/kafka/offsets.js';
import type { KafkaInput } from '../../streaming/discretized/kafka-input.js';
import type { InputNode } from '../../streaming/discretized/stream-node.js';
import type { OptionMap } from '../options.js';
import { DStream } from './dstream.js';
import type { StreamingContext } from './streaming-context.js';

export interface ConsumerRecord<K = string, V = string> {
  readonly key: K | null;
  readonly value: V;
  readonly topic: string;
  readonly partition: number;
  readonly offset: number;
  readonly timestamp: Date;
  readonly timestampType: number;
}

export interface StartingOffset {
  readonly topic: string;
  readonly partition: number;
  readonly offset: number;
}

/** Each of its RDDs has a partition for each of Kafka's, in the order of `offsetRanges`. */
export class KafkaDStream<K = string, V = string> extends DStream<ConsumerRecord<K, V>> {
  private readonly input: () => KafkaInput;

  /** @internal */
  constructor(
    { graph, batchMillis }: StreamingContext,
    topics: readonly string[],
    given: OptionMap,
    from: readonly StartingOffset[],
  ) {
    const params = Object.fromEntries(
      Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
    );
    const fromOffsets = new Map(from.map(({ topic, partition, offset }) => [`${topic}-${partition}`, Number(offset)]));
    let opened: KafkaInput | undefined;
    const input = (): KafkaInput => {
      if (opened) return opened;
      throw new SparkError('INVALID_OPERATION', 'The stream has not been started.');
    };
    const node: InputNode<Offsets> = {
      kind: 'input',
      name: 'createDirectStream',
      parents: [],
      slideMillis: batchMillis,
      encoder: {},
      async open(settings) {
        const { KafkaInput } = await import('../../streaming/discretized/kafka-input.js');
        opened = new KafkaInput({ topics, params, fromOffsets }, settings, batchMillis);
        return opened.source;
      },
      select: (...batch) => input().select(...batch),
    };
    super(graph, node);
    this.input = input;
  }

  /** What the running batch has read. Call it inside `transform` or `foreachRDD`. */
  offsetRanges(): readonly OffsetRange[] {
    return this.input().ranges;
  }

  /** Stores the ends of the ranges in Kafka, under `group.id`. A later stream of that group starts there. */
  commitAsync(ranges = this.offsetRanges()): Promise<void> {
    return this.input().commit(ranges);
  }
}

export const KafkaUtils = {
  /**
   * `params` are a Kafka consumer's. Each partition starts at the first of these that has an offset for it: the
   * checkpoint, `fromOffsets`, the commits of `group.id`, and `auto.offset.reset`.
   */
  createDirectStream<K = string, V = string>(
    context: StreamingContext,
    topics: readonly string[],
    params: OptionMap,
    fromOffsets: readonly StartingOffset[] = [],
  ): KafkaDStream<K, V> {
    return new KafkaDStream(context, [topics].flat(), params, fromOffsets);
  },
};
