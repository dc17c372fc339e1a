import type { Batch } from '../columnar/batch.js';
import type { Settings } from '../common/config/setting.js';
import { internalError } from '../common/errors.js';
import type { Job } from '../rdd/job.js';
import { concatenated, createRdd, mapPartitions, type Rdd } from '../rdd/rdd.js';
import { RddSource } from './bridges/rdd-source.js';
import { CachedSource } from './cached-source.js';
import { applyOperator, unionAll } from './computations.js';
import { Exchanges, reading, shuffleOf } from './exchanges.js';
import { JoinLowering } from './join/join-lowering.js';
import { KeyRanges } from './key-ranges.js';
import { metered } from './meters.js';
import type { JoinOperator, OperatorOf, Partitioning, PhysicalPlan } from './physical-plan.js';
import { runRounds } from './recursion.js';
import { repeatedExchanges } from './repeats.js';
import { localRdd, rangeRdd, scanRdd } from './source-rdds.js';

/** For each recursion whose step a plan is in, the rows of the round before. */
type Rounds = ReadonlyMap<number, Rdd<Batch>>;

/**
 * Turns a physical plan into RDDs. It runs each shuffle as it comes to it, so the real sizes decide how many partitions
 * follow, and whether a join needs its second shuffle at all.
 */
class Lowering {
  private readonly job: Job;
  private readonly settings: Settings;
  private readonly exchanges: Exchanges;
  private readonly rounds: Rounds;
  private readonly repeats: ReadonlyMap<PhysicalPlan, number>;
  private readonly shared = new Map<number | undefined, Promise<Rdd<Batch>>>();
  private readonly keyRanges = new KeyRanges((plan) => this.repeats.has(plan));

  constructor(root: PhysicalPlan, job: Job, settings: Settings, rounds: Rounds) {
    this.repeats = repeatedExchanges(root);
    this.rounds = rounds;
    this.job = job;
    this.settings = settings;
    this.exchanges = new Exchanges(job, settings);
  }

  async rddOf(plan: PhysicalPlan): Promise<Rdd<Batch>> {
    return metered(await this.unmetered(plan), plan);
  }

  private async unmetered(plan: PhysicalPlan): Promise<Rdd<Batch>> {
    const { operator, inputs, output } = plan;
    switch (operator.kind) {
      case 'Scan':
        if (operator.source instanceof RddSource) return operator.source.rdd(output, this.job, this.settings);
        return operator.source instanceof CachedSource
          ? operator.source.rdd(output, this.job, (cached) => lower(cached, this.job, this.settings))
          : scanRdd(await this.keyRanges.narrowed(plan, operator), this.job.threads, this.settings);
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
        return this.exchange(plan, operator.partitioning);
      case 'BroadcastExchange':
        return this.exchange(plan, { kind: 'single' });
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
      lower(operator.stepFor(round), this.job, this.settings, new Map(this.rounds).set(operator.id, previous)).then(
        stored,
      );
    return this.union(await runRounds(operator, await this.rddOf(anchor).then(stored), next, this.job));
  }

  private async join(operator: JoinOperator, probe: PhysicalPlan, build: PhysicalPlan): Promise<Rdd<Batch>> {
    const lowering = new JoinLowering(operator, this.job, this.exchanges, this.settings);
    // The exchanges under a join are left to it, since it may need neither, and since their partitions must line up.
    const building = this.rddOf(build.inputs[0]).then((rows) => lowering.build(rows));
    const probed = operator.strategy === 'broadcast' ? probe : probe.inputs[0];
    this.keyRanges.expect(operator, probed, () => building.then((side) => lowering.tableOf(side)));
    const [built, probes] = await Promise.all([building, this.rddOf(probed)]);
    return lowering.probe(probes, built);
  }

  private exchange(plan: PhysicalPlan, partitioning: Partitioning): Promise<Rdd<Batch>> {
    const number = this.repeats.get(plan);
    const rdd =
      this.shared.get(number) ??
      this.rddOf(plan.inputs[0]).then((rows) => this.exchanges.run(rows, plan.output, partitioning));
    if (number !== undefined) this.shared.set(number, rdd);
    return rdd;
  }
}

export function lower(
  plan: PhysicalPlan,
  job: Job,
  settings: Settings,
  rounds: Rounds = new Map(),
): Promise<Rdd<Batch>> {
  return new Lowering(plan, job, settings, rounds).rddOf(plan);
}
