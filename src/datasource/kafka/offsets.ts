import type { Cluster } from 'kafkajs';
import { SparkError } from '../../common/errors.js';
import { invalidOption, type Options } from '../options.js';
import { askKafka, type KafkaConfig } from './client.js';

/** By partition, each named as Kafka names it: `topic-0`. */
export type Offsets = ReadonlyMap<string, number>;

export interface OffsetRange {
  readonly topic: string;
  readonly partition: number;
  readonly fromOffset: number;
  /** Exclusive. */
  readonly untilOffset: number;
}

type Edge = 'earliest' | 'latest';
/** In explicit offsets, -2 is the earliest and -1 the latest. */
export type Position = Edge | Offsets;

export function partitionOf(name: string): { topic: string; partition: number } {
  const dash = name.lastIndexOf('-');
  return { topic: name.slice(0, dash), partition: Number(name.slice(dash + 1)) };
}

/** A partition that `from` lacks is new, and is read from its beginning. */
export function rangesBetween(from: Offsets, to: Offsets): OffsetRange[] {
  return Array.from(to, ([name, untilOffset]) => ({
    ...partitionOf(name),
    fromOffset: Math.min(from.get(name) ?? 0, untilOffset),
    untilOffset,
  }));
}

/** The entries of each topic in an option such as `{"sales": {"0": 12}}`. */
function topicEntries(option: string, text: string, example: string): [topic: string, key: string, value: number][] {
  try {
    const entries = Object.entries<object>(JSON.parse(text)).flatMap(([topic, parts]) =>
      Object.entries(parts).map(([key, value]): [string, string, number] => [topic, key, value]),
    );
    if (entries.length > 0 && entries.every(([, , value]) => Number.isSafeInteger(value) && value >= -2))
      return entries;
  } catch {
    // Reported below, with what was expected.
  }
  throw invalidOption(option, text, example);
}

export function positionOption(options: Options, name: string, usual: Edge): Position {
  const text = options.text(name)?.trim() ?? usual;
  const edge = text.toLowerCase();
  if (edge === 'earliest' || edge === 'latest') return edge;
  const entries = topicEntries(name, text, 'earliest, latest or JSON such as {"sales":{"0":12}}');
  return new Map(entries.map(([topic, partition, offset]) => [`${topic}-${partition}`, offset]));
}

export async function edgeOffsets(cluster: Cluster, topics: readonly string[], edge: Edge): Promise<Offsets> {
  const found = await cluster.fetchTopicsOffset(
    topics.map((topic) => ({
      topic,
      partitions: cluster.findTopicPartitionMetadata(topic).map(({ partitionId }) => ({ partition: partitionId })),
      fromBeginning: edge === 'earliest',
    })),
  );
  const entries = found.flatMap(({ topic, partitions }) =>
    partitions.map(({ partition, offset }) => [`${topic}-${partition}`, Number(offset)] as const),
  );
  return new Map(entries.sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true })));
}

/** The partitions that the option `subscribe`, `subscribePattern` or `assign` names. */
export class Subscription {
  readonly description: string;
  private readonly topics: readonly string[] | RegExp;
  private readonly assigned?: ReadonlySet<string>;

  constructor(
    readonly config: KafkaConfig,
    options: Options,
  ) {
    const given = ['subscribe', 'subscribePattern', 'assign'].map((name) => options.text(name));
    const [list, pattern, assign] = given;
    if (given.filter(Boolean).length !== 1)
      throw new SparkError(
        'INVALID_PARAMETER_VALUE',
        'Kafka needs one of the options subscribe, subscribePattern and assign.',
      );
    this.description = given.join('');
    const entries = assign ? topicEntries('assign', assign, 'JSON such as {"sales":[0,1]}') : undefined;
    this.assigned = entries && new Set(entries.map(([topic, , partition]) => `${topic}-${partition}`));
    const names = entries?.map(([topic]) => topic) ?? list?.split(',').map((topic) => topic.trim());
    try {
      this.topics = names ? [...new Set(names)] : new RegExp(`^(?:${pattern})$`);
    } catch {
      throw invalidOption('subscribePattern', this.description, 'a regular expression');
    }
  }

  async offsetsAt(position: Position, signal?: AbortSignal): Promise<Offsets> {
    if (typeof position === 'string') return this.edge(position, signal);
    const [earliest, latest] = [await this.edge('earliest', signal), await this.edge('latest', signal)];
    const odd = [...latest.keys(), ...position.keys()].find((name) => latest.has(name) !== position.has(name));
    if (odd)
      throw new SparkError(
        'INVALID_PARAMETER_VALUE',
        `The offsets must list exactly the partitions that are read: see ${odd}.`,
      );
    return new Map(
      Array.from(position, ([name, at]) => [name, at >= 0 ? at : ((at === -2 ? earliest : latest).get(name) ?? 0)]),
    );
  }

  /** What a consumer group has stored, for the partitions where it has. */
  async committed(groupId: string, partitions: Offsets): Promise<Offsets> {
    const { responses } = await askKafka(this.config, `read the offsets of ${groupId}`, async ({ cluster }) => {
      await cluster.refreshMetadata();
      return (await cluster.findGroupCoordinator({ groupId })).offsetFetch({ groupId, topics: byTopic(partitions) });
    });
    const entries = responses.flatMap(({ topic, partitions }) =>
      partitions.map(({ partition, offset }) => [`${topic}-${partition}`, Number(offset)] as const),
    );
    return new Map(entries.filter(([, offset]) => offset >= 0));
  }

  commit(groupId: string, offsets: Offsets): Promise<void> {
    return askKafka(this.config, `commit the offsets of ${groupId}`, async ({ cluster }) => {
      await cluster.refreshMetadataIfNecessary();
      const coordinator = await cluster.findGroupCoordinator({ groupId });
      await coordinator.offsetCommit({ groupId, groupGenerationId: -1, memberId: '', topics: byTopic(offsets) });
    });
  }

  private async edge(edge: Edge, signal?: AbortSignal): Promise<Offsets> {
    const { topics, assigned } = this;
    const find = async ({ cluster }: { cluster: Cluster }): Promise<Offsets> => {
      const names =
        topics instanceof RegExp
          ? (await cluster.metadata()).topicMetadata.flatMap(({ topic }) =>
              topics.test(topic) && !topic.startsWith('__') ? topic : [],
            )
          : [...topics];
      await cluster.addMultipleTargetTopics(names);
      await cluster.refreshMetadata();
      return edgeOffsets(cluster, names, edge);
    };
    const all = await askKafka(this.config, `find the offsets of ${this.description}`, find, signal);
    const absent = [...(assigned ?? [])].find((name) => !all.has(name));
    if (absent) throw new SparkError('INVALID_PARAMETER_VALUE', `There is no partition ${absent} to assign.`);
    return assigned ? new Map([...all].filter(([name]) => assigned.has(name))) : all;
  }
}

function byTopic(offsets: Offsets): { topic: string; partitions: { partition: number; offset: string }[] }[] {
  const all = Array.from(offsets, ([name, offset]) => ({ ...partitionOf(name), offset: String(offset) }));
  return Array.from(new Set(all.map(({ topic }) => topic)), (topic) => ({
    topic,
    partitions: all.filter((each) => each.topic === topic),
  }));
}
