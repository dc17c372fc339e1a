import type { Backend, SqlRelation } from '../backend/backend.js';
import { SparkError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import { patternMatcher } from '../common/name-pattern.js';
import { storageOf } from '../common/storage-level.js';
import { type StructType, structType } from '../types/data-type.js';
import { quoteString } from '../types/printing/sql.js';
import { DataFrame } from './dataframe.js';
import { literalOf } from './literals.js';
import type { OptionValue } from './options.js';

export interface DatabaseInfo {
  readonly name: string;
  readonly catalog: string;
  readonly description: string;
  readonly locationUri: string;
}

export interface TableInfo {
  readonly name: string;
  readonly catalog: string | null;
  readonly namespace: readonly string[];
  readonly description: string | null;
  readonly tableType: 'MANAGED' | 'EXTERNAL' | 'VIEW' | 'TEMPORARY';
  readonly isTemporary: boolean;
}

export interface ColumnInfo {
  readonly name: string;
  readonly description: string | null;
  readonly dataType: string;
  readonly nullable: boolean;
  readonly isPartition: boolean;
  readonly isBucket: boolean;
}

export interface TableOptions {
  /** With a path the table is external. */
  readonly path?: string;
  readonly source?: string;
  readonly schema?: StructType | string;
  readonly description?: string;
  readonly options?: Readonly<Record<string, OptionValue>>;
}

/** What DESCRIBE ... AS JSON gives. */
interface Description {
  readonly table_name: string;
  readonly catalog_name: string;
  readonly namespace: readonly string[];
  readonly type: TableInfo['tableType'];
  readonly comment?: string;
  readonly columns: readonly { readonly name: string; readonly nullable: boolean; readonly comment?: string }[];
  readonly partition_columns?: readonly string[];
  readonly bucket_columns?: readonly string[];
}

async function isFound(lookup: Promise<unknown>): Promise<boolean> {
  try {
    await lookup;
    return true;
  } catch (error) {
    if (error instanceof SparkError && /_NOT_FOUND$|^UNRESOLVED_ROUTINE$/.test(error.errorClass)) return false;
    throw error;
  }
}

/** Databases, tables, views and the cache. A name is written as in SQL: `db.table`, with backticks where needed. */
export class Catalog {
  private readonly backend: Backend;

  /** @internal */
  constructor(backend: Backend) {
    this.backend = backend;
  }

  async currentCatalog(): Promise<string> {
    return (await this.rows('SHOW CURRENT DATABASE'))[0][0];
  }

  async setCurrentCatalog(name: string): Promise<void> {
    await this.rows('SET CATALOG IDENTIFIER(?)', name);
  }

  async listCatalogs(pattern?: string): Promise<{ name: string; description: string | null }[]> {
    return (await this.names('SHOW CATALOGS', pattern)).map((name) => ({ name, description: null }));
  }

  async currentDatabase(): Promise<string> {
    return (await this.rows('SHOW CURRENT DATABASE'))[0][1];
  }

  async setCurrentDatabase(name: string): Promise<void> {
    await this.rows('USE IDENTIFIER(?)', name);
  }

  /** In a pattern, `*` stands for any text and `|` separates choices. */
  async listDatabases(pattern?: string): Promise<DatabaseInfo[]> {
    return Promise.all((await this.names('SHOW DATABASES', pattern)).map((name) => this.getDatabase(quoteName(name))));
  }

  async getDatabase(name: string): Promise<DatabaseInfo> {
    const [catalog, own, description, locationUri] = (await this.rows('DESCRIBE DATABASE IDENTIFIER(?)', name)).map(
      (row) => row[1],
    );
    return { name: own, catalog, description, locationUri };
  }

  databaseExists(name: string): Promise<boolean> {
    return isFound(this.getDatabase(name));
  }

  /** The tables and views of a database, by default the current one, and the temporary views. */
  async listTables(database?: string, pattern?: string): Promise<TableInfo[]> {
    const rows = await (database === undefined
      ? this.rows('SHOW TABLES')
      : this.rows('SHOW TABLES IN IDENTIFIER(?)', database));
    const matches = patternMatcher(pattern);
    const names = rows
      .filter(([, name]) => matches(name))
      .map(([namespace, name]) => (namespace ? [namespace, name] : [name]));
    return Promise.all(names.map((name) => this.getTable(quoteName(name))));
  }

  async getTable(name: string): Promise<TableInfo> {
    const { table_name, catalog_name, namespace, type, comment = null } = await this.describe(name);
    const common = { name: table_name, description: comment };
    if (catalog_name !== 'system')
      return { ...common, catalog: catalog_name, namespace, tableType: type, isTemporary: false };
    return {
      ...common,
      catalog: null,
      namespace: namespace.filter((each) => each !== 'session'),
      tableType: 'TEMPORARY',
      isTemporary: true,
    };
  }

  tableExists(name: string): Promise<boolean> {
    return isFound(this.describe(name));
  }

  async listColumns(table: string): Promise<ColumnInfo[]> {
    const [description, rows] = await Promise.all([
      this.describe(table),
      this.rows('DESCRIBE TABLE IDENTIFIER(?)', table),
    ]);
    return description.columns.map(({ name, nullable, comment = null }, index) => ({
      name,
      description: comment,
      dataType: rows[index][1],
      nullable,
      isPartition: description.partition_columns?.includes(name) ?? false,
      isBucket: description.bucket_columns?.includes(name) ?? false,
    }));
  }

  async listFunctions(pattern?: string): Promise<{ name: string }[]> {
    return (await this.names('SHOW FUNCTIONS', pattern)).map((name) => ({ name }));
  }

  functionExists(name: string): Promise<boolean> {
    return isFound(this.rows('DESCRIBE FUNCTION IDENTIFIER(?)', name));
  }

  async createTable(
    name: string,
    { path, source, schema, description, options }: TableOptions = {},
  ): Promise<DataFrame> {
    const entries = Object.entries({ ...options, ...(path !== undefined && { path }) });
    await this.backend.createTable({
      name,
      source,
      description,
      schema: typeof schema === 'object' ? structType(schema.fields) : schema,
      options: Object.fromEntries(entries.map(([key, value]) => [key, String(value)])),
    });
    return new DataFrame(this.backend, { kind: 'Table', name: { identifier: literalOf(name) } });
  }

  /** False when there was none. */
  dropTempView(name: string): Promise<boolean> {
    return this.backend.dropTemporaryView(name, false);
  }

  dropGlobalTempView(name: string): Promise<boolean> {
    return this.backend.dropTemporaryView(name, true);
  }

  /** The rows are read when they are first needed. */
  async cacheTable(name: string, storageLevel = 'MEMORY_AND_DISK'): Promise<void> {
    if (storageOf(storageLevel))
      await this.rows(`CACHE LAZY TABLE IDENTIFIER(?) OPTIONS ('storageLevel' '${storageLevel}')`, name);
  }

  async uncacheTable(name: string): Promise<void> {
    await this.rows('UNCACHE TABLE IDENTIFIER(?)', name);
  }

  isCached(name: string): Promise<boolean> {
    return this.backend.isCached({ kind: 'Table', name: { identifier: literalOf(name) } });
  }

  async clearCache(): Promise<void> {
    await this.rows('CLEAR CACHE');
  }

  /** Makes later queries see what other programs have written to the table's files. */
  async refreshTable(name: string): Promise<void> {
    await this.rows('REFRESH TABLE IDENTIFIER(?)', name);
  }

  async refreshByPath(path: string): Promise<void> {
    // An escaped dollar sign starts no variable.
    await this.rows(`REFRESH ${quoteString(path).replaceAll('$', '\\u0024')}`);
  }

  async recoverPartitions(name: string): Promise<void> {
    await this.rows('MSCK REPAIR TABLE IDENTIFIER(?)', name);
  }

  private async describe(name: string): Promise<Description> {
    return JSON.parse((await this.rows('DESCRIBE TABLE EXTENDED IDENTIFIER(?) AS JSON', name))[0][0]);
  }

  private async names(text: string, pattern?: string): Promise<string[]> {
    return (await this.rows(text)).map(([name]) => name).filter(patternMatcher(pattern));
  }

  private async rows(text: string, name?: string): Promise<string[][]> {
    const relation: SqlRelation = {
      kind: 'Sql',
      text,
      parameters: new Map(name === undefined ? [] : [[0, literalOf(name)]]),
    };
    await this.backend.submit(relation);
    return (await new DataFrame(this.backend, relation).collectArrays()).map((row) => row.map(String));
  }
}
