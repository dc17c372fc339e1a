// The requests of `Backend` that are not queries, in Spark Connect's terms.
import type { ExplainMode, WriteOperation } from '../backend/backend.js';
import { notImplemented } from '../common/errors.js';
import { storageOf } from '../common/storage-level.js';
import type * as proto from './generated/messages.js';

const SAVE_MODES = {
  append: 'SAVE_MODE_APPEND',
  overwrite: 'SAVE_MODE_OVERWRITE',
  ignore: 'SAVE_MODE_IGNORE',
  error: 'SAVE_MODE_ERROR_IF_EXISTS',
} as const;

const SAVE_METHODS = {
  saveAsTable: 'TABLE_SAVE_METHOD_SAVE_AS_TABLE',
  insertInto: 'TABLE_SAVE_METHOD_INSERT_INTO',
} as const;

const EXPLAIN_MODES = {
  simple: 'EXPLAIN_MODE_SIMPLE',
  extended: 'EXPLAIN_MODE_EXTENDED',
  formatted: 'EXPLAIN_MODE_FORMATTED',
  codegen: 'EXPLAIN_MODE_CODEGEN',
  cost: 'EXPLAIN_MODE_COST',
} as const;

export function toWrite(
  { source, table, mode, partitioningColumns, options }: WriteOperation,
  input: proto.Relation,
): proto.WriteOperation {
  return {
    input,
    source,
    table: table && { tableName: table.name, saveMethod: SAVE_METHODS[table.method] },
    mode: SAVE_MODES[mode],
    partitioningColumns,
    options,
  };
}

export function toExplainMode(mode: ExplainMode): proto.AnalyzePlanRequest_Explain_ExplainMode {
  if (mode === 'analyze') throw notImplemented('On a cluster, the explain mode analyze');
  return EXPLAIN_MODES[mode];
}

export function toStorageLevel(name: string): proto.StorageLevel {
  const storage = storageOf(name);
  return {
    useDisk: storage !== 'memory',
    useMemory: storage !== 'disk',
    useOffHeap: /^OFF_HEAP/i.test(name),
    deserialized: storage !== 'disk' && !/_SER|^OFF_HEAP/i.test(name),
    replication: Number(/\d$/.exec(name)?.[0] ?? 1),
  };
}
