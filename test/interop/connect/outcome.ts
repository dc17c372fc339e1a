import { DataFrame, SparkError } from '../../../src/index.js';

/** Spark names these failures only by number, or not at all. We give them the nearest class that has a name. */
export const UNNAMED = /^(_LEGACY_ERROR_|CLUSTER_FAILURE$)/;

/** Two engines may add doubles in another order, and round a transcendental function's last bit otherwise. */
function rounded(value: unknown): unknown {
  if (typeof value === 'number') return Number.isInteger(value) ? value : Number(value.toPrecision(13));
  return Array.isArray(value) ? value.map(rounded) : value;
}

const sortKey = (row: unknown): string =>
  JSON.stringify(row, (_, value) => (typeof value === 'bigint' || value instanceof Map ? String([value]) : value));

/** What a program gives, as data that is equal on two back ends that agree: for a DataFrame, its schema and its rows. */
export async function outcomeOf(program: () => unknown, isOrdered = false): Promise<unknown> {
  try {
    const result = await program();
    if (!(result instanceof DataFrame)) return rounded(result);
    const [schema, all] = await Promise.all([result.schema(), result.collectArrays()]);
    const rows = all.map(rounded);
    return {
      schema: schema.treeString,
      rows: isOrdered ? rows : rows.sort((a, b) => sortKey(a).localeCompare(sortKey(b))),
    };
  } catch (error) {
    if (error instanceof SparkError && error.errorClass !== 'INTERNAL_ERROR')
      return { error: error.errorClass, sqlState: error.sqlState };
    throw error;
  }
}
