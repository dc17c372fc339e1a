import { BATCH_ROWS, Batch } from '../../columnar/batch.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { SourceFilter, TableSource } from '../../plan/table-source.js';
import { converterFor } from '../../types/cast/converter.js';
import { canCast } from '../../types/cast/rules.js';
import { type DataType, type StructField, sameType, structType, typeSql } from '../../types/data-type.js';
import type { DataFormat, OpenRequest } from '../data-format.js';
import { Options } from '../options.js';
import { checkDistinctNames, nameFolder } from '../schemas.js';
import { conditionFor, joined } from './conditions.js';
import type { Database, RemoteColumn, Statement } from './dialect.js';
import { jdbcSink, WRITE_OPTIONS } from './jdbc-sink.js';
import { partitionsOf } from './partitions.js';
import { databaseOf, optionsProblem, type Server, serverOf, withConnection } from './server.js';

interface JdbcTask {
  readonly server: Server;
  readonly setUp?: string;
  readonly columns: readonly RemoteColumn[];
  /** What each column is cast to. */
  readonly types: readonly DataType[];
  readonly settings: Settings;
}

/** A table's size is unknown, so as in Spark it is planned as a large one. The real size decides the joins later. */
const ASSUMED_ROWS = 10_000_000;
const VALUE_BYTES = 16;

/** What follows FROM. Both options may hold SQL, as in Spark; a plain name is quoted. */
function relationSql(options: Options, database: Database): { readonly sql: string; readonly label: string } {
  const [table, query] = ['dbtable', 'query'].map((name) => options.text(name)?.trim() || undefined);
  if (table !== undefined && query === undefined) {
    const name = database.parseName(table);
    return name ? { sql: database.quote(name), label: table } : { sql: `${table}\n`, label: '(subquery)' };
  }
  if (query === undefined || table !== undefined) throw optionsProblem('Set one of the options dbtable and query.');
  return { sql: `(${query.replace(/[\s;]+$/, '')}\n) AS firesteel_query`, label: '(query)' };
}

/** A given schema chooses the columns and their types, and `customSchema` only changes types. */
function fieldsOf(columns: readonly RemoteColumn[], options: Options, request: OpenRequest): readonly StructField[] {
  const fold = nameFolder(request.settings);
  const custom = options.text('customSchema');
  const given = request.schema?.fields ?? (custom ? request.parseSchema(custom).fields : []);
  const retyped = given.map(({ name, type }) => {
    const column = columns.find((each) => fold(each.name) === fold(name));
    if (column && canCast(column.type, type, 'ansi')) return { name: column.name, type, nullable: true };
    const problem = column ? `is ${typeSql(column.type)}, which cannot be read as ${typeSql(type)}` : 'is missing';
    throw new SparkError('DATA_SOURCE_TABLE_SCHEMA_MISMATCH', `In the database, ${quoteName(name)} ${problem}.`);
  });
  if (request.schema) return retyped;
  return columns.map(({ name, type }) => retyped.find((each) => each.name === name) ?? { name, type, nullable: true });
}

async function open(request: OpenRequest): Promise<TableSource<JdbcTask, Statement>> {
  const options = new Options(request.options);
  const server = serverOf(options, request.settings, request.warn);
  const database = databaseOf(server);
  const relation = relationSql(options, database);
  const setUp = options.text('sessionInitStatement');
  const columns = await withConnection(database, 'read', async (connection) => {
    if (setUp) await connection.run(setUp);
    return connection.describe(`SELECT * FROM ${relation.sql} WHERE 1 = 0`);
  });
  const location = `${database.address} ${relation.label}`;
  const schema = structType(fieldsOf(columns, options, request));
  checkDistinctNames(schema, location, request.settings);
  const partitions = partitionsOf(options, columns, database, request.settings);
  const [pushesFilters, pushesLimit] = ['pushDownPredicate', 'pushDownLimit'].map((name) => options.flag(name) ?? true);
  options.accept(...WRITE_OPTIONS);
  options.reportUnused('jdbc', request.warn);
  const typeOf = (column: RemoteColumn): DataType =>
    schema.fields.find(({ name }) => name === column.name)?.type ?? column.type;
  const comparable = pushesFilters ? columns.filter((column) => sameType(column.type, typeOf(column))) : [];
  const pushed = (filter: SourceFilter) => conditionFor(filter, comparable, database);
  return {
    format: 'jdbc',
    location,
    schema,
    statistics: {
      rowCount: ASSUMED_ROWS,
      sizeInBytes: ASSUMED_ROWS * columns.length * VALUE_BYTES,
      columns: new Map(),
    },
    pushdown(filter) {
      const condition = pushed(filter);
      if (!condition) return 'unsupported';
      return condition.isExact ? 'exact' : 'inexact';
    },
    async planScan({ columns: names, filters, limit, settings }) {
      const read = names.flatMap((name) => columns.find((column) => column.name === name) ?? []);
      // Drivers refuse names such as __proto__ in a result.
      const list = read.map(({ name }, index) => `${database.quote(name)} AS c${index}`).join(', ') || '1';
      const rows = pushesLimit ? limit : undefined;
      const splits = partitions.map((partition) => {
        const { sql, parameters } = joined('AND', [partition, ...filters.flatMap((filter) => pushed(filter) ?? [])]);
        const ending = rows === undefined ? '' : ` LIMIT ${rows}`;
        return { sql: `SELECT ${list} FROM ${relation.sql} WHERE ${sql}${ending}`, parameters };
      });
      const task = { server, setUp, columns: read, types: read.map(typeOf), settings };
      return { task, splits, bytes: (rows ?? ASSUMED_ROWS) * (read.length + 1) * VALUE_BYTES };
    },
  };
}

async function* read({ server, setUp, columns, types, settings }: JdbcTask, query: Statement): AsyncGenerator<Batch> {
  const casts = columns.flatMap(({ type }, index) =>
    sameType(type, types[index]) ? [] : { index, cast: converterFor(type, types[index], 'ansi', settings) },
  );
  const connection = await databaseOf(server).connect('read');
  try {
    if (setUp) await connection.run(setUp);
    for await (const rows of connection.stream(query, columns, BATCH_ROWS)) {
      for (const { index, cast } of casts)
        for (const row of rows) if (row[index] !== null) row[index] = cast(row[index]);
      yield Batch.fromRows(types, rows);
    }
  } finally {
    await connection.close();
  }
}

export const jdbcFormat: DataFormat<JdbcTask, Statement> = { open, read, sink: jdbcSink };
