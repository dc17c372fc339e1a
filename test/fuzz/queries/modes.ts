import { RULE_NAMES } from '../../../src/optimizer/optimize.js';

/** A way to run Firesteel that must not change an answer. */
export interface Mode {
  readonly name: string;
  readonly settings: Readonly<Record<string, string | number | boolean>>;
  readonly joinHint?: string;
  readonly readsParquet?: boolean;
}

export const NO_RULES = { 'spark.sql.optimizer.excludedRules': RULE_NAMES.join() };

export const PLAIN: Mode = { name: 'as it comes', settings: {} };

export const SPILLING: Mode = {
  name: 'with little memory',
  settings: { 'spark.driver.memory': '64k' },
  readsParquet: true,
};

export const OTHER_MODES: readonly Mode[] = [
  { name: 'with no optimizer rules', settings: NO_RULES },
  { name: 'with broadcast joins of Parquet files', settings: {}, joinHint: 'BROADCAST', readsParquet: true },
  { name: 'with merge joins', settings: {}, joinHint: 'MERGE' },
  {
    name: 'with shuffled joins on workers',
    settings: {
      'firesteel.scheduler.inline': false,
      'spark.sql.autoBroadcastJoinThreshold': -1,
      'spark.sql.shuffle.partitions': 3,
      'spark.sql.files.maxPartitionBytes': '16k',
    },
    readsParquet: true,
  },
  SPILLING,
];
