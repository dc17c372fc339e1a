import type { Table } from 'apache-arrow';
import type { Layout, QueryResult } from '../../backend/backend.js';
import type { Batch } from '../../columnar/batch.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import type { Mapper } from '../../dataflow/transforms/elements.js';
import type { Relation } from '../../plan/unresolved/query.js';
import type { StructField } from '../../types/data-type.js';
import { sessionZone } from '../../types/datetime/zone.js';
import { arrayConverter } from '../../types/javascript/rows.js';
import { elementConverter } from '../../types/javascript/shapes.js';
import { cliTextOf, showTextOf } from '../../types/printing/text.js';
import type { Value } from '../../types/value.js';
import { literalOf } from '../literals.js';
import type { ActionOptions } from '../options.js';
import { Elements } from './elements.js';
import { wholeResult } from './result-size.js';
import { recordsText, tableText } from './show.js';

type RowFormat<T> = (
  fields: readonly StructField[],
  settings: Settings,
  layout?: Layout,
) => (values: readonly Value[]) => T;

const DEFAULT_TRUNCATE = 20;
const PADDED_WIDTH = 20;

function cellFormat(printerOf: typeof cliTextOf): RowFormat<string[]> {
  return (fields, settings) => {
    const printers = fields.map(({ type }) => printerOf(type, settings));
    return (values) => printers.map((print, index) => print(values[index]));
  };
}

const lineFormat: RowFormat<string> = (fields, settings, layout) => {
  if (layout === 'names') return ([, name]) => String(name);
  if (layout === 'padded') return (values) => values.map((text) => String(text ?? '').padEnd(PADDED_WIDTH)).join('\t');
  const cellsOf = cellFormat(cliTextOf)(fields, settings);
  return (values) => cellsOf(values).join('\t');
};

function batchConverter<T>({ schema, settings, layout }: QueryResult, format: RowFormat<T>): (batch: Batch) => T[] {
  const types = schema.fields.map(({ type }) => type);
  const convert = format(schema.fields, settings, layout);
  return (batch) => batch.toRows(types).map(convert);
}

export interface ShowOptions extends ActionOptions {
  /** A line for each value, in place of a table. */
  readonly vertical?: boolean;
}

/** The methods of a Dataset that need its data, and so return a promise. */
export abstract class Actions<T> extends Elements<T> {
  /** Every row. */
  collect(options?: ActionOptions): Promise<T[]> {
    return this.origin?.collect(options) ?? this.collected(this.relation, this.elementFormat, options);
  }

  /** Every row, as an array of its values. */
  collectArrays(options?: ActionOptions): Promise<unknown[][]> {
    return this.collected(this.relation, arrayConverter, options);
  }

  /** Every row as the `spark-sql` command prints it, with tabs between the values. */
  collectLines(options?: ActionOptions): Promise<string[]> {
    return this.collected(this.relation, lineFormat, options);
  }

  /** @internal `collectLines`, a few thousand lines at a time. */
  lines(options?: ActionOptions): AsyncIterable<string[]> {
    return this.chunks(this.relation, lineFormat, options);
  }

  /** Streams the rows. Only a few partitions are computed ahead of the reader. */
  async *toLocalIterator(options?: ActionOptions): AsyncGenerator<T> {
    if (this.origin) return yield* this.origin.toLocalIterator(options);
    for await (const rows of this.chunks(this.relation, this.elementFormat, options)) yield* rows;
  }

  [Symbol.asyncIterator](): AsyncGenerator<T> {
    return this.toLocalIterator();
  }

  /** The first `count` rows. */
  take(count: number, options?: ActionOptions): Promise<T[]> {
    return this.origin?.take(count, options) ?? this.collected(this.firstRows(count), this.elementFormat, options);
  }

  /** `first`, or with a count, `take`. */
  head(): Promise<T | undefined>;
  head(count: number, options?: ActionOptions): Promise<T[]>;
  head(count?: number, options?: ActionOptions): Promise<unknown> {
    return count === undefined ? this.first() : this.take(count, options);
  }

  /** The last `count` rows. */
  async tail(count: number, options?: ActionOptions): Promise<T[]> {
    if (!(Number.isInteger(count) && count >= 0))
      throw new SparkError('INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE', `tail needs zero or more rows, not ${count}.`);
    let last: T[] = [];
    for await (const row of this.toLocalIterator(options)) if (last.push(row) > 2 * count) last = last.slice(count + 1);
    return last.slice(Math.max(last.length - count, 0));
  }

  async isEmpty(options?: ActionOptions): Promise<boolean> {
    return (await this.take(1, options)).length === 0;
  }

  /** The first row, if there is one. */
  async first(options?: ActionOptions): Promise<T | undefined> {
    return (await this.take(1, options))[0];
  }

  async count(options?: ActionOptions): Promise<number> {
    if (this.origin) return this.origin.count(options);
    const counting: Relation = {
      kind: 'Select',
      input: this.relation,
      items: [{ kind: 'FunctionCall', name: ['count'], args: [literalOf(1)] }],
    };
    const [count] = await this.collected(counting, () => (values) => Number(values[0]), options);
    return count;
  }

  /**
   * The first rows as a table. `truncate` is the longest cell; `true` means 20, and `false` no limit.
   * `true` for `how` means `{ vertical: true }`.
   */
  async showString(count = 20, truncate: boolean | number = true, how: ShowOptions | boolean = {}): Promise<string> {
    const options = typeof how === 'boolean' ? { vertical: how } : how;
    const [{ fields }, rows] = await Promise.all([
      this.schema(),
      this.collected(this.firstRows(count + 1), cellFormat(showTextOf), options),
    ]);
    const table = (options.vertical ? recordsText : tableText)(
      fields.map(({ name }) => name),
      rows.slice(0, count),
      truncate === true ? DEFAULT_TRUNCATE : Number(truncate),
    );
    return rows.length > count ? `${table}only showing top ${count} ${count === 1 ? 'row' : 'rows'}` : table;
  }

  /** Prints `showString`. */
  async show(count?: number, truncate?: boolean | number, how?: ShowOptions | boolean): Promise<void> {
    console.log(await this.showString(count, truncate, how));
  }

  /** The rows as a `Table` of `apache-arrow`. */
  async toArrow(options?: ActionOptions): Promise<Table> {
    const result = await this.backend.run(this.relation, options?.signal);
    const { toArrowTable } = await import('../../columnar/arrow/index.js');
    return toArrowTable(result.schema, sessionZone(result.settings).id, await wholeResult(result));
  }

  /** `f` must be associative and commutative. */
  reduce(f: (a: T, b: T) => T, options?: ActionOptions): Promise<T> {
    return this.elements('Dataset.reduce').reduce(f, options);
  }

  /** Calls `f`, which may be async, in the tasks. */
  foreach(f: Mapper<T, unknown>, options?: ActionOptions): Promise<void> {
    return this.elements('DataFrame.foreach').foreach(f, options);
  }

  /** Calls `f`, which may be async, in each task, with its partition as an array. */
  foreachPartition(f: Mapper<T[], unknown>, options?: ActionOptions): Promise<void> {
    return this.elements('DataFrame.foreachPartition').foreachPartition(f, options);
  }

  private get elementFormat(): RowFormat<T> {
    // `T` is the user's word for what the rows are.
    return (fields, settings) => elementConverter(fields, settings, this.encoder) as (values: readonly Value[]) => T;
  }

  private firstRows(count: number): Relation {
    return { kind: 'Limit', input: this.relation, limit: literalOf(Math.min(count, 2 ** 31 - 1)) };
  }

  private async collected<U>(query: Relation, format: RowFormat<U>, options?: ActionOptions): Promise<U[]> {
    const result = await this.backend.run(query, options?.signal);
    const convert = batchConverter(result, format);
    const batches = (await wholeResult(result)).reverse();
    const rows: U[] = [];
    // Each batch is let go once its rows exist.
    for (let batch = batches.pop(); batch; batch = batches.pop()) for (const row of convert(batch)) rows.push(row);
    return rows;
  }

  private async *chunks<U>(query: Relation, format: RowFormat<U>, options?: ActionOptions): AsyncGenerator<U[]> {
    const result = await this.backend.run(query, options?.signal);
    const convert = batchConverter(result, format);
    for await (const batch of result.batches) yield convert(batch);
  }
}
