import { notImplemented } from '../../common/errors.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { Command } from '../../plan/unresolved/command.js';
import { createTable, createTableLike } from './create-table.js';
import { alterDatabase, createDatabase, dropDatabase, use } from './databases.js';
import { drop } from './drop.js';
import { insert } from './insert.js';
import type { Invocation } from './invocation.js';
import { commandResult } from './result.js';
import { createView, createViewUsing } from './views.js';

function change(command: Command, invocation: Invocation): Promise<void> {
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
    default:
      throw notImplemented(`The command ${command.kind.replace(/\B[A-Z]/g, ' $&').toUpperCase()}`);
  }
}

export async function runCatalogCommand(command: Command, invocation: Invocation): Promise<AnalyzedQuery> {
  await change(command, invocation);
  return commandResult();
}
