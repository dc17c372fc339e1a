import { SparkError } from '../../common/errors.js';
import type { Relation } from '../../plan/unresolved/query.js';
import { Column, type ColumnOrName, columnNamed, invoke, toColumn } from '../column.js';
import { type LiteralValue, literalOf } from '../literals.js';
import type { ActionOptions } from '../options.js';
import { checkedFraction, randomSeed } from '../rdd/arguments.js';

export interface StatFrame {
  collectArrays(options?: ActionOptions): Promise<unknown[][]>;
}

const MAX_ACCURACY = 2 ** 31 - 1;

const asDouble = (name: string): Column => columnNamed(name).cast('double');
const asHeading = (name: string): Column => invoke('coalesce', columnNamed(name).cast('string'), 'null');

/** `df.stat`. */
export class DataFrameStatFunctions<Frame extends StatFrame> {
  private readonly input: Relation;
  private readonly derive: (relation: Relation) => Frame;

  /** @internal */
  constructor(input: Relation, derive: (relation: Relation) => Frame) {
    this.input = input;
    this.derive = derive;
  }

  /** The value at each of `probabilities`, from 0 to 1. NULL and NaN do not count, and a column with no value gives none. */
  approxQuantile(
    column: string,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[]>;
  approxQuantile(
    columns: readonly string[],
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[][]>;
  async approxQuantile(
    columns: string | readonly string[],
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<unknown> {
    if (!(relativeError >= 0))
      throw new SparkError('INVALID_OPERATION', `The relative error cannot be ${relativeError}.`);
    const accuracy = Math.max(1, Math.min(Math.ceil(1 / relativeError), MAX_ACCURACY));
    const wanted = new Column(literalOf(probabilities)).cast('array<double>');
    const quantiles = [columns]
      .flat()
      .map((name) => invoke('approx_percentile', invoke('nanvl', asDouble(name), null), wanted, accuracy));
    const found = (await this.oneRow(quantiles, options)).map((values) => values ?? []);
    return typeof columns === 'string' ? found[0] : found;
  }

  /** Pearson's correlation. As in Spark, NULL counts as zero. */
  async corr(a: string, b: string, method: 'pearson' = 'pearson', options?: ActionOptions): Promise<number> {
    if (method !== 'pearson')
      throw new SparkError('INVALID_OPERATION', `The only method of correlation is pearson, not ${method}.`);
    return (await this.ofPair('corr', a, b, options)) ?? Number.NaN;
  }

  /** The sample covariance. As in Spark, NULL counts as zero. */
  async cov(a: string, b: string, options?: ActionOptions): Promise<number> {
    return (await this.ofPair('covar_samp', a, b, options)) ?? 0;
  }

  /** How often each value of `a`, down the rows, goes with each value of `b`, across the columns. */
  crosstab(a: string, b: string): Frame {
    const counts: Relation = {
      kind: 'Pivot',
      input: this.input,
      groupBy: [asHeading(a).as(`${a}_${b}`).expression],
      columns: [invoke('replace', asHeading(b), '`', '').expression],
      aggregates: [invoke('count', 1).expression],
    };
    return this.derive({ kind: 'NAFill', input: counts, value: literalOf(0) });
  }

  /** One row with, for each column, the values in at least `support` of the rows. Unlike Spark's, it has no others. */
  freqItems(columns: readonly string[], support = 0.01): Frame {
    if (!(support >= 1e-4 && support <= 1))
      throw new SparkError('INVALID_OPERATION', `The support must be from 0.0001 to 1, not ${support}.`);
    const frequent = (name: string): Relation => {
      const [item, rows] = [invoke('array', columnNamed('item')), columnNamed('rows')];
      const counts: Relation = {
        kind: 'Select',
        input: this.input,
        groupBy: [{ kind: 'expression', expression: columnNamed(name).as('item').expression }],
        items: [invoke('count', 1).as('rows').expression],
        includesGroups: true,
      };
      const isFrequent = rows.geq(invoke('sum', rows).over().multiply(support));
      const input: Relation = {
        kind: 'Filter',
        input: { kind: 'WithColumns', input: counts, columns: [{ name: 'kept', expression: isFrequent.expression }] },
        condition: columnNamed('kept').expression,
      };
      return {
        kind: 'Select',
        input,
        items: [invoke('flatten', invoke('collect_list', item)).as(`${name}_freqItems`).expression],
      };
    };
    const joined = (left: Relation, right: Relation): Relation => ({ kind: 'Join', left, right, joinKind: 'cross' });
    return this.derive(columns.map(frequent).reduce(joined, { kind: 'OneRow' }));
  }

  /** A sample with a fraction for each value of `column`. The rows of any other value are left out. */
  sampleBy(
    column: ColumnOrName,
    fractions: ReadonlyMap<LiteralValue, number> | Readonly<Record<string, number>>,
    seed: number | bigint = randomSeed(),
  ): Frame {
    const fraction = [...(fractions instanceof Map ? fractions : Object.entries(fractions))]
      .reduce(
        (cases: Column, [value, share]) => cases.when(toColumn(column).eqNullSafe(value), checkedFraction(share, 1)),
        new Column({ kind: 'Case', branches: [] }),
      )
      .otherwise(0);
    return this.derive({ kind: 'Filter', input: this.input, condition: invoke('rand', seed).lt(fraction).expression });
  }

  private async ofPair(name: string, a: string, b: string, options?: ActionOptions): Promise<number | undefined> {
    const [result] = await this.oneRow(
      [invoke(name, ...[a, b].map((each) => invoke('coalesce', asDouble(each), 0)))],
      options,
    );
    return typeof result === 'number' ? result : undefined;
  }

  private async oneRow(aggregates: readonly Column[], options?: ActionOptions): Promise<unknown[]> {
    const items = aggregates.map(({ expression }) => expression);
    return (await this.derive({ kind: 'Select', input: this.input, items }).collectArrays(options))[0];
  }
}
