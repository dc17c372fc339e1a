// RDDs whose partitions are computed from a few partitions of their parents, with no shuffle.
import { SparkError } from '../../common/errors.js';
import { coalesced, concatenated, emptySplits, type NarrowDependency } from '../../rdd/rdd.js';
import { RddNode, type Recipe } from '../node.js';
import { samePartitioner } from '../partitioner.js';
import { nameOf, piped, type Transform, toArray, transformed } from '../transform.js';
import { cartesian, pass, zip, zipWithIndex, zipWithUniqueId } from '../transforms/elements.js';
import { count } from '../transforms/summaries.js';

/** `keepsKeys` says that the transform leaves each key in its partition. */
export function mapped<T, Args, U>(
  parent: RddNode<T>,
  transform: Transform<T, Args, U[]>,
  args: Args,
  keepsKeys = false,
): RddNode<U> {
  return new RddNode({
    name: nameOf(transform),
    parents: [parent],
    code: [args],
    async plan(planner) {
      const { rdd, partitioner } = await planner.plan(parent);
      return { rdd: piped(rdd, transform, args), partitioner: keepsKeys ? partitioner : undefined };
    },
  });
}

export function unionRecipe<T>(parents: readonly RddNode<T>[]): Recipe<T> {
  return {
    name: 'union',
    parents,
    code: [],
    async plan(planner) {
      const plans = await Promise.all(parents.map((parent) => planner.plan(parent)));
      const partitioner = plans.at(0)?.partitioner;
      if (!partitioner || !plans.every((each) => samePartitioner(each.partitioner, partitioner)))
        return { rdd: transformed(pass<T>, null, concatenated(plans.map(({ rdd }) => rdd))) };
      const narrow = plans.map(({ rdd }) => ({ parent: rdd }));
      return {
        rdd: transformed(pass<T>, null, { splits: emptySplits(partitioner.numPartitions), narrow }),
        partitioner,
      };
    },
  };
}

export function coalesceRecipe<T>(parent: RddNode<T>, wanted: number): Recipe<T> {
  return {
    name: 'coalesce',
    parents: [parent],
    code: [],
    async plan(planner) {
      const { rdd } = await planner.plan(parent);
      return { rdd: transformed(pass<T>, null, coalesced(rdd, wanted)) };
    },
  };
}

export function zipRecipe<A, B>(left: RddNode<A>, right: RddNode<B>): Recipe<[A, B]> {
  return {
    name: 'zip',
    parents: [left, right],
    code: [],
    async plan(planner) {
      const [{ rdd: a }, { rdd: b }] = await Promise.all([planner.plan(left), planner.plan(right)]);
      if (a.splits.length !== b.splits.length)
        throw new SparkError(
          'INVALID_OPERATION',
          `RDDs of ${a.splits.length} and ${b.splits.length} partitions cannot be zipped.`,
        );
      const narrow: NarrowDependency<unknown[]>[] = [{ parent: a }, { parent: b }];
      return { rdd: transformed(zip<A, B>, null, { splits: emptySplits(a.splits.length), narrow }) };
    },
  };
}

export function cartesianRecipe<A, B>(left: RddNode<A>, right: RddNode<B>): Recipe<[A, B]> {
  return {
    name: 'cartesian',
    parents: [left, right],
    code: [],
    async plan(planner) {
      const [{ rdd: a }, { rdd: b }] = await Promise.all([planner.plan(left), planner.plan(right)]);
      const width = b.splits.length;
      const narrow: NarrowDependency<unknown[]>[] = [
        { parent: a, reads: (partition) => [Math.floor(partition / width)] },
        { parent: b, reads: (partition) => [partition % width] },
      ];
      return { rdd: transformed(cartesian<A, B>, null, { splits: emptySplits(a.splits.length * width), narrow }) };
    },
  };
}

export function indexedRecipe<T>(parent: RddNode<T>): Recipe<[T, number]> {
  let starts: number[] | undefined;
  return {
    name: 'zipWithIndex',
    parents: [parent],
    code: [],
    async plan(planner) {
      const { rdd } = await planner.plan(parent);
      if (!starts) {
        const allButLast = [...rdd.splits.keys()].slice(0, -1);
        const sums = [0];
        for (const size of await toArray(planner.stream(rdd, count, null, allButLast)))
          sums.push(sums[sums.length - 1] + size);
        starts = sums.slice(0, rdd.splits.length);
      }
      return { rdd: transformed(zipWithIndex<T>, null, { splits: starts, narrow: [{ parent: rdd }] }) };
    },
  };
}

export function uniqueIdRecipe<T>(parent: RddNode<T>): Recipe<[T, number]> {
  return {
    name: 'zipWithUniqueId',
    parents: [parent],
    code: [],
    async plan(planner) {
      const { rdd } = await planner.plan(parent);
      return { rdd: piped(rdd, zipWithUniqueId<T>, rdd.splits.length) };
    },
  };
}
