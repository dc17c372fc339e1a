import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { Expr } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { isFoldable } from '../../plan/expr-tree.js';
import { BIGINT, INT } from '../../types/data-type.js';
import type { BoundCall, CallSite } from '../definition.js';
import { constant, family, optional } from '../parameters.js';

export const SEED = optional(
  constant(family<number | bigint>('INT or BIGINT', ({ kind }) => kind === 'int' || kind === 'bigint', INT)),
);

const drawn = new WeakMap<object, bigint[]>();
let replay: { readonly owner: object; next: number } | undefined;

/**
 * Runs a step of analysis so that it draws the same seeds each time that it is run for `owner`. A DataFrame is analyzed
 * anew for each action, and must keep its random numbers, or the cache would not recognize it.
 */
export function withSeedsOf<T>(owner: object, analyze: () => T): T {
  const outer = replay;
  replay = { owner, next: 0 };
  try {
    return analyze();
  } finally {
    replay = outer;
  }
}

/** A call without a seed gets one during analysis, so that a task that runs again gives the same numbers. */
export function freshSeed(): Expr {
  const seeds = (replay && drawn.get(replay.owner)) ?? [];
  if (replay) drawn.set(replay.owner, seeds);
  const position = replay ? replay.next++ : 0;
  seeds[position] ??= BigInt(Math.floor(Math.random() * 2 ** 53));
  return literal(seeds[position], BIGINT);
}

/** For `coerce`, where the last argument, at `index`, is a seed. */
export function seededAt(index: number): (site: CallSite) => readonly Expr[] {
  return ({ name, args }) => {
    if (args.length === index) return [...args, freshSeed()];
    if (isFoldable(args[index])) return args;
    throw new SparkError('SEED_EXPRESSION_IS_UNFOLDABLE', `The seed of ${quoteName(name)} must be a constant.`);
  };
}

export function partitionSeed(call: BoundCall, index: number): bigint {
  return BigInt(String(call.constant(index) ?? 0)) + BigInt(call.partition);
}
