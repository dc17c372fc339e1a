import { analyze } from '../../analyzer/analyze.js';
import type { ViewCreation } from '../../backend/backend.js';
import { type CatalogEntry, nameOf } from '../../catalog/catalog.js';
import type { CatalogRelation } from '../../catalog/catalog-relation.js';
import {
  fullName,
  GLOBAL_DATABASE,
  type StoredColumn,
  type ViewDefinition,
  type ViewEntry,
} from '../../catalog/entries.js';
import { alreadyExists } from '../../catalog/errors.js';
import type { TemporaryView } from '../../catalog/temporary-views.js';
import { VIEW_SCHEMA_COMPENSATION, VIEW_SCHEMA_MODES, WAREHOUSE } from '../../common/config/catalog.js';
import { KNOWN_SETTINGS } from '../../common/config/configuration.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { checkDistinctNames } from '../../datasource/schemas.js';
import { parseName } from '../../parser/index.js';
import type { ViewSchemaMode } from '../../plan/unresolved/command.js';
import type { Expression, Relation } from '../../plan/unresolved/query.js';
import { structType } from '../../types/data-type.js';
import { analyzeQuery, withHost } from '../analysis.js';
import { recursiveView } from '../catalog-relations.js';
import { originOf } from '../sources.js';
import type { CommandOf, Invocation } from './invocation.js';
import { declaredColumns } from './tables/columns.js';
import { quotedName, resolveName } from './targets.js';

type ViewClauses = Pick<CommandOf<'CreateView'>, 'query' | 'columns' | 'schemaMode' | 'scope'>;

/** Those that can change what a query means. A script's own variables, which may be secrets, are never stored. */
export function capturedSettings(settings: Settings): Settings {
  const isCaptured = (key: string): boolean =>
    key.startsWith('spark.sql.') && key !== WAREHOUSE.key && KNOWN_SETTINGS.has(key);
  return Object.fromEntries(Object.entries(settings).filter(([key]) => isCaptured(key)));
}

export function schemaModeOf(given: ViewSchemaMode | undefined, settings: Settings): ViewSchemaMode {
  if (VIEW_SCHEMA_MODES.get(settings))
    return given ?? (VIEW_SCHEMA_COMPENSATION.get(settings) ? 'compensation' : 'binding');
  if (!given) return 'binding';
  throw new SparkError('FEATURE_NOT_ENABLED', `WITH SCHEMA needs ${VIEW_SCHEMA_MODES.key} to be true.`);
}

function namedColumns(found: readonly StoredColumn[], given: ViewClauses['columns']): readonly StoredColumn[] {
  if (!given) return found;
  if (given.length === found.length)
    return found.map((column, i) => ({ ...column, name: given[i].name, comment: given[i].comment ?? column.comment }));
  const subclass = given.length < found.length ? 'TOO_MANY_DATA_COLUMNS' : 'NOT_ENOUGH_DATA_COLUMNS';
  const reason = `The view names ${given.length} columns, and its query has ${found.length}.`;
  throw new SparkError(`CREATE_VIEW_COLUMN_ARITY_MISMATCH.${subclass}`, reason);
}

function computesWithoutAlias(query: Relation): boolean {
  if (query.kind === 'SetOperation') return computesWithoutAlias(query.left);
  if (query.kind !== 'Select') return 'input' in query && computesWithoutAlias(query.input);
  const isNamed = ({ kind }: Expression): boolean =>
    /^(Alias|ColumnName|Field|Subscript|Star)$|Literal$|Interval$/.test(kind);
  return (
    !query.items.every(isNamed) ||
    (query.items.some(({ kind }) => kind === 'Star') && computesWithoutAlias(query.input))
  );
}

/** A generated name, such as `(a + 1)`, could change between releases and so break a stored view. */
function checkAliased(query: Relation, columns: readonly StoredColumn[]): void {
  const generated = columns.find(({ name }) => /\(|^CASE /.test(name));
  if (!generated || !computesWithoutAlias(query)) return;
  throw new SparkError(
    'CREATE_PERMANENT_VIEW_WITHOUT_ALIAS',
    `A stored view needs an alias for ${quoteName(generated.name)}.`,
  );
}

/** Analyzes the query of a view whose full name is `name`. */
export async function defineView(
  name: readonly string[],
  clauses: ViewClauses,
  { state }: Invocation,
): Promise<ViewDefinition> {
  const settings = state.configuration.current;
  const isStored = clauses.scope === 'permanent';
  const useTemporary = (object: string): void => {
    if (!isStored) return;
    const reason = `The stored view ${quoteName(name)} cannot use the temporary ${object}.`;
    throw new SparkError('INVALID_TEMP_OBJ_REFERENCE', reason);
  };
  const checkUse = (entry: CatalogEntry): void => {
    if (quotedName(entry).toLowerCase() === quoteName(name).toLowerCase()) throw recursiveView(name);
    if (entry.kind === 'temporary') useTemporary(`view ${quoteName(nameOf(entry))}`);
  };
  const found = declaredColumns(
    await withHost(state, (host) => analyze(clauses.query.tree, { ...host, useTemporary }), checkUse),
    state,
  );
  if (isStored && !clauses.columns) checkAliased(clauses.query.tree, found);
  const columns = namedColumns(found, clauses.columns);
  checkDistinctNames(structType(columns), quoteName(name), settings);
  const mode = isStored ? schemaModeOf(clauses.schemaMode, settings) : 'binding';
  return {
    text: clauses.query.text,
    columns,
    queryColumns: found.map((column) => column.name),
    // A column list pins the names, so only the types are left to evolve.
    schemaMode: mode === 'evolution' && clauses.columns ? 'type evolution' : mode,
    settings: capturedSettings(settings),
    currentDatabase: state.catalog.database,
  };
}

async function temporaryName({ name }: Pick<CommandOf<'CreateView'>, 'name'>, invocation: Invocation): Promise<string> {
  const parts = await resolveName(name, invocation);
  if (parts.length === 1) return parts[0];
  const reason = `A temporary view is in no database, so it cannot be named ${quoteName(parts)}.`;
  throw new SparkError('TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', reason);
}

/** Gives a name to a query or a source, until the session ends. */
export async function addTemporaryView(
  command: Pick<CommandOf<'CreateView'>, 'name' | 'scope' | 'replace' | 'comment'>,
  columns: readonly StoredColumn[],
  body: TemporaryView['body'],
  invocation: Invocation,
): Promise<void> {
  const isGlobal = command.scope === 'global';
  const name = await temporaryName(command, invocation);
  const view = { name, isGlobal, columns, comment: command.comment, createdMillis: Date.now(), body };
  const views = invocation.state.catalog.temporaryViews(isGlobal);
  const old = views.find(name);
  if (old && command.replace) invocation.state.cache.removeNamed(quotedName(old));
  views.add({ kind: 'temporary', ...view }, command.replace);
}

async function createStoredView(command: CommandOf<'CreateView'>, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  const { comment, properties } = command;
  const name = catalog.tableName(await resolveName(command.name, invocation));
  const old = catalog.findStored(name);
  if (old && command.ifNotExists) return;
  if (old?.kind === 'table' && command.replace) {
    throw new SparkError(
      'EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE',
      `${quotedName(old)} is a table, which a view cannot replace.`,
    );
  }
  if (old && !command.replace) throw alreadyExists(name);
  const definition = await defineView(fullName(name), command, invocation);
  const view: ViewEntry = { kind: 'view', ...name, ...definition, comment, properties, createdMillis: Date.now() };
  if (!old) return catalog.create(view);
  catalog.alter(old, () => view);
  invocation.state.cache.removeNamed(quotedName(old));
}

export async function createView(command: CommandOf<'CreateView'>, invocation: Invocation): Promise<void> {
  if (command.scope === 'permanent') return createStoredView(command, invocation);
  const name = [...(command.scope === 'global' ? [GLOBAL_DATABASE] : []), await temporaryName(command, invocation)];
  // A name that is taken is reported before the cycle that reusing it may seem to make.
  const old = invocation.state.catalog.findTemporary(name);
  if (old && !command.replace) return addTemporaryView(command, old.columns, old.body, invocation);
  const definition = await defineView(name, command, invocation);
  await addTemporaryView(command, definition.columns, { kind: 'sql', ...definition }, invocation);
}

export async function createViewUsing(command: CommandOf<'CreateViewUsing'>, invocation: Invocation): Promise<void> {
  const { sources, configuration } = invocation.state;
  const { format, options, schema } = command;
  const source = await sources.open(originOf({ format, options, schema, paths: [] }), configuration.current);
  const body: CatalogRelation = { kind: 'source', source };
  await addTemporaryView(command, source.schema.fields, body, invocation);
}

export async function createDataFrameView(
  { name, input, isGlobal, replace }: ViewCreation,
  invocation: Invocation,
): Promise<void> {
  const query = await analyzeQuery(invocation.state, input);
  const view = { name: parseName(name), scope: isGlobal ? 'global' : 'temporary', replace } as const;
  await addTemporaryView(view, declaredColumns(query, invocation.state), { kind: 'analyzed', query }, invocation);
}
