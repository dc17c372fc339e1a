import type { SparkSession } from '../api/spark-session.js';
import { hideSecrets } from '../common/secrets.js';
import type { Format } from './formats/result.js';
import { printLines, printNotice } from './output.js';

export interface RunnerOptions {
  readonly format: Format;
  readonly showsTimes?: boolean;
  readonly echoes?: boolean;
}

/** Whether `text` is one of the two words that end spark-sql, which are not SQL. */
export function isExit(text: string): boolean {
  return /^(exit|quit)$/i.test(text.trim());
}

/** Runs one statement at a time, and prints its rows. */
export class StatementRunner {
  constructor(
    private readonly spark: SparkSession,
    private readonly options: RunnerOptions,
  ) {}

  async run(text: string, signal?: AbortSignal): Promise<void> {
    const { format, showsTimes, echoes } = this.options;
    if (echoes) await printLines([hideSecrets(text)]);
    const started = performance.now();
    const frame = await this.spark.sql(text);
    const { fields } = await frame.schema();
    const count = await format({ frame, fields, signal });
    if (!showsTimes) return;
    const seconds = ((performance.now() - started) / 1000).toFixed(3);
    printNotice(`Time taken: ${seconds} seconds${count > 0 ? `, Fetched ${count} row(s)` : ''}`);
  }
}
