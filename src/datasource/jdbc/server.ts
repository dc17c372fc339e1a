import type { Settings } from '../../common/config/setting.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import type { Options } from '../options.js';
import type { Connection, Database, Dialect } from './dialect.js';
import { mysqlDialect } from './mysql/mysql-dialect.js';

/** By the word after `jdbc:` in a URL. */
const DIALECTS = new Map<string, Dialect>([
  ['mysql', mysqlDialect],
  ['mariadb', mysqlDialect],
]);

/** Plain data for tasks. It holds the password, so it is never shown. */
export interface Server {
  readonly protocol: string;
  readonly login: unknown;
}

export function optionsProblem(reason: string): SparkError {
  return new SparkError('INVALID_PARAMETER_VALUE', reason);
}

function dialectOf(protocol: string): Dialect {
  const dialect = DIALECTS.get(protocol);
  if (dialect) return dialect;
  throw notImplemented(`JDBC to ${protocol}`);
}

export function serverOf(options: Options, settings: Settings, warn: (message: string) => void): Server {
  const url = options.text('url')?.trim() ?? '';
  const protocol = /^jdbc:(\w+):/i.exec(url)?.[1].toLowerCase();
  if (!protocol) throw optionsProblem('The jdbc source needs the option url, such as jdbc:mysql://host:3306/database.');
  // The URL chooses the driver, and rows are always streamed.
  options.accept('driver', 'fetchsize');
  return { protocol, login: dialectOf(protocol).login(url, options, settings, warn) };
}

export function databaseOf({ protocol, login }: Server): Database {
  return dialectOf(protocol).database(login);
}

export async function withConnection<T>(
  database: Database,
  purpose: 'read' | 'write',
  use: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = await database.connect(purpose);
  try {
    return await use(connection);
  } finally {
    await connection.close();
  }
}
