// The DStreams that remember. Their state is arrays of elements on the calling thread.
import { SparkError } from '../../common/errors.js';
import { mapped } from '../../dataflow/recipes/narrow.js';
import type { Partitioning } from '../../dataflow/recipes/partitioning.js';
import type { Pair } from '../../dataflow/transform.js';
import {
  type Invertible,
  type StateUpdate,
  slideTotals,
  updateStates,
} from '../../dataflow/transforms/stream-states.js';
import type { StatefulNode, StreamNode, Tick } from '../../streaming/discretized/stream-node.js';
import { RDD } from '../rdd/rdd.js';
import type { SparkContext } from '../rdd/spark-context.js';
import { type Duration, millisOf } from './duration.js';

export interface Span {
  readonly lengthMillis: number;
  readonly slideMillis: number;
}

export function spanOver({ slideMillis: step }: StreamNode, length: Duration, slide?: Duration): Span {
  const [lengthMillis, slideMillis] = [millisOf(length), slide === undefined ? step : millisOf(slide)];
  if ([lengthMillis, slideMillis].every((millis) => millis > 0 && millis % step === 0))
    return { lengthMillis, slideMillis };
  throw new SparkError(
    'INVALID_OPERATION',
    `A window's length and slide must be multiples of its stream's ${step} ms.`,
  );
}

export const rddAt = async <T>(sc: SparkContext, node: StreamNode<T>, tick: Tick): Promise<RDD<T>> =>
  new RDD(sc.driver, await tick.rddOf(node));

export function windowNode<T>(
  sc: SparkContext,
  parent: StreamNode<T>,
  { lengthMillis, slideMillis }: Span,
): StatefulNode<T, T[][]> {
  return {
    kind: 'stateful',
    name: `window of ${lengthMillis} ms every ${slideMillis} ms`,
    parents: [parent],
    slideMillis,
    advance: async (batches = [], tick) =>
      [...batches, await (await rddAt(sc, parent, tick)).collect()].slice(-lengthMillis / parent.slideMillis),
    elementsOf: (batches) => sc.parallelize(batches.flat()).node,
  };
}

interface Totals<K, V> {
  /** Those in the window, and before them those that have left it since it last slid. */
  readonly batches: readonly Pair<K, V>[][];
  readonly totals: readonly Pair<K, V>[];
}

export interface SlidingReduction<K, V> extends Invertible<V> {
  readonly partitioning?: Partitioning<K>;
  keeps?(pair: [K, V]): unknown;
}

export function slidingTotalsNode<K, V>(
  sc: SparkContext,
  parent: StreamNode<Pair<K, V>>,
  { lengthMillis, slideMillis }: Span,
  { add, subtract, keeps, partitioning }: SlidingReduction<K, V>,
): StatefulNode<Pair<K, V>, Totals<K, V>> {
  const [length, slide] = [lengthMillis / parent.slideMillis, slideMillis / parent.slideMillis];
  const node: StatefulNode<Pair<K, V>, Totals<K, V>> = {
    kind: 'stateful',
    name: `totals of ${lengthMillis} ms every ${slideMillis} ms`,
    parents: [parent],
    slideMillis,
    async advance({ batches: earlier, totals } = { batches: [], totals: [] }, tick) {
      const batches = [...earlier, await (await rddAt(sc, parent, tick)).collect()];
      if (!tick.isDue(node)) return { batches, totals };
      const present = sc.parallelize([totals, ...batches.slice(-slide)].flat());
      const groups = present.cogroup(sc.parallelize(batches.slice(0, -length).flat()), partitioning);
      const slid = new RDD(sc.driver, mapped(groups.node, slideTotals<K, V>, { add, subtract }, true));
      return { batches: batches.slice(-length), totals: await (keeps ? slid.filter(keeps) : slid).collect() };
    },
    elementsOf: ({ totals }) => sc.parallelize(totals).node,
  };
  return node;
}

export function keyedStateNode<K, V, S>(
  sc: SparkContext,
  parent: StreamNode<Pair<K, V>>,
  update: StateUpdate<V, S>,
  partitioning?: Partitioning<K>,
  initial?: RDD<Pair<K, S>>,
): StatefulNode<[K, S], [K, S][]> {
  return {
    kind: 'stateful',
    name: 'updateStateByKey',
    parents: [parent],
    slideMillis: parent.slideMillis,
    async advance(states, tick) {
      const before = states ? sc.parallelize(states) : (initial ?? sc.parallelize<Pair<K, S>>([]));
      const groups = (await rddAt(sc, parent, tick)).cogroup(before, partitioning);
      return new RDD(sc.driver, mapped(groups.node, updateStates<K, V, S>, update, true)).collect();
    },
    elementsOf: (states) => sc.parallelize(states).node,
  };
}
