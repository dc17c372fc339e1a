import mysql, { type ConnectionOptions, type FieldPacket, type TypeCast } from 'mysql2';
import { SparkError } from '../../../common/errors.js';
import type { Value } from '../../../types/value.js';
import type { Connection, Parameter, Statement, TableFacts, TableName } from '../dialect.js';
import { describeColumn, type MySqlColumn, type Stored } from './column-types.js';
import type { MySqlLogin } from './login.js';
import { quote } from './names.js';
import { type Cell, decoderFor } from './values.js';

const DRIVER_OPTIONS: ConnectionOptions = {
  charset: 'UTF8MB4_GENERAL_CI',
  rowsAsArray: true,
  dateStrings: true,
  jsonStrings: true,
  supportBigNumbers: true,
  flags: ['-LOCAL_FILES'],
  maxPreparedStatements: 16,
};

const SESSION_SET_UP = {
  // The server would hang up on a reader that is busy for a minute.
  read: 'SET net_write_timeout = 86400',
  // A lenient server would cut values to fit, and only warn.
  write: "SET sql_mode = CONCAT(@@sql_mode, ',STRICT_ALL_TABLES')",
};

const TABLE_FACTS = `SELECT
  EXISTS (SELECT 1 FROM information_schema.STATISTICS
    WHERE TABLE_SCHEMA = COALESCE(?, DATABASE()) AND TABLE_NAME = ? AND NON_UNIQUE = 0),
  EXISTS (SELECT 1 FROM information_schema.REFERENTIAL_CONSTRAINTS
    WHERE UNIQUE_CONSTRAINT_SCHEMA = COALESCE(?, DATABASE()) AND REFERENCED_TABLE_NAME = ?
      AND TABLE_NAME <> REFERENCED_TABLE_NAME),
  EXISTS (SELECT 1 FROM information_schema.TABLES JOIN information_schema.ENGINES USING (ENGINE)
    WHERE TABLE_SCHEMA = COALESCE(?, DATABASE()) AND TABLE_NAME = ? AND TRANSACTIONS = 'NO'),
  EXISTS (SELECT 1 FROM information_schema.TABLES
    WHERE TABLE_SCHEMA = COALESCE(?, DATABASE()) AND TABLE_NAME = ? AND TABLE_TYPE = 'VIEW')`;

/** mysql2 would turn a geometry into an object. */
const geometryAsBytes: TypeCast = (field, next) => (field.type === 'GEOMETRY' ? field.buffer() : next());

function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** The driver's error is left behind, since it carries the statement and its values. */
function failure(subclass: string, action: string, error: unknown, { address }: MySqlLogin): SparkError {
  const detail = (error instanceof Error && error.message) || codeOf(error) || String(error);
  const reason = `${action} ${address}: ${detail.replace(/\s+/g, ' ').replace(/\.$/, '')}.`;
  return new SparkError(`FAILED_JDBC.${subclass}`, reason, { parameters: { url: address, code: codeOf(error) ?? '' } });
}

class MySqlConnection implements Connection<Stored> {
  private readonly driver: mysql.Connection;
  private readonly login: MySqlLogin;
  private isIdle = true;

  constructor(driver: mysql.Connection, login: MySqlLogin) {
    this.driver = driver;
    this.login = login;
  }

  async run(sql: string, parameters?: readonly Parameter[]): Promise<void> {
    await this.send(sql, parameters);
  }

  async describe(query: string): Promise<MySqlColumn[]> {
    return (await this.fieldsOf(query)).map((field) => describeColumn(field, this.login));
  }

  async *stream(query: Statement, columns: readonly MySqlColumn[], size: number): AsyncGenerator<Value[][]> {
    const { driver, login } = this;
    const decoders = columns.map((column) => decoderFor(column, login));
    const decode = (row: readonly (Cell | null)[]): Value[] =>
      decoders.map((decoder, index) => {
        const cell = row[index];
        return cell === null ? null : decoder(cell);
      });
    const typeCast = columns.some(({ stored }) => stored === 'geometry') ? geometryAsBytes : true;
    const received: (Cell | null)[][] = [];
    let failed: SparkError | undefined;
    let wake = (): void => {};
    const fail = (error: unknown): void => {
      failed ??= failure('UNCLASSIFIED', 'Cannot read from', error, login);
      wake();
    };
    this.isIdle = false;
    driver.on('error', fail);
    driver
      .execute({ sql: query.sql, typeCast }, [...query.parameters])
      .on('error', fail)
      .on('result', (row) => {
        // rowsAsArray is set.
        if (received.push(row as unknown as Cell[]) < size) return;
        driver.pause();
        wake();
      })
      .on('end', () => {
        this.isIdle = true;
        wake();
      });
    while (failed || !this.isIdle || received.length > 0) {
      if (failed) throw failed;
      if (this.isIdle || received.length >= size) {
        yield received.splice(0, size).map(decode);
        driver.resume();
      } else await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  async inspect(table: TableName): Promise<TableFacts | undefined> {
    const fields = await this.fieldsOf(`SELECT * FROM ${quote(table)}`).catch((error) => {
      if (error instanceof SparkError && error.parameters.code === 'ER_NO_SUCH_TABLE') return undefined;
      throw error;
    });
    if (!fields) return undefined;
    const place = [table.at(-2) ?? null, table[table.length - 1]];
    const rows = await this.send(TABLE_FACTS, [...place, ...place, ...place, ...place]);
    const [hasUniqueKey, isReferenced, lacksTransactions, isView] = Object.values(Object(rows)[0]).map(Boolean);
    const columns = fields.map(({ name }) => name);
    return { columns, hasUniqueKey, isReferenced, isView, hasTransactions: !lacksTransactions };
  }

  async close(): Promise<void> {
    // Saying goodbye would wait for the rest of an unread result.
    if (this.isIdle) await new Promise((resolve) => this.driver.end(resolve));
    this.driver.destroy();
  }

  /** The query is prepared and not run, since the driver refuses to build rows with names such as `__proto__`. */
  private async fieldsOf(query: string): Promise<FieldPacket[]> {
    const statement = await this.answer((settle) => this.driver.prepare(query, settle));
    // The driver's types leave out the statement's columns.
    return (statement as { columns: FieldPacket[] }).columns;
  }

  /** With parameters, it is a prepared statement. */
  private send(sql: string, parameters?: readonly Parameter[]): Promise<unknown> {
    const { driver } = this;
    return this.answer((settle) =>
      parameters ? driver.execute(sql, [...parameters], settle) : driver.query(sql, settle),
    );
  }

  private answer(ask: (settle: (error: unknown, result: unknown) => void) => void): Promise<unknown> {
    return new Promise((resolve, reject) =>
      ask((error, result) =>
        error ? reject(failure('UNCLASSIFIED', 'A statement failed on', error, this.login)) : resolve(result),
      ),
    );
  }
}

function dial(login: MySqlLogin): Promise<mysql.Connection> {
  const { host, port, database, user, password, encryption, connectMillis: connectTimeout } = login;
  const checks = {
    rejectUnauthorized: encryption.startsWith('VERIFY'),
    verifyIdentity: encryption === 'VERIFY_IDENTITY',
  };
  const ssl = encryption === 'DISABLED' ? undefined : checks;
  return new Promise((resolve, reject) => {
    const driver = mysql.createConnection({
      ...DRIVER_OPTIONS,
      host,
      port,
      database,
      user,
      password,
      connectTimeout,
      ssl,
    });
    // The listener stays, since a connection that breaks while it is idle would otherwise end the process.
    driver.on('error', reject).connect((error) => {
      if (!error) return resolve(driver);
      driver.destroy();
      reject(error);
    });
  });
}

export async function connect(login: MySqlLogin, purpose: 'read' | 'write'): Promise<Connection<Stored>> {
  const driver = await dial(login)
    .catch((error) => {
      if (login.encryption !== 'PREFERRED' || codeOf(error) !== 'HANDSHAKE_NO_SSL_SUPPORT') throw error;
      return dial({ ...login, encryption: 'DISABLED' });
    })
    .catch((error) => Promise.reject(failure('CONNECTION', 'Cannot connect to', error, login)));
  const connection = new MySqlConnection(driver, login);
  await connection.run(SESSION_SET_UP[purpose]).catch((error) => {
    driver.destroy();
    throw error;
  });
  return connection;
}
