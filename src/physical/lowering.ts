import type { Batch } from '../columnar/batch.js';
import { ADAPTIVE_BROADCAST_THRESHOLD } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import { internalError } from '../common/errors.js';
import type { Job } from '../rdd/job.js';
import { concatenated, createRdd, emptySplits, mapPartitions, type Rdd, type Shuffle } from '../rdd/rdd.js';
import { RddSource } from './bridges/rdd-source.js';
import { CachedSource } from './cached-source.js';
import { applyOperator, unionAll } from './computations.js';
import { coalescedBoundaries, Exchanges, reading, type StoredRows, shuffleOf } from './exchanges.js';
import {
  broadcastJoin,
  buildBroadcast,
  findBroadcastMatches,
  mergeBroadcastMatches,
  shuffledJoin,
  sortMergeJoin,
} from './join/computations.js';
import { testsExistence } from './join/join-rows.js';
import { metered } from './meters.js';
import type { JoinOperator, OperatorOf, PhysicalPlan } from './physical-plan.js';
import { runRounds } from './recursion.js';
import { localRdd, rangeRdd, scanRdd } from './source-rdds.js';

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/**
 * Turns a physical plan into RDDs. It runs each shuffle as it comes to it, so the real sizes decide how many partitions
 * follow, and whether a join needs its second shuffle at all.
 */
export class Lowering {
  private readonly job: Job;
  private readonly settings: Settings;
  private readonly exchanges: Exchanges;
  /** For each recursion whose step this is in, the rows of the round before. */
  private readonly rounds: ReadonlyMap<number, Rdd<Batch>>;

  constructor(job: Job, settings: Settings, rounds: Lowering['rounds'] = new Map()) {
    this.rounds = rounds;
    this.job = job;
    this.settings = settings;
    this.exchanges = new Exchanges(job, settings);
  }

  async rddOf(plan: PhysicalPlan): Promise<Rdd<Batch>> {
    return metered(await this.lower(plan), plan);
  }

  private async lower({ operator, inputs, output }: PhysicalPlan): Promise<Rdd<Batch>> {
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
        return this.exchanges.run(await this.rddOf(inputs[0]), output, operator.partitioning);
      case 'BroadcastExchange':
        return this.exchanges.run(await this.rddOf(inputs[0]), output, { kind: 'single' });
      case 'Join':
        return operator.buildSide === 'right'
          ? this.join(operator, inputs[0], inputs[1])
          : this.join(operator, inputs[1], inputs[0]);
      default:
        return { ...mapPartitions(await this.rddOf(inputs[0]), applyOperator, operator), name: operator.kind };
    }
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

  private async join(operator: JoinOperator, probe: PhysicalPlan, build: PhysicalPlan): Promise<Rdd<Batch>> {
    const { keys } = operator.matching;
    const { strategy } = operator;
    const shuffleBuild = (rows: Rdd<Batch>): Promise<StoredRows> =>
      this.exchanges.store(
        rows,
        build.output,
        keys.length > 0 ? this.exchanges.bucketCount(rows) : 1,
        keys.map((key) => key.build),
      );
    const chooseBySize = async (built: StoredRows, probes: Rdd<Batch>, limit: number): Promise<Rdd<Batch>> =>
      sum(built.bucketBytes) <= Math.min(limit, this.exchanges.operatorBytes)
        ? this.probeBroadcast(operator, probes, await this.broadcast(operator, reading(built.shuffle)))
        : this.probeShuffled(operator, probes, built);

    if (strategy === 'broadcast') {
      // The estimate that chose to broadcast can be far out. Only a join by keys has another way to run.
      const canShuffle = keys.length > 0 && !operator.unknown;
      const prepare = (rows: Rdd<Batch>): Promise<StoredRows | Shuffle> =>
        canShuffle && this.job.inputBytes(rows) > this.exchanges.operatorBytes
          ? shuffleBuild(rows)
          : this.broadcast(operator, rows);
      const [built, probes] = await Promise.all([this.rddOf(build).then(prepare), this.rddOf(probe)]);
      return 'bucketBytes' in built
        ? chooseBySize(built, probes, Number.POSITIVE_INFINITY)
        : this.probeBroadcast(operator, probes, built);
    }
    // Both inputs are exchanges, which are taken apart here because their partitions must line up.
    const [built, probes] = await Promise.all([
      this.rddOf(build.inputs[0]).then(shuffleBuild),
      this.rddOf(probe.inputs[0]),
    ]);
    return chooseBySize(built, probes, strategy === 'adaptive' ? ADAPTIVE_BROADCAST_THRESHOLD.get(this.settings) : -1);
  }

  private async probeShuffled(operator: JoinOperator, probes: Rdd<Batch>, built: StoredRows): Promise<Rdd<Batch>> {
    const keys = operator.matching.keys.map((key) => key.probe);
    const probing = await this.exchanges.store(probes, operator.probe, built.shuffle.bucketCount, keys);
    const boundaries = coalescedBoundaries(probing.bucketBytes.map((bytes, at) => bytes + built.bucketBytes[at]));
    return createRdd(operator.strategy === 'merge' ? sortMergeJoin : shuffledJoin, operator, {
      splits: emptySplits(boundaries.length - 1),
      narrow: [probing, built].map(({ shuffle }) => ({ parent: reading(shuffle, boundaries) })),
    });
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
