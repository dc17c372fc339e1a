import type { Database } from './scenario.js';
import { tableQuery } from './tables.js';

/** The schema and then the printed rows, or one line of `error` and the class, as in the files of test/sql. */
export type Answer = readonly string[];

export interface Engine {
  readonly name: string;
  answer(database: Database, query: string): Promise<Answer>;
  stop(): Promise<void>;
}

/** Without its subclass. */
export const errorOf = ([first]: Answer): string | undefined => /^error (\w+)/.exec(first)?.[1];

export const setUpStatements = ({ settings, tables }: Database, isWanted?: (column: string) => boolean): string[] => [
  ...Object.entries(settings).map(([key, value]) => `SET ${key}=${value}`),
  ...tables.map((table) => `CREATE OR REPLACE TEMP VIEW ${table.name} AS ${tableQuery(table, isWanted)}`),
];
