import { analyze, rootContext } from '../../analyzer/analyze.js';
import { tableNotFound } from '../../analyzer/errors.js';
import { nameParts } from '../../analyzer/expressions/names.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { Name } from '../../plan/unresolved/query.js';
import { openSource, withHost } from '../analysis.js';
import type { CommandOf, Invocation } from './invocation.js';
import { commandResult } from './result.js';

function resolveName(name: Name, { state, parameters }: Invocation): Promise<readonly string[]> {
  return withHost(state, (host) => nameParts(name, rootContext(host, parameters)));
}

async function temporaryName(
  { name, scope }: CommandOf<'CreateView' | 'CreateViewUsing'>,
  invocation: Invocation,
): Promise<string> {
  if (scope !== 'temporary') throw notImplemented(`A ${scope} view`);
  const parts = await resolveName(name, invocation);
  if (parts.length === 1) return parts[0];
  throw new SparkError(
    'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
    `A temporary view is in no database, so it cannot be named ${quoteName(parts)}.`,
  );
}

export async function createView(command: CommandOf<'CreateView'>, invocation: Invocation): Promise<AnalyzedQuery> {
  const { catalog, configuration } = invocation.state;
  const name = await temporaryName(command, invocation);
  const query = command.query.tree;
  const { fields } = (await withHost(invocation.state, (host) => analyze(query, host))).schema;
  const columns = (command.columns ?? fields).map((column) => column.name);
  if (columns.length !== fields.length) {
    const subclass = columns.length < fields.length ? 'TOO_MANY_DATA_COLUMNS' : 'NOT_ENOUGH_DATA_COLUMNS';
    throw new SparkError(
      `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${subclass}`,
      `The view names ${columns.length} columns, and its query has ${fields.length}.`,
    );
  }
  catalog.createTemporaryView(
    name,
    { kind: 'view', query, columns, settings: configuration.current, database: catalog.database },
    command.replace,
  );
  return commandResult();
}

export async function createViewUsing(
  command: CommandOf<'CreateViewUsing'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { catalog, configuration } = invocation.state;
  const name = await temporaryName(command, invocation);
  const source = await openSource({ ...command, paths: [] }, configuration.current);
  catalog.createTemporaryView(name, { kind: 'source', source }, command.replace);
  return commandResult();
}

export async function drop({ name, ifExists }: CommandOf<'Drop'>, invocation: Invocation): Promise<AnalyzedQuery> {
  const { catalog } = invocation.state;
  const parts = await resolveName(name, invocation);
  const dropped = parts.length === 1 && catalog.dropTemporaryView(parts[0]);
  if (!dropped && !ifExists) throw tableNotFound(parts, catalog.names());
  return commandResult();
}
