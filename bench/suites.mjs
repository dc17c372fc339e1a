// The suites that engines take turns on. Each makes its files on first use.
import { reading, writes } from './suites/files.mjs';
import { operators } from './suites/operators.mjs';
import { programs } from './suites/programs.mjs';
import { tpcds, tpch } from './suites/tpc.mjs';

export { setUpStatements } from './dialects.mjs';

export const SUITES = {
  tpch,
  'tpch-cached': async (scale) => ({ ...(await tpch(scale)), isCached: true }),
  tpcds,
  csv: reading('csv'),
  json: reading('json'),
  operators,
  writes,
  programs,
};

/** @returns {Promise<{folder: string, tables: object, queries: {name: string, sql: string}[]}>} */
export const loadSuite = (name, scale) => SUITES[name](scale);
