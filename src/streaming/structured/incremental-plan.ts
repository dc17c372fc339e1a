import { scan } from '../../analyzer/relations/tables/table.js';
import { CollectionAccumulator, registerAccumulator } from '../../closure/accumulator.js';
import { Batch } from '../../columnar/batch.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { MemoryTable } from '../../datasource/memory-table.js';
import { call } from '../../functions/calls.js';
import { pruneColumns } from '../../optimizer/rules/prune-columns.js';
import { typesOf } from '../../physical/physical-plan.js';
import { withShiftedSeeds } from '../../physical/recursion.js';
import type { Expr } from '../../plan/expr.js';
import { literal, or, structField } from '../../plan/expr-builders.js';
import { zipBindings } from '../../plan/expr-tree.js';
import type { Aggregate, LogicalPlan, Scan } from '../../plan/logical-plan.js';
import { filter, project } from '../../plan/plan-builders.js';
import {
  inputsOf,
  mapInputs,
  outputOf,
  readsStream,
  rewriteExpressions,
  subplans,
  withFreshIds,
} from '../../plan/plan-tree.js';
import { TIMESTAMP } from '../../types/data-type.js';
import { dateAt, sessionZone, toWallClock } from '../../types/datetime/zone.js';
import type { MicroBatch } from '../batch-log.js';
import type { StreamSource } from '../sources/stream-source.js';
import { StreamTable } from '../sources/stream-table.js';
import { eventTimesOf } from './event-time.js';
import { GroupStore, type Groups, type GroupUpdate, type Watermarks } from './group-store.js';
import { checkSupported, type OutputMode, unsupportedMode } from './support.js';

export interface BatchInput {
  readonly batch: MicroBatch;
  /** The new rows of each source. */
  readonly rows: readonly LogicalPlan[];
  readonly groups: readonly Groups[];
  readonly watermarks: Watermarks;
  readonly settings: Settings;
  aggregatePartly(aggregate: Aggregate): AsyncIterable<Batch>;
}

export interface BatchPlan {
  /** What the sink gets. */
  readonly plan: LogicalPlan;
  readonly updates: readonly GroupUpdate[];
  /** These two are known once the sink has run the plan. */
  inputRows(): number[];
  latestTimes(): number[];
}

function newObserver(): CollectionAccumulator<number> {
  const observer = new CollectionAccumulator<number>();
  registerAccumulator(observer);
  return observer;
}

/** `plan` with the batch's own current time and random numbers, which are the same if the batch runs again. */
function forBatch(plan: LogicalPlan, { id, time }: MicroBatch, settings: Settings): LogicalPlan {
  const now = BigInt(time) * 1000n;
  return rewriteExpressions(withShiftedSeeds(plan, id * 2 ** 20), (expr) => {
    if (expr.kind !== 'Literal' || !expr.isNow) return expr;
    if (expr.type.kind === 'timestamp') return literal(now, expr.type);
    return literal((expr.type.kind === 'date' ? dateAt : toWallClock)(now, sessionZone(settings)), expr.type);
  });
}

function notLate(time: Expr, watermark: number): Expr {
  const instant = time.type.kind === 'struct' ? structField(time, 1) : time;
  return or([call('isnull', instant), call('>', instant, literal(BigInt(watermark) * 1000n, TIMESTAMP))]);
}

/** The nodes that read a stream, each after its inputs. Checkpoints know a node by its place in this order. */
const streamingNodes = (plan: LogicalPlan): LogicalPlan[] =>
  readsStream(plan) ? [...inputsOf(plan).flatMap(streamingNodes), plan] : [];

const sourceOf = (node: LogicalPlan): StreamSource[] =>
  node.kind === 'Scan' && node.source instanceof StreamTable ? [node.source.stream] : [];

/** A query over streams, from which each batch makes an ordinary plan. */
export class IncrementalPlan {
  readonly sources: readonly StreamSource[];
  readonly stores: readonly GroupStore[];
  /** Of each watermark, in milliseconds. */
  readonly delays: readonly number[];
  private readonly plan: LogicalPlan;
  private readonly isEventTime: (expr: Expr) => boolean;

  constructor(analyzed: LogicalPlan, mode: OutputMode) {
    checkSupported(analyzed, mode);
    this.plan = pruneColumns.apply(analyzed);
    this.isEventTime = eventTimesOf(this.plan);
    const nodes = streamingNodes(this.plan);
    this.sources = [...new Set(subplans(this.plan).flatMap(sourceOf))];
    this.delays = nodes.flatMap((node) =>
      node.kind === 'Observe' && node.watermark ? node.watermark.delayMillis : [],
    );
    this.stores = nodes.flatMap((node) => (node.kind === 'Aggregate' ? this.storeFor(node, mode) : []));
  }

  /** Runs the aggregations, and gives what is left for the sink to run. */
  async prepare(input: BatchInput): Promise<BatchPlan> {
    const counts = this.sources.map(newObserver);
    const times: CollectionAccumulator<number>[] = [];
    const updates: GroupUpdate[] = [];
    const newRows = (node: Scan, place: number): LogicalPlan => {
      const child = withFreshIds(input.rows[place]);
      const columns = node.output.map(
        ({ name }) => outputOf(child)[node.source.schema.fields.findIndex((each) => each.name === name)],
      );
      return { kind: 'Observe', child: project(child, zipBindings(node.output, columns)), observer: counts[place] };
    };
    const visit = async (original: LogicalPlan): Promise<LogicalPlan> => {
      if (!readsStream(original)) return original;
      if (original.kind === 'Scan') return newRows(original, this.sources.indexOf(sourceOf(original)[0]));
      const inputs: LogicalPlan[] = [];
      for (const each of inputsOf(original)) inputs.push(await visit(each));
      const node = mapInputs(original, (each) => inputs.shift() ?? each);
      if (node.kind === 'Observe') return { ...node, observer: times[times.push(newObserver()) - 1] };
      if (node.kind !== 'Aggregate') return node;
      const update = await this.updated(node, updates.length, input);
      updates.push(update);
      const { plan } = scan(new MemoryTable('state', outputOf(node), [update.output]));
      return project(plan, zipBindings(outputOf(node), outputOf(plan)));
    };
    return {
      plan: await visit(forBatch(this.plan, input.batch, input.settings)),
      updates,
      inputRows: () => counts.map(({ value }) => value.reduce((a, b) => a + b, 0)),
      latestTimes: () => times.map(({ value }) => value.reduce((a, b) => Math.max(a, b), -Infinity)),
    };
  }

  private storeFor(aggregate: Aggregate, mode: OutputMode): GroupStore {
    const { groups, dropsDuplicates } = aggregate;
    const times = groups.filter(({ expr }) => this.isEventTime(expr));
    if (mode === 'append' && !dropsDuplicates && times.length === 0)
      throw unsupportedMode(
        'In append mode an aggregation must group by an event time, or a window of one, that has a watermark.',
      );
    if (times.length > 1 && mode !== 'complete')
      throw new SparkError('MULTIPLE_EVENT_TIME_COLUMNS', 'Only one key can be an event time.');
    return new GroupStore(aggregate, mode, mode === 'complete' && !dropsDuplicates ? -1 : groups.indexOf(times[0]));
  }

  private async updated(
    aggregate: Aggregate,
    place: number,
    { groups, watermarks, aggregatePartly }: BatchInput,
  ): Promise<GroupUpdate> {
    const store = this.stores[place];
    // When the time is not a key, a late row must go before it can hide a duplicate that is not late.
    const times =
      aggregate.dropsDuplicates && store.timeKey < 0
        ? aggregate.aggregates.map(({ expr }) => expr.args[0]).filter(this.isEventTime)
        : [];
    const child = filter(
      aggregate.child,
      times.map((time) => notLate(time, watermarks.late)),
    );
    const partials: Batch[] = [];
    for await (const batch of aggregatePartly({ ...aggregate, child }))
      partials.push(Batch.concat(typesOf(outputOf(aggregate)), [batch]));
    return store.update(groups[place], partials, watermarks);
  }
}
