import type { Batch } from '../../columnar/batch.js';
import { pack, unpack } from '../../columnar/pack.js';
import type { Block, Computation } from '../../rdd/rdd.js';
import { loadBytes } from '../../rdd/spill-file.js';
import { type BatchTask, collect } from '../operators/operator.js';
import type { JoinOperator } from '../physical-plan.js';
import { hashJoin } from './hash-join.js';
import { answeredBuildRows, joinRows, matchedBuildRows } from './join-rows.js';
import { buildJoinTable, type JoinTable } from './join-table.js';
import { mergeJoin } from './merge-join.js';

type JoinComputation<Out> = Computation<JoinOperator, Batch, Out, null>;

/** Its parents are the probe side and the build side, partitioned alike. */
export const shuffledJoin: JoinComputation<Batch> = {
  kind: 'ShuffledHashJoin',
  compute: (operator, task) => hashJoin(operator, task.parents[0], task.parents[1], task),
};

export const sortMergeJoin: JoinComputation<Batch> = {
  kind: 'SortMergeJoin',
  compute: (operator, task) => mergeJoin(operator, task.parents[0], task.parents[1], task),
};

export const buildBroadcast: JoinComputation<Block> = {
  kind: 'BroadcastBuild',
  async *compute({ build, matching }, { parents: [builds] }) {
    yield { bucket: 0, bytes: pack(buildJoinTable(await collect(builds, build), build, matching)) };
  },
};

const sharedTable = ({ shuffled }: BatchTask): JoinTable => unpack<JoinTable>(loadBytes(shuffled[0][0]));

export const broadcastJoin: JoinComputation<Batch> = {
  kind: 'BroadcastHashJoin',
  compute: (operator, task) => joinRows(operator, sharedTable(task), task.parents[0], task),
};

/** When a semi, anti or mark join broadcasts its left side, each task reports which of those rows it matched... */
export const findBroadcastMatches: JoinComputation<Block> = {
  kind: 'BroadcastMatch',
  async *compute(operator, task) {
    yield {
      bucket: 0,
      bytes: await matchedBuildRows(operator, sharedTable(task), task.parents[0], task),
    };
  },
};

/** ...and one task puts the reports together. */
export const mergeBroadcastMatches: JoinComputation<Batch> = {
  kind: 'BroadcastMatchMerge',
  async *compute(operator, task) {
    const table = sharedTable(task);
    const matched = new Uint8Array(table.length);
    for (const report of task.shuffled[1].map(loadBytes))
      for (let row = 0; row < matched.length; row++) matched[row] |= report[row];
    yield* answeredBuildRows(operator, table, matched);
  },
};
