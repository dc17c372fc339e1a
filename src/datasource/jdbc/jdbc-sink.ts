// Each task inserts in one transaction. Unless it appends, it fills a staging table, and the target changes only at the
// commit and in one step. So a write that fails leaves the old table whole, and a query may overwrite what it reads.
import { randomBytes } from 'node:crypto';
import { positiveInteger } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { DataSink, PendingWrite, SinkRequest } from '../data-sink.js';
import { invalidOption, Options } from '../options.js';
import { checkDistinctNames } from '../schemas.js';
import { createTableSql } from './create-table.js';
import type { Connection, Database, TableFacts, TableName } from './dialect.js';
import { type Insertion, insertRows } from './insert-rows.js';
import { databaseOf, optionsProblem, serverOf, withConnection } from './server.js';

/** A table has one set of options for both reading and writing. */
export const WRITE_OPTIONS = [
  'batchsize',
  'truncate',
  'upsert',
  'createTableColumnTypes',
  'createTableOptions',
  'isolationLevel',
];
const READ_OPTIONS = [
  'partitionColumn',
  'lowerBound',
  'upperBound',
  'customSchema',
  'pushDownPredicate',
  'pushDownLimit',
  'sessionInitStatement',
];
const ISOLATION_LEVELS = ['NONE', 'READ_UNCOMMITTED', 'READ_COMMITTED', 'REPEATABLE_READ', 'SERIALIZABLE'] as const;

/** The statements around the tasks' inserts into `table`. */
interface Route {
  readonly table: TableName;
  readonly create?: string;
  readonly commit: readonly string[];
}

interface Target {
  readonly database: Database;
  readonly name: TableName;
  readonly label: string;
}

function sibling({ name }: Target, role: string): TableName {
  return [...name.slice(0, -1), `_firesteel_${role}_${randomBytes(6).toString('hex')}`];
}

function replacing(target: Target, existing: TableFacts | undefined, create: (name: TableName) => string): Route {
  const { database, name } = target;
  if (existing?.isView || existing?.isReferenced) {
    const obstacle = existing.isView ? 'it is a view' : 'a foreign key points at it';
    throw optionsProblem(`${target.label} cannot be replaced, since ${obstacle}. See the option truncate.`);
  }
  const [table, retired] = [sibling(target, 'new'), sibling(target, 'old')];
  const commit = existing
    ? [database.swapSql(name, table, retired), `DROP TABLE ${database.quote(retired)}`]
    : [`ALTER TABLE ${database.quote(table)} RENAME TO ${database.quote(name)}`];
  return { table, create: create(table), commit };
}

/** TRUNCATE cannot be rolled back, and DELETE can. */
function refilling(target: Target, existing: TableFacts, columns: readonly string[]): Route {
  const { database } = target;
  if (!existing.hasTransactions) {
    throw optionsProblem(
      `${target.label} has no transactions, so a failed truncate would lose its rows. Unset truncate.`,
    );
  }
  const table = sibling(target, 'new');
  const [staged, name] = [database.quote(table), database.quote(target.name)];
  const list = columns.map((column) => database.quote(column));
  // The outer join gives the target's types without its constraints, which the final INSERT checks.
  const shape = `SELECT ${list.map((column) => `t.${column}`)} FROM (SELECT 1) AS one LEFT JOIN ${name} AS t ON 1 = 0`;
  const copy = `INSERT INTO ${name} (${list}) SELECT ${list} FROM ${staged}`;
  return {
    table,
    create: `CREATE TABLE ${staged} AS ${shape} WHERE 1 = 0`,
    commit: ['START TRANSACTION', `DELETE FROM ${name}`, copy, 'COMMIT', `DROP TABLE ${staged}`],
  };
}

function checkColumns(columns: readonly string[], existing: TableFacts, { label }: Target): void {
  const missing = columns.find((name) => !existing.columns.some((each) => each.toLowerCase() === name.toLowerCase()));
  if (missing === undefined) return;
  const reason = `${label} has no column ${quoteName(missing)}. It has ${existing.columns.map(quoteName).join(', ')}.`;
  throw new SparkError('COLUMN_NOT_DEFINED_IN_TABLE', reason, { parameters: { colName: quoteName(missing) } });
}

async function routeFor(
  target: Target,
  options: Options,
  request: SinkRequest,
  connection: Connection,
): Promise<Route | undefined> {
  const { mode, schema } = request;
  const create = createTableSql(target.database, options, request);
  const [truncates, upserts] = [options.flag('truncate'), options.flag('upsert')];
  const existing = await connection.inspect(target.name);
  if (upserts && (mode !== 'append' || !existing?.hasUniqueKey)) {
    throw optionsProblem(`${target.label} needs a primary or unique key for an upsert, and the mode must be append.`);
  }
  if (existing && mode === 'ignore') return undefined;
  if (existing && mode === 'error') {
    const reason = `${target.label} already exists. Set the mode to append, overwrite or ignore.`;
    throw new SparkError('TABLE_OR_VIEW_ALREADY_EXISTS', reason, {
      parameters: { relationName: quoteName(target.name) },
    });
  }
  if (!existing || (mode === 'overwrite' && !truncates)) return replacing(target, existing, create);
  const columns = schema.fields.map(({ name }) => name);
  checkColumns(columns, existing, target);
  return mode === 'append' ? { table: target.name, commit: [] } : refilling(target, existing, columns);
}

async function begin(request: SinkRequest): Promise<PendingWrite<Insertion, void> | undefined> {
  const options = new Options(request.options);
  const server = serverOf(options, request.settings, request.warn);
  const database = databaseOf(server);
  const text = options.text('dbtable')?.trim() ?? '';
  const name = database.parseName(text);
  if (!name) throw invalidOption('dbtable', text, "a table's name, to write to it");
  if (request.partitionBy.length > 0) throw optionsProblem('The jdbc source cannot write with partitionBy.');
  const target = { database, name, label: `The table ${text} of ${database.address}` };
  checkDistinctNames(request.schema, text, request.settings);
  const isolation = options.choice('isolationLevel', ...ISOLATION_LEVELS);
  const batchRows = options.parsed('batchsize', positiveInteger) ?? 1000;
  const route = await withConnection(database, 'write', async (connection) => {
    const chosen = await routeFor(target, options, request, connection);
    if (chosen?.create) await connection.run(chosen.create);
    return chosen;
  });
  options.accept(...READ_OPTIONS, ...(options.text('partitionColumn') ? ['numPartitions'] : []));
  options.reportUnused('jdbc', request.warn);
  if (!route) return undefined;
  const runAll = async (statements: readonly string[]): Promise<void> => {
    if (statements.length === 0) return;
    await withConnection(database, 'write', async (connection) => {
      for (const sql of statements) await connection.run(sql);
    });
  };
  const upserts = options.flag('upsert') ?? false;
  return {
    spec: { server, table: route.table, fields: request.schema.fields, batchRows, upserts, isolation },
    commit: () => runAll(route.commit),
    // When the server is out of reach, the failure that led here is the one to report.
    abort: () =>
      runAll(route.create ? [`DROP TABLE IF EXISTS ${database.quote(route.table)}`] : []).catch(() =>
        request.warn(`The staging table ${database.quote(route.table)} is left in ${database.address}.`),
      ),
  };
}

export const jdbcSink: DataSink<Insertion, void> = {
  begin,
  write: (insertion, _partition, batches) => insertRows(insertion, batches),
};
