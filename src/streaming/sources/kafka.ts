import { scan } from '../../analyzer/relations/tables/table.js';
import { positiveInteger } from '../../common/config/setting.js';
import { warn } from '../../common/warn.js';
import { dataLoss, KafkaReader, recordCount } from '../../datasource/kafka/kafka-format.js';
import { type Offsets, partitionOf, positionOption, rangesBetween } from '../../datasource/kafka/offsets.js';
import { Options } from '../../datasource/options.js';
import type { SourceRequest, StreamSource } from './stream-source.js';

interface KafkaPace {
  start(): Promise<Offsets>;
  /** How many of a partition's waiting records one batch takes, when `total` wait in all. */
  share(waiting: number, total: number): number;
}

export function kafkaSource(kafka: KafkaReader, { start, share }: KafkaPace): StreamSource<Offsets> {
  const { subscription, schema, failsOnDataLoss } = kafka;
  return {
    format: 'kafka',
    location: subscription.description,
    schema,
    reader: () => ({
      start,
      async latest(from, signal) {
        const latest = await subscription.offsetsAt('latest', signal);
        for (const [name, offset] of from) {
          const end = latest.get(name);
          if (end === undefined) warn(dataLoss(`${name} is gone.`, failsOnDataLoss));
          else if (end < offset)
            warn(dataLoss(`${name} has gone back from offset ${offset} to ${end}.`, failsOnDataLoss));
        }
        return latest;
      },
      limit(from, to) {
        const ranges = rangesBetween(from, to);
        const total = recordCount(ranges);
        return new Map(
          ranges.map(({ topic, partition, fromOffset, untilOffset }) => [
            `${topic}-${partition}`,
            Math.min(untilOffset, fromOffset + Math.max(1, Math.floor(share(untilOffset - fromOffset, total || 1)))),
          ]),
        );
      },
      async read(from, to) {
        const ranges = rangesBetween(from, to);
        return scan(kafka.table(recordCount(ranges), async () => ranges)).plan;
      },
      summary(offsets) {
        const topics = new Map<string, Record<number, number>>();
        for (const [name, offset] of offsets) {
          const { topic, partition } = partitionOf(name);
          topics.set(topic, { ...topics.get(topic), [partition]: offset });
        }
        return Object.fromEntries(topics);
      },
    }),
  };
}

export function openKafka(request: SourceRequest): StreamSource<Offsets> {
  const options = new Options(request.options);
  const kafka = new KafkaReader(options, request.schema);
  const start = positionOption(options, 'startingOffsets', 'latest');
  const most = options.parsed('maxOffsetsPerTrigger', positiveInteger);
  options.reportUnused('kafka', request.warn);
  return kafkaSource(kafka, {
    start: () => kafka.subscription.offsetsAt(start),
    share: (waiting, total) => (most === undefined ? waiting : (most * waiting) / total),
  });
}
