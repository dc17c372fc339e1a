// Checks on what an RDD method is given, made at the call, where the stack trace is of most use.
import { SparkError } from '../../common/errors.js';

export function checkedFunction<F>(f: F): F {
  if (typeof f === 'function') return f;
  throw new SparkError('INVALID_OPERATION', `Expected a function, not ${f === null ? f : typeof f}.`);
}

/** A function that combines two values. Its promise would be taken for the result. */
export function plainFunction<F>(f: F): F {
  if (Reflect.get(Object(checkedFunction(f)), Symbol.toStringTag) !== 'AsyncFunction') return f;
  throw new SparkError(
    'INVALID_OPERATION',
    'A function that combines values cannot be async. Do the awaiting in a map() before it.',
  );
}

export function checkedFraction(fraction: number, most: number): number {
  if (fraction >= 0 && fraction <= most && Number.isFinite(fraction)) return fraction;
  throw new SparkError('INVALID_OPERATION', `A sample's fraction must be from 0 to ${most}, not ${fraction}.`);
}

export const randomSeed = (): number => Math.floor(Math.random() * 2 ** 32);
