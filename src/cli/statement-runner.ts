import type { SparkSession } from '../api/spark-session.js';
import { PRINT_HEADER } from '../common/config/cli.js';
import { printLines, printNotice } from './output.js';

/** Whether `text` is one of the two words that end spark-sql, which are not SQL. */
export function isExit(text: string): boolean {
  return /^(exit|quit)$/i.test(text.trim());
}

/** Runs one statement at a time and prints its rows as Spark does: a line each, with tabs between the values. */
export class StatementRunner {
  constructor(
    private readonly spark: SparkSession,
    private readonly options: { readonly showsTimes: boolean },
  ) {}

  async run(text: string, signal?: AbortSignal): Promise<void> {
    const started = performance.now();
    const result = await this.spark.sql(text);
    const { fields } = await result.schema();
    // The header waits for the first rows, so that a query which fails at once prints nothing.
    let header = fields.length > 0 && this.printsHeader() ? [fields.map(({ name }) => name).join('\t')] : [];
    let count = 0;
    for await (const lines of result.lines({ signal })) {
      await printLines(header.concat(lines));
      header = [];
      count += lines.length;
    }
    await printLines(header);
    if (!this.options.showsTimes) return;
    const seconds = ((performance.now() - started) / 1000).toFixed(3);
    printNotice(`Time taken: ${seconds} seconds${count > 0 ? `, Fetched ${count} row(s)` : ''}`);
  }

  async currentDatabase(): Promise<string> {
    const [name] = await this.spark.sql('SELECT current_database()').collectLines();
    return name;
  }

  private printsHeader(): boolean {
    const { key, defaultText } = PRINT_HEADER;
    const text = this.spark.conf.get(key, this.spark.conf.get('hive.cli.print.header', defaultText));
    return PRINT_HEADER.get({ [key]: text });
  }
}
