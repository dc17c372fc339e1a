import { internalError } from '../../common/errors.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { Command } from '../../plan/unresolved/command.js';
import { cacheTable, refresh, uncacheTable } from './caching.js';
import { alterDatabase, createDatabase, dropDatabase, use } from './databases.js';
import { describeDatabase, describeQuery, describeTable } from './inspection/describe.js';
import * as show from './inspection/show.js';
import { showCreateTable } from './inspection/show-create.js';
import type { Invocation } from './invocation.js';
import { commandResult } from './result.js';
import { alter, setComment } from './tables/alter.js';
import { repairTable } from './tables/alter-partitions.js';
import { analyzeTable, analyzeTables } from './tables/analyze-table.js';
import { createTable, createTableLike } from './tables/create-table.js';
import { drop } from './tables/drop.js';
import { createView, createViewUsing } from './views.js';
import { insert } from './writes/insert.js';
import { loadData } from './writes/load-data.js';
import { truncate } from './writes/truncate.js';

async function change(command: Command, invocation: Invocation): Promise<void> {
  switch (command.kind) {
    case 'CreateDatabase':
      return createDatabase(command, invocation);
    case 'AlterDatabase':
      return alterDatabase(command, invocation);
    case 'DropDatabase':
      return dropDatabase(command, invocation);
    case 'Use':
    case 'SetCatalog':
      return use(command, invocation);
    case 'CreateTable':
      return createTable(command, invocation);
    case 'CreateTableLike':
      return createTableLike(command, invocation);
    case 'CreateView':
      return createView(command, invocation);
    case 'CreateViewUsing':
      return createViewUsing(command, invocation);
    case 'Drop':
      return drop(command, invocation);
    case 'Insert':
    case 'InsertDirectory':
    case 'MultiInsert':
      return insert(command, invocation);
    case 'Alter':
      return alter(command, invocation);
    case 'Comment':
      return setComment(command, invocation);
    case 'Truncate':
      return truncate(command, invocation);
    case 'LoadData':
      return loadData(command, invocation);
    case 'RepairTable':
      return repairTable(command, invocation);
    case 'AnalyzeTable':
      return analyzeTable(command, invocation);
    case 'AnalyzeTables':
      return analyzeTables(command, invocation);
    case 'CacheTable':
      return cacheTable(command, invocation);
    case 'UncacheTable':
      return uncacheTable(command, invocation);
    case 'ClearCache':
      return invocation.state.cache.clear();
    case 'Refresh':
    case 'RefreshPath':
      return refresh(command, invocation);
    default:
      throw internalError(`${command.kind} is not a catalog command.`);
  }
}

export async function runCatalogCommand(command: Command, invocation: Invocation): Promise<AnalyzedQuery> {
  switch (command.kind) {
    case 'ShowCatalogs':
      return show.showCatalogs(command);
    case 'ShowCurrentDatabase':
      return show.showCurrentDatabase(invocation);
    case 'ShowDatabases':
      return show.showDatabases(command, invocation);
    case 'ShowTables':
    case 'ShowViews':
      return show.showTables(command, invocation);
    case 'ShowTableExtended':
      return show.showTableExtended(command, invocation);
    case 'ShowColumns':
      return show.showColumns(command, invocation);
    case 'ShowPartitions':
      return show.showPartitions(command, invocation);
    case 'ShowTableProperties':
      return show.showTableProperties(command, invocation);
    case 'ShowCreateTable':
      return showCreateTable(command, invocation);
    case 'DescribeDatabase':
      return describeDatabase(command, invocation);
    case 'DescribeTable':
      return describeTable(command, invocation);
    case 'DescribeQuery':
      return describeQuery(command, invocation);
    default:
      await change(command, invocation);
      return commandResult();
  }
}
