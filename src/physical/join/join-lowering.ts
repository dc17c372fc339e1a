import type { Batch } from '../../columnar/batch.js';
import { unpack } from '../../columnar/pack.js';
import { ADAPTIVE_BROADCAST_THRESHOLD } from '../../common/config/execution.js';
import type { Settings } from '../../common/config/setting.js';
import type { Job } from '../../rdd/job.js';
import { createRdd, emptySplits, mapPartitions, type Rdd, type Shuffle } from '../../rdd/rdd.js';
import { loadBytes } from '../../rdd/spill-file.js';
import { coalescedBoundaries, type Exchanges, reading, type StoredRows } from '../exchanges.js';
import type { JoinOperator } from '../physical-plan.js';
import {
  broadcastJoin,
  buildBroadcast,
  findBroadcastMatches,
  mergeBroadcastMatches,
  shuffledJoin,
  sortMergeJoin,
} from './computations.js';
import { testsExistence } from './join-rows.js';
import type { JoinTable } from './join-table.js';

/** A build side that is ready: one table that all tasks share, or rows in buckets. */
export type BuildSide = { readonly table: Shuffle } | StoredRows;

const bytesOf = ({ bucketBytes }: StoredRows): number => bucketBytes.reduce((sum, bytes) => sum + bytes, 0);

/** Turns one join into RDDs. The real size of its build side decides whether the probe side is shuffled at all. */
export class JoinLowering {
  private readonly operator: JoinOperator;
  private readonly job: Job;
  private readonly exchanges: Exchanges;
  /** The largest build side that is broadcast. */
  private readonly limit: number;

  constructor(operator: JoinOperator, job: Job, exchanges: Exchanges, settings: Settings) {
    this.operator = operator;
    this.job = job;
    this.exchanges = exchanges;
    const limits = {
      broadcast: Infinity,
      adaptive: ADAPTIVE_BROADCAST_THRESHOLD.get(settings),
      shuffle: -1,
      merge: -1,
    };
    // Only a join by keys has another way to run than the one that was planned.
    const isFixed = operator.strategy === 'broadcast' && (operator.matching.keys.length === 0 || operator.unknown);
    this.limit = isFixed ? Infinity : Math.min(limits[operator.strategy], exchanges.operatorBytes);
  }

  async build(rows: Rdd<Batch>): Promise<BuildSide> {
    const { operator, exchanges, limit } = this;
    const inBuckets = (input: Rdd<Batch>): Promise<StoredRows> => {
      const keys = operator.matching.keys.map((key) => key.build);
      return exchanges.store(input, operator.build, keys.length > 0 ? exchanges.bucketCount(input) : 1, keys);
    };
    const looksSmall = this.job.inputBytes(rows) <= limit;
    if (looksSmall && operator.strategy === 'broadcast' && rows.splits.length === 1) return this.broadcast(rows);
    const stored = await (looksSmall ? exchanges.store(rows, operator.build, 1, []) : inBuckets(rows));
    if (bytesOf(stored) <= limit) return this.broadcast(reading(stored.shuffle));
    return looksSmall ? inBuckets(reading(stored.shuffle)) : stored;
  }

  /** The shared table, read in place on the calling thread. */
  tableOf(side: BuildSide): JoinTable | undefined {
    const [block] = 'table' in side ? this.job.blocksOf({ shuffle: side.table }, 0) : [];
    return block && unpack<JoinTable>(loadBytes(block));
  }

  probe(probes: Rdd<Batch>, side: BuildSide): Promise<Rdd<Batch>> {
    return 'table' in side ? this.probeBroadcast(probes, side.table) : this.probeShuffled(probes, side);
  }

  /** `rows` must have one partition. */
  private async broadcast(rows: Rdd<Batch>): Promise<BuildSide> {
    const table = { input: mapPartitions(rows, buildBroadcast, this.operator), bucketCount: 1 };
    await this.job.materialize(table);
    return { table };
  }

  private async probeShuffled(probes: Rdd<Batch>, built: StoredRows): Promise<Rdd<Batch>> {
    const { operator } = this;
    const keys = operator.matching.keys.map((key) => key.probe);
    const probing = await this.exchanges.store(probes, operator.probe, built.shuffle.bucketCount, keys);
    const boundaries = coalescedBoundaries(probing.bucketBytes.map((bytes, at) => bytes + built.bucketBytes[at]));
    return createRdd(operator.strategy === 'merge' ? sortMergeJoin : shuffledJoin, operator, {
      splits: emptySplits(boundaries.length - 1),
      narrow: [probing, built].map(({ shuffle }) => ({ parent: reading(shuffle, boundaries) })),
    });
  }

  private async probeBroadcast(probes: Rdd<Batch>, table: Shuffle): Promise<Rdd<Batch>> {
    const { operator } = this;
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
