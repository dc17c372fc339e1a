import type { Database, Dialect } from '../dialect.js';
import { columnCondition } from './column-condition.js';
import { columnType, type Stored } from './column-types.js';
import { type MySqlLogin, mysqlLogin } from './login.js';
import { parseName, quote } from './names.js';
import { encoderFor } from './values.js';

/** MySQL and MariaDB. */
export const mysqlDialect: Dialect<MySqlLogin> = {
  login: mysqlLogin,
  database: (login): Database<Stored> => ({
    address: login.address,
    maxParameters: 65_535,
    connect: async (purpose) => (await import('./connection.js')).connect(login, purpose),
    quote,
    parseName,
    condition: (filter, column) => columnCondition(filter, column, quote(column.name), login),
    columnType,
    encoder: (field) => encoderFor(field, login),
    upsertClause: (columns) =>
      `ON DUPLICATE KEY UPDATE ${columns.map(quote).map((name) => `${name} = VALUES(${name})`)}`,
    swapSql: (target, staged, retired) =>
      `RENAME TABLE ${quote(target)} TO ${quote(retired)}, ${quote(staged)} TO ${quote(target)}`,
  }),
};
