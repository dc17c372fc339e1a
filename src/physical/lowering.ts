import type { Batch } from '../columnar/batch.js';
import { ADAPTIVE_BROADCAST_THRESHOLD, SHUFFLE_PARTITIONS } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import { internalError } from '../common/errors.js';
import type { Attribute, Expr } from '../plan/expr.js';
import { type Job, SMALL_STAGE_BYTES } from '../rdd/job.js';
import { coalesced, concatenated, createRdd, emptySplits, mapPartitions, type Rdd, type Shuffle } from '../rdd/rdd.js';
import { RddSource } from './bridges/rdd-source.js';
import { CachedSource } from './cached-source.js';
import { applyOperator, unionAll } from './computations.js';
import {
  broadcastJoin,
  buildBroadcast,
  findBroadcastMatches,
  mergeBroadcastMatches,
  shuffledJoin,
} from './join/computations.js';
import { testsExistence } from './join/join-rows.js';
import { readShuffle, writeShuffle } from './operators/exchange.js';
import type { JoinOperator, OperatorOf, Partitioning, PhysicalPlan } from './physical-plan.js';
import { runRounds } from './recursion.js';
import { localRdd, rangeRdd, scanRdd } from './source-rdds.js';

/** Enough buckets to even out the threads' work. More would only make smaller blocks. */
const BUCKETS_PER_THREAD = 8;
/** Buckets are joined into a partition until it has this many bytes. */
const MIN_PARTITION_BYTES = 256 * 1024;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

export function shuffleOf(
  rdd: Rdd<Batch>,
  input: readonly Attribute[],
  bucketCount = 1,
  keys: readonly Expr[] = [],
): Shuffle {
  return { input: mapPartitions(rdd, writeShuffle, { input, bucketCount, keys }), bucketCount };
}

function reading(shuffle: Shuffle, boundaries: readonly number[] = [0, shuffle.bucketCount]): Rdd<Batch> {
  return createRdd(readShuffle, null, {
    splits: emptySplits(boundaries.length - 1),
    shuffles: [{ shuffle, boundaries }],
  });
}

function coalescedBoundaries(bucketBytes: readonly number[]): number[] {
  const boundaries = [0];
  let bytes = 0;
  for (const [bucket, size] of bucketBytes.entries()) {
    bytes += size;
    if (bytes < MIN_PARTITION_BYTES && bucket < bucketBytes.length - 1) continue;
    boundaries.push(bucket + 1);
    bytes = 0;
  }
  return boundaries;
}

/**
 * Turns a physical plan into RDDs. It runs each shuffle as it comes to it, so the real sizes decide how many partitions
 * follow, and whether a join needs its second shuffle at all.
 */
export class Lowering {
  private readonly job: Job;
  private readonly settings: Settings;
  /** For each recursion whose step this is in, the rows of the round before. */
  private readonly rounds: ReadonlyMap<number, Rdd<Batch>>;

  constructor(job: Job, settings: Settings, rounds: Lowering['rounds'] = new Map()) {
    this.rounds = rounds;
    this.job = job;
    this.settings = settings;
  }

  async rddOf({ operator, inputs, output }: PhysicalPlan): Promise<Rdd<Batch>> {
    switch (operator.kind) {
      case 'Scan':
        if (operator.source instanceof RddSource) return operator.source.rdd(output, this.job, this.settings);
        return operator.source instanceof CachedSource
          ? operator.source.rdd(output, this.job, (plan) => this.rddOf(plan))
          : scanRdd(operator, this.job.threads, this.settings);
      case 'LocalRelation':
        return localRdd(operator);
      case 'Range':
        return rangeRdd(operator, this.job.threads);
      case 'Union':
        return this.union(await Promise.all(inputs.map((input) => this.rddOf(input))));
      case 'Recursion':
        return this.recursion(operator, inputs[0]);
      case 'PreviousRound':
        return this.rounds.get(operator.id) ?? Promise.reject(internalError('A step is outside its recursion.'));
      case 'Exchange':
        return this.exchange(await this.rddOf(inputs[0]), output, operator.partitioning);
      case 'BroadcastExchange':
        return this.exchange(await this.rddOf(inputs[0]), output, { kind: 'single' });
      case 'Join':
        return operator.buildSide === 'right'
          ? this.join(operator, inputs[0], inputs[1])
          : this.join(operator, inputs[1], inputs[0]);
      default:
        return { ...mapPartitions(await this.rddOf(inputs[0]), applyOperator, operator), name: operator.kind };
    }
  }

  private get bucketCount(): number {
    return Math.min(SHUFFLE_PARTITIONS.get(this.settings), this.job.threads * BUCKETS_PER_THREAD);
  }

  private union(parents: readonly Rdd<Batch>[]): Rdd<Batch> {
    return createRdd(unionAll, null, concatenated(parents));
  }

  private async recursion(operator: OperatorOf<'Recursion'>, anchor: PhysicalPlan): Promise<Rdd<Batch>> {
    const stored = async (rows: Rdd<Batch>): Promise<Rdd<Batch>> => {
      const shuffle = shuffleOf(rows, operator.output);
      await this.job.materialize(shuffle);
      return reading(shuffle);
    };
    const next = (previous: Rdd<Batch>, round: number): Promise<Rdd<Batch>> =>
      new Lowering(this.job, this.settings, new Map(this.rounds).set(operator.id, previous))
        .rddOf(operator.stepFor(round))
        .then(stored);
    return this.union(await runRounds(operator, await this.rddOf(anchor).then(stored), next, this.job));
  }

  private async exchange(
    rdd: Rdd<Batch>,
    columns: readonly Attribute[],
    partitioning: Partitioning,
  ): Promise<Rdd<Batch>> {
    if (partitioning.kind === 'coalesce') return createRdd(unionAll, null, coalesced(rdd, partitioning.count));
    const keys = partitioning.kind === 'hash' ? partitioning.keys : [];
    if (partitioning.kind !== 'single' && partitioning.count !== undefined) {
      const shuffle = shuffleOf(rdd, columns, partitioning.count, keys);
      await this.job.materialize(shuffle);
      return reading(
        shuffle,
        Array.from({ length: partitioning.count + 1 }, (_, bucket) => bucket),
      );
    }
    const staysTogether = partitioning.kind === 'single' || this.job.inputBytes(rdd) < SMALL_STAGE_BYTES;
    if (staysTogether && rdd.splits.length === 1) return rdd;
    const shuffle = shuffleOf(rdd, columns, staysTogether ? 1 : this.bucketCount, keys);
    return reading(shuffle, coalescedBoundaries(await this.job.materialize(shuffle)));
  }

  private async join(operator: JoinOperator, probe: PhysicalPlan, build: PhysicalPlan): Promise<Rdd<Batch>> {
    if (operator.strategy === 'broadcast') {
      const [table, probes] = await Promise.all([
        this.rddOf(build).then((rows) => this.broadcast(operator, rows)),
        this.rddOf(probe),
      ]);
      return this.probeBroadcast(operator, probes, table);
    }
    // Both inputs are exchanges, which are taken apart here because their partitions must line up.
    const { keys } = operator.matching;
    const bucketCount = keys.length > 0 ? this.bucketCount : 1;
    const shuffleBuild = async (): Promise<[Shuffle, number[]]> => {
      const shuffle = shuffleOf(
        await this.rddOf(build.inputs[0]),
        build.output,
        bucketCount,
        keys.map((key) => key.build),
      );
      return [shuffle, await this.job.materialize(shuffle)];
    };
    const [[built, buildBytes], probes] = await Promise.all([shuffleBuild(), this.rddOf(probe.inputs[0])]);
    if (operator.strategy === 'adaptive' && sum(buildBytes) <= ADAPTIVE_BROADCAST_THRESHOLD.get(this.settings)) {
      return this.probeBroadcast(operator, probes, await this.broadcast(operator, reading(built)));
    }
    const probing = shuffleOf(
      probes,
      probe.output,
      bucketCount,
      keys.map((key) => key.probe),
    );
    const probeBytes = await this.job.materialize(probing);
    const boundaries = coalescedBoundaries(probeBytes.map((bytes, bucket) => bytes + buildBytes[bucket]));
    const narrow = [probing, built].map((shuffle) => ({ parent: reading(shuffle, boundaries) }));
    return createRdd(shuffledJoin, operator, { splits: emptySplits(boundaries.length - 1), narrow });
  }

  /** `rows` must have one partition. */
  private async broadcast(operator: JoinOperator, rows: Rdd<Batch>): Promise<Shuffle> {
    const table = { input: mapPartitions(rows, buildBroadcast, operator), bucketCount: 1 };
    await this.job.materialize(table);
    return table;
  }

  private async probeBroadcast(operator: JoinOperator, probes: Rdd<Batch>, table: Shuffle): Promise<Rdd<Batch>> {
    const shared = [{ shuffle: table }];
    if (!testsExistence(operator) || operator.buildSide === 'right')
      return mapPartitions(probes, broadcastJoin, operator, shared);
    const reports = { input: mapPartitions(probes, findBroadcastMatches, operator, shared), bucketCount: 1 };
    await this.job.materialize(reports);
    return createRdd(mergeBroadcastMatches, operator, {
      splits: emptySplits(1),
      shuffles: [...shared, { shuffle: reports }],
    });
  }
}
