import type { Batch } from '../../columnar/batch.js';
import type { StructField } from '../../types/data-type.js';
import type { Parameter, TableName } from './dialect.js';
import { databaseOf, type Server, withConnection } from './server.js';

/** What a task inserts, and where. Plain data. */
export interface Insertion {
  readonly server: Server;
  readonly table: TableName;
  readonly fields: readonly StructField[];
  readonly batchRows: number;
  readonly upserts: boolean;
  readonly isolation?: string;
}

/** In characters, so that a statement stays under the 4 MB that old servers accept. */
const STATEMENT_SIZE = 1024 * 1024;

const sizeOf = (parameter: Parameter): number =>
  parameter === null || typeof parameter === 'number' ? 8 : parameter.length;

/** Inserts all of `batches`, or none. */
export function insertRows(insertion: Insertion, batches: AsyncIterable<Batch>): Promise<void> {
  const { fields, isolation } = insertion;
  const database = databaseOf(insertion.server);
  const [names, types] = [fields.map(({ name }) => name), fields.map(({ type }) => type)];
  const encoders = fields.map((field) => database.encoder(field));
  const start = `INSERT INTO ${database.quote(insertion.table)} (${names.map((name) => database.quote(name))}) VALUES `;
  const placeholders = `(${names.map(() => '?')})`;
  const ending = insertion.upserts ? ` ${database.upsertClause(names)}` : '';
  const maxRows = Math.min(insertion.batchRows, Math.floor(database.maxParameters / names.length));
  return withConnection(database, 'write', async (connection) => {
    let pending: Parameter[] = [];
    let [rows, size] = [0, 0];
    const flush = async (): Promise<void> => {
      if (rows > 0) await connection.run(start + Array(rows).fill(placeholders) + ending, pending);
      [pending, rows, size] = [[], 0, 0];
    };
    if (isolation && isolation !== 'NONE') {
      await connection.run(`SET TRANSACTION ISOLATION LEVEL ${isolation.replace('_', ' ')}`);
    }
    if (isolation !== 'NONE') await connection.run('START TRANSACTION');
    for await (const batch of batches) {
      for (const row of batch.toRows(types)) {
        for (let index = 0; index < row.length; index++) {
          const parameter = row[index] === null ? null : encoders[index](row[index]);
          pending.push(parameter);
          size += sizeOf(parameter);
        }
        if (++rows === maxRows || size >= STATEMENT_SIZE) await flush();
      }
    }
    await flush();
    await connection.run('COMMIT');
  });
}
