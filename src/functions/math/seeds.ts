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

/** A call without a seed gets one during analysis, so that a task that runs again gives the same numbers. */
export function freshSeed(): Expr {
  return literal(BigInt(Math.floor(Math.random() * 2 ** 53)), BIGINT);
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
