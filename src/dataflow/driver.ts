import type { Configuration } from '../common/config/configuration.js';
import { INLINE_STAGES } from '../common/config/execution.js';
import { checkLimit, resultSize } from '../common/limits.js';
import { warn } from '../common/warn.js';
import type { Rdd } from '../rdd/rdd.js';
import type { Scheduler } from '../rdd/scheduler.js';
import { footprint } from './footprint.js';
import { lineageOf, type Planned, Planner, type RddNode } from './node.js';
import { type Transform, toArray } from './transform.js';
import { take } from './transforms/summaries.js';

export interface RunOptions {
  readonly signal?: AbortSignal;
  /** The action's own functions and values. */
  readonly code?: readonly unknown[];
  /** The job only asks about the RDD's shape, and so leaves checkpoints for a later one. */
  readonly onlyPlans?: boolean;
}

/** How many times more partitions each round of `take` tries than all the rounds before it. */
const TAKE_GROWTH = 4;

async function* withinResultSize<T>(chunks: AsyncIterable<T[]>, { settings }: Planner): AsyncGenerator<T[]> {
  const limit = resultSize(settings);
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += footprint(chunk);
    checkLimit(limit, bytes, 'The result');
    yield chunk;
  }
}

/** Starts the jobs of a context's RDDs. */
export class Driver {
  readonly scheduler: Scheduler;
  readonly configuration: Configuration;
  /** The group of the jobs that start from now on. */
  group?: string;
  checkpointFolder?: string;
  private readonly warned = new Set<string>();

  constructor(scheduler: Scheduler, configuration: Configuration) {
    this.scheduler = scheduler;
    this.configuration = configuration;
  }

  /** A job that lasts as long as `body`'s results are read. Closures are copied when the first is asked for. */
  async *stream<T, R>(
    node: RddNode<T>,
    { signal, code = [], onlyPlans }: RunOptions,
    body: (planned: Planned<T>, planner: Planner) => AsyncIterable<R>,
  ): AsyncGenerator<R> {
    const settings = this.configuration.current;
    const job = this.scheduler.startJob({
      allowsInline: INLINE_STAGES.get(settings),
      signal,
      group: this.group,
      description: `RDD ${node.id}: ${node.recipe.name}`,
      warn: this.warnOnce,
    });
    try {
      if (!onlyPlans) job.shipment.add([...code, ...[...lineageOf(node)].flatMap(({ recipe }) => recipe.code)]);
      const planner = new Planner(job, settings, !onlyPlans);
      yield* body(await planner.plan(node), planner);
    } finally {
      await job.close();
    }
  }

  /** Closures are copied before this returns. */
  async run<T, R>(
    node: RddNode<T>,
    options: RunOptions,
    body: (planned: Planned<T>, planner: Planner) => Promise<R> | R,
  ): Promise<R> {
    const results = this.stream(node, options, async function* (planned, planner) {
      yield [await body(planned, planner)];
    });
    return (await toArray(results))[0];
  }

  /** What `transform` gives for each partition, in order. */
  gather<T, Args, U>(
    node: RddNode<T>,
    transform: Transform<T, Args, U[]>,
    args: Args,
    options?: RunOptions,
  ): Promise<U[]> {
    return this.run(node, { ...options, code: [args] }, ({ rdd }, planner) =>
      toArray(withinResultSize(planner.stream(rdd, transform, args), planner)),
    );
  }

  /** A loop would otherwise repeat a warning with every job. */
  private readonly warnOnce = (message: string): void => {
    if (!this.warned.has(message)) warn(message);
    this.warned.add(message);
  };
}

/** Computes only as many partitions as it takes. */
export async function firstElements<T>(rdd: Rdd<T[]>, count: number, planner: Planner): Promise<T[]> {
  const partitions = [...rdd.splits.keys()];
  let found: T[] = [];
  for (let tried = 0; found.length < count && tried < partitions.length; ) {
    const round = partitions.slice(tried, Math.max(1, tried * TAKE_GROWTH));
    found = found.concat(await toArray(planner.stream(rdd, take<T>, count - found.length, round)));
    tried += round.length;
  }
  return found.slice(0, count);
}
