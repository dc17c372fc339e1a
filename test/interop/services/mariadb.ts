import { type Connection, createConnection } from 'mysql2/promise';
import { afterAll, beforeAll, inject } from 'vitest';

/** A new database on the run's MariaDB server, which lasts for the enclosing suite. */
export function mariaDbDatabase(name: string) {
  const login = inject('mariadb');
  const server = `jdbc:mysql://${login.host}:${login.port}`;
  let connection: Connection;
  beforeAll(async () => {
    const exact = { dateStrings: true, supportBigNumbers: true, rowsAsArray: true };
    connection = await createConnection({ ...login, ...exact, multipleStatements: true });
    await connection.query('CREATE DATABASE ??; USE ??', [name, name]);
  });
  afterAll(async () => {
    await connection.query('DROP DATABASE ??', [name]);
    await connection.end();
  });
  return {
    name,
    login,
    server,
    url: `${server}/${name}`,
    properties: { user: login.user, password: login.password },
    /** Runs statements through `mysql2` alone, and gives rows as arrays. */
    query: async (sql: string, values?: unknown[]) => (await connection.query(sql, values))[0] as unknown[][],
  };
}
