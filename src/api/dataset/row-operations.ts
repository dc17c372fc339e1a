import { SparkError } from '../../common/errors.js';
import { scalarFunction, variantOf } from '../../functions/user/records.js';
import type { Relation } from '../../plan/unresolved/query.js';
import { BOOLEAN } from '../../types/data-type.js';
import { type Column, type ColumnOrValue, columnExpression, orderingOf, valueExpression } from '../column.js';
import { literalOf } from '../literals.js';
import type { ActionOptions } from '../options.js';
import { checkedFraction, randomSeed } from '../rdd/arguments.js';
import { RDD } from '../rdd/rdd.js';
import { type Duration, millisOf } from '../streaming/duration.js';
import { WHOLE_ROW } from '../user-functions.js';
import { Actions } from './actions.js';
import type { Query } from './query.js';
import type { ColumnOf, OwnName } from './row-types.js';

type Syntax<K extends Relation['kind']> = Extract<Relation, { kind: K }>;

/** The transformations that choose, order or move rows, and leave their type alone. `Self` is the Dataset. */
export abstract class RowOperations<T, Self> extends Actions<T> {
  /** @internal */
  abstract withSameType(relation: Relation, origin?: RDD<T>): Self;

  /** The rows for which `condition` is true. It may be SQL text, or a function of the row. */
  where(condition: Column | string | ((element: T) => unknown)): Self {
    const { relation: input, encoder } = this;
    if (typeof condition === 'string')
      return this.withSameType({ kind: 'Filter', input, condition: { kind: 'SqlExpression', text: condition } });
    if (typeof condition !== 'function')
      return this.withSameType({ kind: 'Filter', input, condition: columnExpression(condition) });
    this.backend.closureDriver('Filtering with a function');
    const user = variantOf(scalarFunction(condition, BOOLEAN, 'predicate'), { encoder });
    return this.withSameType(
      { kind: 'Filter', input, condition: { kind: 'FunctionCall', name: [user.name], args: [WHOLE_ROW], user } },
      this.origin?.filter(condition),
    );
  }

  filter(condition: Column | string | ((element: T) => unknown)): Self {
    return this.where(condition);
  }

  distinct(): Self {
    return this.withSameType({ kind: 'Distinct', input: this.relation, dropsDuplicates: true });
  }

  /** One row for each combination of the values in `columns`, or in all columns. */
  dropDuplicates(...columns: (OwnName<T> | readonly OwnName<T>[])[]): Self {
    if (columns.length === 0) return this.distinct();
    return this.withSameType({
      kind: 'Deduplicate',
      input: this.relation,
      columnNames: ([] as string[]).concat(...columns),
    });
  }

  /** Says that a stream's rows come at most `delay` later than others with a later `eventTime`. A table is left as it is. */
  withWatermark(eventTime: OwnName<T>, delay: Duration): Self {
    return this.withSameType({
      kind: 'WithWatermark',
      input: this.relation,
      eventTime: columnExpression(eventTime),
      delayMillis: millisOf(delay),
    });
  }

  orderBy(...keys: ColumnOf<T>[]): Self {
    return this.withSameType({ kind: 'Sort', input: this.relation, order: keys.map(orderingOf), global: true });
  }

  sort(...keys: ColumnOf<T>[]): Self {
    return this.orderBy(...keys);
  }

  sortWithinPartitions(...keys: ColumnOf<T>[]): Self {
    return this.withSameType({ kind: 'Sort', input: this.relation, order: keys.map(orderingOf), global: false });
  }

  limit(count: number): Self {
    return this.withSameType({ kind: 'Limit', input: this.relation, limit: literalOf(count) });
  }

  offset(count: number): Self {
    return this.withSameType({ kind: 'Limit', input: this.relation, offset: literalOf(count) });
  }

  /** Each row with the chance `fraction`. With replacement, that is how many times a row is chosen on average. */
  sample(fraction: number, seed?: number | bigint): Self;
  sample(withReplacement: boolean, fraction: number, seed?: number | bigint): Self;
  sample(...args: (boolean | number | bigint | undefined)[]): Self {
    const [withReplacement, fraction, seed = randomSeed()] = typeof args[0] === 'boolean' ? args : [false, ...args];
    return this.withSameType({
      kind: 'Sample',
      input: this.relation,
      fraction: checkedFraction(Number(fraction), withReplacement ? Infinity : 1),
      withReplacement: Boolean(withReplacement),
      seed: BigInt(seed),
    });
  }

  /** Datasets that share out the rows in proportion to `weights`. */
  randomSplit(weights: readonly number[], seed: number | bigint = randomSeed()): Self[] {
    const total = weights.reduce((sum, weight) => sum + checkedFraction(weight, Infinity), 0);
    if (total === 0) throw new SparkError('INVALID_OPERATION', 'randomSplit needs a weight above zero.');
    let upperBound = 0;
    return weights.map((weight) => {
      const lowerBound = upperBound;
      upperBound = Math.min(upperBound + weight / total, 1);
      const bounds = { lowerBound, fraction: upperBound, deterministicOrder: true };
      return this.withSameType({ kind: 'Sample', input: this.relation, seed: BigInt(seed), ...bounds });
    });
  }

  /** Shuffles the rows into a number of partitions, or by the hash of some columns, or both. */
  repartition(first: number | ColumnOf<T>, ...columns: ColumnOf<T>[]): Self {
    const [partitions, by] = typeof first === 'number' ? [first, columns] : [undefined, [first, ...columns]];
    return this.withSameType({ kind: 'Repartition', input: this.relation, by: by.map(columnExpression), partitions });
  }

  /** Shuffles the rows into partitions that are ranges of some columns. It does not sort within them. */
  repartitionByRange(first: number | ColumnOf<T>, ...columns: ColumnOf<T>[]): Self {
    const [partitions, keys] = typeof first === 'number' ? [first, columns] : [undefined, [first, ...columns]];
    if (keys.length === 0) throw new SparkError('INVALID_OPERATION', 'repartitionByRange needs at least one column.');
    const order = keys.map(orderingOf);
    const by = order.map(({ expression }) => expression);
    const directions = order.map(({ descending, nullsFirst }) => ({ descending, nullsFirst }));
    return this.withSameType({ kind: 'Repartition', input: this.relation, by, directions, partitions });
  }

  /** At most this many partitions, by joining neighbours, with no shuffle. */
  coalesce(partitions: number): Self {
    return this.withSameType({ kind: 'Repartition', input: this.relation, by: [], partitions, shuffle: false });
  }

  /** The rows of both, repeats included. Columns match by position. */
  union(other: Query): Self {
    return this.combined(other, { operator: 'union', all: true });
  }

  unionAll(other: Query): Self {
    return this.union(other);
  }

  /** `union`, with columns and fields matched by name. With `allowMissingColumns`, what one side lacks is NULL. */
  unionByName(other: Query, allowMissingColumns = false): Self {
    return this.combined(other, { operator: 'union', all: true, byName: true, allowMissingColumns });
  }

  /** The rows that are in both, each once. */
  intersect(other: Query): Self {
    return this.combined(other, { operator: 'intersect', all: false });
  }

  intersectAll(other: Query): Self {
    return this.combined(other, { operator: 'intersect', all: true });
  }

  /** The rows that are not in `other`, each once. */
  except(other: Query): Self {
    return this.combined(other, { operator: 'except', all: false });
  }

  subtract(other: Query): Self {
    return this.except(other);
  }

  exceptAll(other: Query): Self {
    return this.combined(other, { operator: 'except', all: true });
  }

  /** Lets columns be qualified by `name`. */
  alias(name: string): Self {
    return this.withSameType({ kind: 'Aliased', input: this.relation, alias: name });
  }

  /** A hint as in SQL, such as `broadcast` or `shuffle_hash`. */
  hint(name: string, ...args: ColumnOrValue[]): Self {
    return this.withSameType({ kind: 'Hint', input: this.relation, name, args: args.map(valueExpression) });
  }

  /** Saves the rows under `spark.checkpoint.dir`, and gives a Dataset that reads them from there. */
  checkpoint(eager = true, options?: ActionOptions): Promise<Self> {
    return this.detached('checkpoint', (rows) => rows.checkpoint(), eager, options);
  }

  /** `checkpoint`, into memory and the spill folder. */
  localCheckpoint(eager = true, options?: ActionOptions): Promise<Self> {
    return this.detached('localCheckpoint', (rows) => rows.persist('MEMORY_AND_DISK'), eager, options);
  }

  private async detached(
    feature: 'checkpoint' | 'localCheckpoint',
    keep: (rows: RDD<unknown>) => void,
    eager: boolean,
    options?: ActionOptions,
  ): Promise<Self> {
    const { backend, relation } = this;
    if (backend.checkpoint)
      return this.withSameType(
        await backend.checkpoint(relation, { local: feature === 'localCheckpoint', eager }, options?.signal),
      );
    const rows = new RDD(
      backend.closureDriver(feature),
      backend.elementsOf(relation, { shape: { kind: 'tuple', parts: [] } }),
    );
    keep(rows);
    const schema = await this.schema();
    if (eager) await rows.count(options);
    return this.withSameType({ kind: 'ExistingRdd', node: rows.node, schema, encoder: {} });
  }

  private combined(other: Query, how: Omit<Syntax<'SetOperation'>, 'kind' | 'left' | 'right'>): Self {
    return this.withSameType({ kind: 'SetOperation', left: this.relation, right: other.relation, ...how });
  }
}
