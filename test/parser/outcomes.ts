import { SparkError } from '../../src/common/errors.js';

/** A tree without its spans and absent fields, so that two spellings of one statement compare equal. */
export function shapeOf(tree: unknown): unknown {
  if (tree instanceof Map) return shapeOf(Object.fromEntries(tree));
  if (Array.isArray(tree)) return tree.map(shapeOf);
  if (typeof tree !== 'object' || tree === null || tree instanceof Uint8Array) return tree;
  const fields = Object.entries(tree).filter(([key, value]) => key !== 'span' && value !== undefined);
  return Object.fromEntries(fields.map(([key, value]) => [key, shapeOf(value)]));
}

export function errorOf(action: () => unknown): SparkError {
  try {
    action();
  } catch (error) {
    if (error instanceof SparkError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown.');
}
