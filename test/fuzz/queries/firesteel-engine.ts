import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { SparkSession } from '../../../src/index.js';
import { type Answer, type Engine, setUpStatements } from './engine.js';
import type { Mode } from './modes.js';
import type { Database } from './scenario.js';
import type { Table } from './tables.js';

export class FiresteelEngine implements Engine {
  readonly name: string;
  private readonly scratch = mkdtempSync(join(tmpdir(), 'firesteel-fuzz-'));
  private current?: Database;

  /** `spark` has the settings of the mode. */
  constructor(
    private readonly spark: SparkSession,
    private readonly mode: Mode,
  ) {
    this.name = `Firesteel ${mode.name}`;
  }

  async answer(database: Database, query: string): Promise<Answer> {
    if (database !== this.current) await this.load(database);
    const { joinHint } = this.mode;
    try {
      const result = await this.spark.sql(
        joinHint ? query.replace(/\/\* (.*?) \*\//g, `/*+ ${joinHint}($1) */`) : query,
      );
      const lines = await result.collectLines();
      return [(await result.schema()).catalogString, ...lines.flatMap((line) => line.split('\n'))];
    } catch (error) {
      return [`error ${error.errorClass ?? 'INTERNAL_ERROR'} ${error.message.split('\n')[0]}`];
    }
  }

  private async load(database: Database): Promise<void> {
    for (const key of Object.keys(this.current?.settings ?? {})) {
      if (!(key in this.mode.settings)) this.spark.conf.unset(key);
    }
    const tables = database.tables.filter((table) => !this.current?.tables.includes(table));
    for (const statement of setUpStatements({ ...database, tables })) await this.spark.sql(statement);
    if (this.mode.readsParquet) for (const table of tables) await this.moveToParquet(table);
    this.current = database;
  }

  private async moveToParquet({ name, rows }: Table): Promise<void> {
    const folder = join(this.scratch, name);
    const layout = { maxRecordsPerFile: rows ? 4 : 9000, 'parquet.block.size': 1 };
    await this.spark.table(name).coalesce(1).write.mode('overwrite').options(layout).parquet(folder);
    await this.spark.read.parquet(folder).createOrReplaceTempView(name);
  }

  async stop(): Promise<void> {
    await this.spark.stop();
    rmSync(this.scratch, { recursive: true, force: true });
  }
}
