// Makes the records that stand for the user's functions, and checks what they are made from.
import { originalClasses } from '../../closure/classes.js';
import { SparkError } from '../../common/errors.js';
import type { Aggregating, UserCode, UserFunction } from '../../plan/user-function.js';

type ResultType = UserFunction['returnType'];

const AGGREGATOR_METHODS = ['zero', 'reduce', 'merge', 'finish'];

let lastId = 0;

/** A copy with `changes`, which is another function to the optimizer. */
export const variantOf = (user: Omit<UserFunction, 'id'>, changes?: Partial<UserFunction>): UserFunction => ({
  ...user,
  ...changes,
  id: ++lastId,
});

export function cannotAwait(name: string): SparkError {
  const reason = `The function ${name} is async, and a query cannot await row by row. Do the awaiting in mapPartitions().`;
  return new SparkError('INVALID_OPERATION', reason);
}

export function scalarFunction(
  f: unknown,
  returnType: ResultType,
  kind: 'scalar' | 'predicate' = 'scalar',
): UserFunction {
  if (typeof f !== 'function') throw new SparkError('INVALID_OPERATION', `Expected a function, not ${typeof f}.`);
  const name = f.name || 'UDF';
  if (Reflect.get(f, Symbol.toStringTag) === 'AsyncFunction') throw cannotAwait(name);
  // Any function can be called with any arguments.
  const code = { kind, call: f } as UserCode;
  return variantOf({ name, code, returnType, deterministic: true });
}

const isAggregator = (value: unknown): value is Aggregating =>
  AGGREGATOR_METHODS.every((method) => typeof Reflect.get(Object(value), method) === 'function');

export function aggregateFunction(aggregator: unknown, returnType?: ResultType): UserFunction {
  if (!isAggregator(aggregator))
    throw new SparkError('INVALID_OPERATION', `An aggregator needs the methods ${AGGREGATOR_METHODS.join(', ')}.`);
  const name = aggregator.constructor?.name.toLowerCase().replace(/^(object)?$/, 'udaf') ?? 'udaf';
  if (AGGREGATOR_METHODS.some((method) => Reflect.get(aggregator, method)[Symbol.toStringTag] === 'AsyncFunction'))
    throw cannotAwait(name);
  return variantOf({
    name,
    code: { kind: 'aggregate', classes: originalClasses, aggregator },
    returnType: returnType ?? Reflect.get(aggregator, 'returnType') ?? 'string',
    deterministic: true,
  });
}

/** From what `udf` or `udaf` gave, an aggregator, an aggregator's class, or a plain function. */
export function userFunctionOf(value: unknown, returnType?: ResultType): UserFunction {
  if (isAggregator(value)) return aggregateFunction(value, returnType);
  const {
    user,
    prototype,
    returnType: own,
  }: { user?: UserFunction; prototype?: object; returnType?: ResultType } = Object(value);
  if (user) return variantOf(user, { returnType: returnType ?? user.returnType });
  if (isAggregator(prototype)) return aggregateFunction(Reflect.construct(Object(value), []), returnType);
  return scalarFunction(value, returnType ?? own ?? 'string');
}
