import { existsSync } from 'node:fs';
import { resolveInsertion } from '../../../analyzer/storage/insert.js';
import type { TableEntry, TableName } from '../../../catalog/entries.js';
import { alreadyExists } from '../../../catalog/errors.js';
import { SparkError } from '../../../common/errors.js';
import { warn } from '../../../common/warn.js';
import type { SaveMode } from '../../../datasource/data-sink.js';
import type { AnalyzedQuery } from '../../../plan/analyzed-query.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { analyzeQuery } from '../../analysis.js';
import { withContext } from '../../routines/evaluation.js';
import { overlaps } from '../../sources.js';
import { hasFiles } from '../../table-origin.js';
import { save } from '../../writing.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { quotedName, resolveEntry, resolveName } from '../targets.js';
import { checkVacant, holdsData, removeFolder, tableChanged } from '../writes/table-files.js';
import { writeTable } from '../writes/table-writes.js';
import { declaredColumns } from './columns.js';
import { newTable, storedColumn, withColumns, withInferredColumns } from './table-definition.js';

function register(table: TableEntry, { state: { catalog } }: Invocation): void {
  if (!table.external) checkVacant(catalog.tableFolder(table));
  catalog.create(table);
  const ignored = Object.keys(table.properties).find((key) => /^skip\.(header|footer)\.line\.count$/.test(key));
  if (ignored) warn(`As in Spark, the property ${ignored} has no effect. A table USING csv has the option header.`);
  if (table.location && table.partitionBy.length > 0 && existsSync(table.location) && holdsData(table.location)) {
    warn(`${quotedName(table)} starts with no partitions. MSCK REPAIR TABLE adds those that are in ${table.location}.`);
  }
}

/** The rows of `query`, which has the table's columns but for their order. */
export function rowsFor(table: TableEntry, query: Relation, invocation: Invocation): Promise<AnalyzedQuery> {
  const insertion = { table: quotedName(table), columns: table.columns, fixed: new Map(), byName: true, query };
  return withContext(invocation, (context) => resolveInsertion(insertion, context));
}

/** The table comes to exist, or replaces `old`, only when its rows have all been written. */
export async function createAsSelect(
  table: TableEntry,
  query: Relation,
  { mode, old }: { readonly mode: SaveMode; readonly old?: TableEntry },
  invocation: Invocation,
): Promise<void> {
  const { catalog, cache } = invocation.state;
  const rows = await rowsFor(table, query, invocation);
  const folder = catalog.tableFolder(table);
  const oldFolder = old && !old.external ? catalog.tableFolder(old) : undefined;
  let isEntered = false;
  const enter = (): void => {
    if (old) catalog.alter(old, () => table);
    else catalog.create(table);
    isEntered = true;
  };
  if (hasFiles(table) && folder !== oldFolder && !(table.external && mode === 'overwrite')) checkVacant(folder);
  try {
    if (hasFiles(table)) {
      await writeTable(
        table,
        rows,
        { overwrite: false, startsAfresh: mode === 'overwrite', beforeCommit: enter },
        invocation,
      );
    } else {
      await save(rows, { ...table, mode }, invocation);
      enter();
    }
  } catch (error) {
    if (isEntered && old) catalog.alter(table, () => old);
    else if (isEntered) catalog.drop(table);
    throw error;
  }
  cache.removeNamed(quotedName(table));
  if (oldFolder && !(hasFiles(table) && overlaps(oldFolder, folder))) removeFolder(oldFolder);
  if (old) tableChanged(invocation.state, old);
}

/** The name for a new table, or nothing if it is taken and that is allowed. */
async function freeName(
  { name, ifNotExists }: CommandOf<'CreateTable' | 'CreateTableLike'>,
  invocation: Invocation,
): Promise<TableName | undefined> {
  const { catalog } = invocation.state;
  const wanted = catalog.tableName(await resolveName(name, invocation));
  if (!catalog.findStored(wanted)) return wanted;
  if (ifNotExists) return undefined;
  throw alreadyExists(wanted);
}

export async function createTable(command: CommandOf<'CreateTable'>, invocation: Invocation): Promise<void> {
  if (command.replace) {
    const reason = 'As in Spark, a table of files cannot be replaced. Use DROP TABLE first, or INSERT OVERWRITE.';
    throw new SparkError('UNSUPPORTED_FEATURE.TABLE_OPERATION', reason);
  }
  const name = await freeName(command, invocation);
  if (!name) return;
  try {
    await createNamed(name, command, invocation);
  } catch (error) {
    // Another process may have taken the name since it was found free.
    const isTaken = error instanceof SparkError && /^(TABLE_OR_VIEW|LOCATION)_ALREADY_EXISTS$/.test(error.errorClass);
    if (!(isTaken && command.ifNotExists && invocation.state.catalog.findStored(name))) throw error;
  }
}

async function createNamed(
  name: TableName,
  { definition, query }: CommandOf<'CreateTable'>,
  invocation: Invocation,
): Promise<void> {
  const table = await newTable(name, definition, invocation);
  if (query) {
    const columns = declaredColumns(
      await analyzeQuery(invocation.state, query, invocation.parameters),
      invocation.state,
    );
    return createAsSelect(
      await withColumns(table, columns, definition.partitionBy, invocation),
      query,
      { mode: 'error' },
      invocation,
    );
  }
  const columns = definition.columns.map(storedColumn);
  const isInferred = columns.length === 0 && definition.partitionBy.length === 0;
  register(
    await (isInferred
      ? withInferredColumns(table, invocation)
      : withColumns(table, columns, definition.partitionBy, invocation)),
    invocation,
  );
}

export async function createTableLike(command: CommandOf<'CreateTableLike'>, invocation: Invocation): Promise<void> {
  const { storage, properties } = command;
  const source = await resolveEntry(command.source, invocation);
  const name = await freeName(command, invocation);
  if (!name) return;
  const model = source.kind === 'table' ? source : undefined;
  const definition = { ...storage, properties, partitionBy: [], buckets: model?.buckets, external: false };
  const table = await newTable(name, definition, invocation);
  const inherited =
    model && hasFiles(model) && !storage.format && !storage.hive
      ? { provider: model.provider, format: model.format, options: model.options }
      : undefined;
  register(
    await withColumns({ ...table, ...inherited }, source.columns, model?.partitionBy ?? [], invocation),
    invocation,
  );
}
