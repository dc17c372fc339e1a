import { gather } from '../columnar/gather.js';
import { withNulls } from '../columnar/nulls.js';
import { own } from '../columnar/own.js';
import { type BytesVector, dictionaryVector, type Vector } from '../columnar/vector.js';
import { SparkError } from '../common/errors.js';

type Unary = (vector: Vector) => Vector;

/**
 * Makes a deterministic function of one column, which maps NULL to NULL, run once per dictionary entry instead of once
 * per row. It starts to when the rows seen with a dictionary are about as many as its entries.
 */
export function oncePerEntry(apply: Unary): Unary {
  let dictionary: BytesVector | undefined;
  let rowsUntilWorthwhile = 0;
  let results: Vector | undefined;

  const applyToEntries = (entries: BytesVector): Vector | undefined => {
    try {
      return own(apply(entries));
    } catch (error) {
      if (!(error instanceof SparkError)) throw error;
      // The entry at fault may be one that a filter has removed, and then the query must not fail.
      rowsUntilWorthwhile = Number.POSITIVE_INFINITY;
      return undefined;
    }
  };

  return (vector) => {
    if (vector.kind !== 'dictionary') return apply(vector);
    if (vector.dictionary !== dictionary) {
      dictionary = vector.dictionary;
      rowsUntilWorthwhile = dictionary.length / 2;
      results = undefined;
    }
    rowsUntilWorthwhile -= vector.length;
    if (rowsUntilWorthwhile < 0) results ??= applyToEntries(dictionary);
    if (!results) return apply(vector);
    if (results.kind === 'bytes' && results.nulls === null)
      return dictionaryVector(vector.codes, results, vector.nulls);
    return withNulls(gather(results, vector.codes), vector.nulls);
  };
}
