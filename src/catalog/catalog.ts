import { join } from 'node:path';
import { WAREHOUSE } from '../common/config/catalog.js';
import type { Configuration } from '../common/config/configuration.js';
import { SparkError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import { localPath } from '../io/local-path.js';
import {
  CATALOG_NAME,
  type Contents,
  type DatabaseEntry,
  DEFAULT_DATABASE,
  fullName,
  GLOBAL_DATABASE,
  type StoredRelation,
  type TableEntry,
  type TableName,
} from './entries.js';
import { alreadyExists, checkedName, databaseNotFound } from './errors.js';
import { Metastore } from './metastore.js';
import type { StoredFunction } from './routines.js';
import { type TemporaryView, TemporaryViews } from './temporary-views.js';

export type CatalogEntry = StoredRelation | TemporaryView;

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

function relationIn({ relations }: Contents, { database, name }: TableName): StoredRelation | undefined {
  return relations.find((each) => each.name === name && each.database === database);
}

function databaseIn({ databases }: Contents, name: string): DatabaseEntry {
  const found = databases.find((each) => each.name === name);
  if (found) return found;
  throw databaseNotFound(
    name,
    databases.map((each) => each.name),
  );
}

/** The name by which an entry's columns can be qualified. */
export function nameOf(entry: CatalogEntry): string[] {
  if (entry.kind !== 'temporary') return fullName(entry);
  return entry.isGlobal ? [GLOBAL_DATABASE, entry.name] : [entry.name];
}

/** The names that a session can select from. It records where data is, and never touches the data. */
export class Catalog {
  /** The current database. */
  database: string = DEFAULT_DATABASE;
  readonly localViews = new TemporaryViews();
  /** Shared by the sessions that `newSession` makes. */
  readonly globalViews: TemporaryViews;
  private readonly configuration: Configuration;
  private opened?: { readonly setting: string; readonly folder: string; readonly metastore: Metastore };

  constructor(configuration: Configuration, globalViews = new TemporaryViews()) {
    this.globalViews = globalViews;
    this.configuration = configuration;
  }

  /** The database that a name of one part, or of two with the catalog's, stands for. */
  databaseName(parts: readonly string[]): string {
    const own = parts.length > 1 && parts[0].toLowerCase() === CATALOG_NAME ? parts.slice(1) : parts;
    if (own.length === 1) return own[0].toLowerCase();
    throw new SparkError('REQUIRES_SINGLE_PART_NAMESPACE', `Databases do not nest, so ${quoteName(own)} is not one.`);
  }

  tableName(parts: readonly string[], current = this.database): TableName {
    const database = parts.length === 1 ? current : this.databaseName(parts.slice(0, -1));
    return { database, name: parts[parts.length - 1].toLowerCase() };
  }

  /** A temporary view hides a stored table or view of the same name. */
  find(parts: readonly string[], current = this.database): CatalogEntry | undefined {
    return this.findTemporary(parts) ?? this.findStored(this.tableName(parts, current));
  }

  findTemporary([first, ...rest]: readonly string[]): TemporaryView | undefined {
    if (rest.length === 0) return this.localViews.find(first);
    return rest.length === 1 && first.toLowerCase() === GLOBAL_DATABASE ? this.globalViews.find(rest[0]) : undefined;
  }

  findStored(name: TableName): StoredRelation | undefined {
    return relationIn(this.metastore.contents, name);
  }

  temporaryViews(isGlobal: boolean): TemporaryViews {
    return isGlobal ? this.globalViews : this.localViews;
  }

  /** Those that need no qualifier, for suggestions. */
  names(): string[] {
    const stored = this.metastore.contents.relations.filter(({ database }) => database === this.database);
    return [...stored, ...this.localViews.all()].map(({ name }) => name);
  }

  databases(): DatabaseEntry[] {
    return this.metastore.contents.databases.toSorted(byName);
  }

  hasDatabase(name: string): boolean {
    return this.metastore.contents.databases.some((each) => each.name === name);
  }

  getDatabase(name: string): DatabaseEntry {
    return databaseIn(this.metastore.contents, name);
  }

  relationsIn(database: string): StoredRelation[] {
    const { contents } = this.metastore;
    databaseIn(contents, database);
    return contents.relations.filter((each) => each.database === database).sort(byName);
  }

  databaseFolder({ name, location }: DatabaseEntry): string {
    return location ?? join(this.warehouse.folder, name === DEFAULT_DATABASE ? '' : `${checkedName(name)}.db`);
  }

  tableFolder({ database, name, location }: TableName & Pick<TableEntry, 'location'>): string {
    return location ?? join(this.databaseFolder({ name: database, properties: {} }), checkedName(name));
  }

  createDatabase(database: DatabaseEntry, ifNotExists: boolean): void {
    const schemaName = quoteName(checkedName(database.name));
    this.metastore.update((contents) => {
      const exists = contents.databases.some(({ name }) => name === database.name);
      if (!exists) return { ...contents, databases: [...contents.databases, database] };
      if (ifNotExists) return contents;
      throw new SparkError('SCHEMA_ALREADY_EXISTS', `The database ${schemaName} exists already.`, {
        parameters: { schemaName },
      });
    });
  }

  alterDatabase(name: string, change: (database: DatabaseEntry) => DatabaseEntry): void {
    this.metastore.update((contents) => {
      const old = databaseIn(contents, name);
      return { ...contents, databases: contents.databases.map((each) => (each === old ? change(old) : each)) };
    });
  }

  dropDatabase(name: string): void {
    this.metastore.update((contents) => {
      const old = databaseIn(contents, name);
      if (old.functions?.length || contents.relations.some(({ database }) => database === name)) {
        const reason = `The database ${quoteName(name)} is not empty. Add CASCADE to drop what it holds.`;
        throw new SparkError('SCHEMA_NOT_EMPTY', reason, { parameters: { schemaName: quoteName(name) } });
      }
      return { ...contents, databases: contents.databases.filter((each) => each !== old) };
    });
  }

  create(relation: StoredRelation): void {
    checkedName(relation.name);
    this.metastore.update((contents) => {
      databaseIn(contents, relation.database);
      if (relationIn(contents, relation)) throw alreadyExists(relation);
      return { ...contents, relations: [...contents.relations, relation] };
    });
  }

  /** `change` gets the latest entry, which another process may have altered since `relation` was found. */
  alter<R extends StoredRelation>(relation: R, change: (latest: R) => R): void {
    this.metastore.update((contents) => {
      const old = relationIn(contents, relation);
      if (old?.kind !== relation.kind) {
        throw new SparkError('TABLE_OR_VIEW_NOT_FOUND', `${quoteName(fullName(relation))} has just been dropped.`);
      }
      // The kinds were compared above.
      const changed = change(old as R);
      if (changed === old) return contents;
      checkedName(changed.name);
      if ((relationIn(contents, changed) ?? old) !== old) throw alreadyExists(changed);
      return { ...contents, relations: contents.relations.map((each) => (each === old ? changed : each)) };
    });
  }

  drop(name: TableName): void {
    this.metastore.update((contents) => {
      const old = relationIn(contents, name);
      return old ? { ...contents, relations: contents.relations.filter((each) => each !== old) } : contents;
    });
  }

  findFunction(name: TableName): (StoredFunction & { readonly name: readonly string[] }) | undefined {
    const database = this.metastore.contents.databases.find((each) => each.name === name.database);
    const found = database?.functions?.find((each) => each.name === name.name);
    return found && { ...found, name: fullName(name) };
  }

  /** `change` gets the latest function of that name, if any, and gives what is to be in its place. */
  alterFunction({ database, name }: TableName, change: (old?: StoredFunction) => StoredFunction | undefined): void {
    this.alterDatabase(database, ({ functions = [], ...entry }) => {
      const changed = change(functions.find((each) => each.name === name));
      const others = functions.filter((each) => each.name !== name);
      return { ...entry, functions: changed ? [...others, { ...changed, name }] : others };
    });
  }

  private get metastore(): Metastore {
    return this.warehouse.metastore;
  }

  private get warehouse(): { readonly folder: string; readonly metastore: Metastore } {
    const setting = WAREHOUSE.get(this.configuration.current);
    if (this.opened?.setting !== setting) {
      const folder = localPath(setting);
      this.opened = { setting, folder, metastore: new Metastore(folder) };
    }
    return this.opened;
  }
}
