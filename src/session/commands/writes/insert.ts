import { resolveInsertion } from '../../../analyzer/storage/insert.js';
import type { TableEntry } from '../../../catalog/entries.js';
import type { TemporaryView } from '../../../catalog/temporary-views.js';
import { SparkError } from '../../../common/errors.js';
import { findFormat } from '../../../datasource/registry.js';
import { analyzeQuery } from '../../analysis.js';
import { withContext } from '../../routines/evaluation.js';
import { save } from '../../writing.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { matchingPartitions, resolvePartitionFilter } from '../tables/partition-specs.js';
import { folderColumns, resolveStorage } from '../tables/storage.js';
import { asTable, findColumn, quotedName, resolveEntry } from '../targets.js';
import { writeTable } from './table-writes.js';

/** An INSERT that has been analyzed. */
type Prepared = () => Promise<void>;

function checkPartitionClause(table: TableEntry, { partition }: CommandOf<'Insert'>, invocation: Invocation): void {
  const columns = table.partitionBy.map((name) => ({ name }));
  const stranger = partition.find(({ column }) => !findColumn(columns, column, invocation));
  if (partition.length === 0 || stranger || partition.length === columns.length) return;
  const reason = `The PARTITION clause must name each partition column of ${quotedName(table)}: ${table.partitionBy.join(', ')}.`;
  throw new SparkError('INVALID_PARTITION_SPEC', reason);
}

async function intoTable(table: TableEntry, command: CommandOf<'Insert'>, invocation: Invocation): Promise<Prepared> {
  const { query, byName, columns: listed, overwrite, options } = command;
  checkPartitionClause(table, command, invocation);
  const { fixed, values } = await resolvePartitionFilter(table, command.partition, invocation);
  const firstDynamic = values.indexOf(undefined);
  if (firstDynamic >= 0 && values.slice(firstDynamic).some((value) => value !== undefined)) {
    throw new SparkError('INVALID_PARTITION_SPEC', 'The partition columns with values must come before those without.');
  }
  const insertion = { table: quotedName(table), columns: table.columns, fixed, listed, byName, query };
  const rows = await withContext(invocation, (context) => resolveInsertion(insertion, context));
  return async () => {
    if (command.ifPartitionNotExists && matchingPartitions(table, values).length > 0) return;
    await writeTable(table, rows, { overwrite, values, options }, invocation);
  };
}

/** A view that is no more than a source, as `CREATE TEMPORARY VIEW ... USING` makes, can be written through. */
async function intoView(view: TemporaryView, command: CommandOf<'Insert'>, invocation: Invocation): Promise<Prepared> {
  const { body, columns } = view;
  const plan = body.kind === 'analyzed' ? body.query.plan : undefined;
  const source = body.kind === 'source' ? body.source : plan?.kind === 'Scan' ? plan.source : undefined;
  const request = source && invocation.state.sources.originOf(source)?.request();
  if (!request || request.paths.length > 1 || request.partitions || command.partition.length > 0) {
    const reason = `The view ${quotedName(view)} is not a single source, so it cannot take rows.`;
    throw new SparkError(
      body.kind === 'sql' ? 'EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE' : 'UNSUPPORTED_INSERT.RDD_BASED',
      reason,
    );
  }
  const { query, byName, columns: listed, overwrite } = command;
  const insertion = { table: quotedName(view), columns, fixed: new Map(), listed, byName, query };
  const rows = await withContext(invocation, (context) => resolveInsertion(insertion, context));
  const options = { ...request.options, ...command.options, ...(request.paths[0] && { path: request.paths[0] }) };
  const partitionBy = (await findFormat(request.format)).writer ? folderColumns(request, invocation) : [];
  return () =>
    save(rows, { format: request.format, options, partitionBy, mode: overwrite ? 'overwrite' : 'append' }, invocation);
}

async function intoDirectory(
  { storage, query }: CommandOf<'InsertDirectory'>,
  invocation: Invocation,
): Promise<Prepared> {
  const { state, parameters } = invocation;
  const { format, options, location } = resolveStorage(
    storage.format ? storage : { ...storage, hive: storage.hive ?? { serdeProperties: {} } },
    state.configuration.current,
  );
  const rows = await analyzeQuery(state, query, parameters);
  return () =>
    save(
      rows,
      { format, options: { ...options, path: location ?? '' }, partitionBy: [], mode: 'overwrite' },
      invocation,
    );
}

async function prepare(command: CommandOf<'Insert' | 'InsertDirectory'>, invocation: Invocation): Promise<Prepared> {
  if (command.kind === 'InsertDirectory') return intoDirectory(command, invocation);
  const entry = await resolveEntry(command.table, invocation);
  if (entry.kind === 'temporary') return intoView(entry, command, invocation);
  return intoTable(asTable(entry, 'INSERT'), command, invocation);
}

/** Nothing is written until every part of a multi-insert has been analyzed. */
export async function insert(
  command: CommandOf<'Insert' | 'InsertDirectory' | 'MultiInsert'>,
  invocation: Invocation,
): Promise<void> {
  const prepared: Prepared[] = [];
  for (const each of command.kind === 'MultiInsert' ? command.inserts : [command])
    prepared.push(await prepare(each, invocation));
  for (const run of prepared) await run();
}
