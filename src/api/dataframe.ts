import type { Backend } from '../backend/backend.js';
import { notImplemented } from '../common/errors.js';
import { mapped } from '../dataflow/recipes/narrow.js';
import { combined, partitioned } from '../dataflow/recipes/wide.js';
import type { Transform } from '../dataflow/transform.js';
import { type Elements, type Mapper, pairWith } from '../dataflow/transforms/elements.js';
import {
  addCounts,
  finishBuffers,
  flatMapGroups,
  type GroupMapper,
  mapGroups,
  reduceBuffers,
} from '../dataflow/transforms/groups.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { Aggregating } from '../plan/user-function.js';
import type { GivenSchema } from '../types/javascript/layout.js';
import type { Row } from '../types/javascript/rows.js';
import { type Encoder, shapeOfClass } from '../types/javascript/shapes.js';
import { Column, columnExpression, columnNamed, invoke, type NamedColumn } from './column.js';
import { type JoinType, joinRelation, type KindOf } from './dataset/join-types.js';
import { Reshaping } from './dataset/reshaping.js';
import type {
  ColumnName,
  ColumnOf,
  Dropped,
  Joined,
  OwnName,
  Renamed,
  Selected,
  ValueIn,
  WithColumn,
  WithColumns,
} from './dataset/row-types.js';
import { checkedFunction, plainFunction } from './rdd/arguments.js';
import { RDD } from './rdd/rdd.js';
import { DataStreamWriter } from './streaming/stream-writer.js';
import { overElements } from './user-functions.js';

/**
 * A table, described by how to compute it. Transformations return at once, and only an action reads any data.
 * `T` is the type of its rows. The methods that take a function also take a schema for what it gives; without one, the
 * types come from the first results.
 */
export class Dataset<T = Row> extends Reshaping<T, Dataset<T>, DataFrame> {
  get writeStream(): DataStreamWriter<Dataset<T>> {
    return new DataStreamWriter(this.backend, this.relation, (batch) => new Dataset(this.backend, batch, this.encoder));
  }

  /** This Dataset's own column, which tells it from one of the same name on the other side of a join. */
  col<Name extends ColumnName<T>>(name: Name): NamedColumn<Name extends OwnName<T> ? Name : string, ValueIn<T, Name>>;
  col(name: string): Column {
    return columnNamed(name, this.relation);
  }

  select<const List extends readonly ColumnOf<T>[]>(...columns: List): Dataset<Selected<T, List>> {
    const items = columns.map((column) => overElements(columnExpression(column), this.encoder));
    return this.typed({ kind: 'Select', input: this.relation, items });
  }

  /** A name that no column has is passed over. */
  drop<Item extends OwnName<T> | Column>(...columns: Item[]): Dataset<Dropped<T, Item>> {
    return this.typed({
      kind: 'Drop',
      input: this.relation,
      columnNames: columns.flatMap((column) => (column instanceof Column ? [] : [String(column)])),
      columns: columns.flatMap((column) => (column instanceof Column ? [column.expression] : [])),
    });
  }

  /** Adds a column, or replaces the one with this name. */
  withColumn<Name extends string, C extends Column>(name: Name, column: C): Dataset<WithColumn<T, Name, C>> {
    return this.typed(this.withColumns({ [name]: column }).relation);
  }

  withColumns<Added extends Readonly<Record<string, Column>>>(added: Added): Dataset<WithColumns<T, Added>> {
    const columns = Object.entries(added).map(([name, column]) => ({ name, expression: columnExpression(column) }));
    return this.typed({ kind: 'WithColumns', input: this.relation, columns });
  }

  withColumnRenamed<From extends OwnName<T>, To extends string>(from: From, to: To): Dataset<Renamed<T, From, To>> {
    return this.typed({ kind: 'WithColumnsRenamed', input: this.relation, renames: [[from, to]] });
  }

  /** `on` is a condition, or the names of columns that both sides have and that must be equal. */
  join<U, How extends JoinType = 'inner'>(
    other: Dataset<U>,
    on?: Column | NoInfer<(OwnName<T> & OwnName<U>) | readonly (OwnName<T> & OwnName<U>)[]> | null,
    how?: How,
  ): Dataset<Joined<T, U, KindOf<How>>> {
    return this.typed(joinRelation(this.relation, other.relation, on, how ?? 'inner'));
  }

  crossJoin<U>(other: Dataset<U>): Dataset<Joined<T, U, 'cross'>> {
    return this.join(other, undefined, 'cross');
  }

  /**
   * With a type argument alone, it tells the compiler what the rows are, and checks nothing. With a class, the rows become
   * its instances: `String`, `Number`, `Boolean` and `BigInt` take the first column, and `Array` takes them all.
   */
  as<U>(): Dataset<U>;
  as(alias: string): Dataset<T>;
  as<U extends string | number | boolean | bigint>(type: (value: never) => U): Dataset<U>;
  as<U>(type: abstract new (...args: never) => U): Dataset<U>;
  as(type?: string | object): unknown {
    if (typeof type === 'string') return this.alias(type);
    if (type === undefined) return this.withSameType(this.relation, this.origin);
    return new Dataset(this.backend, this.relation, { shape: shapeOfClass(checkedFunction(type)) });
  }

  /** Each row as a JSON object. */
  toJSON(): Dataset<string> {
    return this.toDF()
      .select(invoke('to_json', invoke('struct', columnNamed('*'))).as('value'))
      .as(String);
  }

  /** `f(this, ...args)`, to keep a chain of calls flat. */
  transform<Args extends unknown[], Result>(f: (dataset: this, ...args: Args) => Result, ...args: Args): Result {
    return f(this, ...args);
  }

  map<U>(f: Mapper<T, U>, schema?: GivenSchema): Dataset<U> {
    return datasetOfRdd(this.backend, this.elements('Dataset.map').map(f), schema);
  }

  flatMap<U>(f: Mapper<T, Elements<U>>, schema?: GivenSchema): Dataset<U> {
    return datasetOfRdd(this.backend, this.elements('Dataset.flatMap').flatMap(f), schema);
  }

  /** `f` gets a partition as an array, and may be async or a generator. */
  mapPartitions<U>(f: Mapper<T[], Elements<U>>, schema?: GivenSchema): Dataset<U> {
    return datasetOfRdd(this.backend, this.elements('Dataset.mapPartitions').mapPartitions(f), schema);
  }

  /** Groups by what `key` gives. Keys compare by value. */
  groupByKey<K>(key: Mapper<T, K>): KeyValueGroupedDataset<K, T> {
    return new KeyValueGroupedDataset(this.backend, this.elements('Dataset.groupByKey').keyBy(key));
  }

  /** @internal */
  withSameType(relation: Relation, origin?: RDD<T>): Dataset<T> {
    return new Dataset(this.backend, relation, this.encoder, origin);
  }

  /** @internal */
  untyped(relation: Relation): DataFrame {
    return this.typed(relation);
  }

  private typed<U>(relation: Relation): Dataset<U> {
    return new Dataset(this.backend, relation);
  }
}

/** A Dataset whose columns the compiler does not know. */
export type DataFrame = Dataset<Row>;
export const DataFrame: {
  /** @internal */
  new (...args: ConstructorParameters<typeof Dataset<Row>>): DataFrame;
  /** It is a value only for the sake of `instanceof`. */
  new (...args: never): DataFrame;
} = Dataset<Row>;

export function datasetOfRdd<T>(backend: Backend, rdd: RDD<T>, schema?: GivenSchema): Dataset<T> {
  const encoder: Encoder = {};
  return new Dataset(backend, { kind: 'ExistingRdd', node: rdd.node, schema, encoder }, encoder, rdd);
}

type Results<List> = { [Index in keyof List]: List[Index] extends NamedColumn<string, infer V> ? V : unknown };

function aggregatorOf({ expression }: Column): { name: string; aggregator: Aggregating } {
  const call = expression.kind === 'Alias' ? expression.child : expression;
  const user = call.kind === 'FunctionCall' ? call.user : undefined;
  if (user?.code.kind !== 'aggregate' || !user.encoder)
    throw notImplemented("After groupByKey(), an aggregate other than an Aggregator's toColumn() (use groupBy())");
  return {
    name: expression.kind === 'Alias' ? expression.names[0] : `${user.name}()`,
    aggregator: user.code.aggregator,
  };
}

/** The elements of a Dataset, by a key. */
export class KeyValueGroupedDataset<K, V> {
  private readonly backend: Backend;
  private readonly pairs: RDD<[K, V]>;

  /** @internal */
  constructor(backend: Backend, pairs: RDD<[K, V]>) {
    this.backend = backend;
    this.pairs = pairs;
  }

  keys(): Dataset<K> {
    return datasetOfRdd(this.backend, this.pairs.keys().distinct());
  }

  mapValues<W>(f: Mapper<V, W>): KeyValueGroupedDataset<K, W> {
    return new KeyValueGroupedDataset(this.backend, this.pairs.mapValues(f));
  }

  count(): Dataset<[K, number]> {
    const ones = through(this.pairs.keys(), pairWith<K, number>, 1);
    return datasetOfRdd(this.backend, ones.reduceByKey(addCounts), ['key', 'count(1)']);
  }

  /** `f` must be associative and commutative. */
  reduceGroups(f: (a: V, b: V) => V): Dataset<[K, V]> {
    const reduced = combined(
      'reduceGroups',
      this.pairs.node,
      { reduces: true, add: plainFunction(f), merge: f },
      undefined,
    );
    return datasetOfRdd(this.backend, new RDD(this.pairs.driver, reduced), ['key', 'value']);
  }

  /** `f` gets a key and an array of its elements. */
  mapGroups<U>(f: GroupMapper<K, V, U>, schema?: GivenSchema): Dataset<U> {
    return datasetOfRdd(this.backend, through(this.pairs.groupByKey(), mapGroups<K, V, U>, checkedFunction(f)), schema);
  }

  flatMapGroups<U>(f: GroupMapper<K, V, Elements<U>>, schema?: GivenSchema): Dataset<U> {
    return datasetOfRdd(
      this.backend,
      through(this.pairs.groupByKey(), flatMapGroups<K, V, U>, checkedFunction(f)),
      schema,
    );
  }

  /** Each key, followed by the result of each `Aggregator.toColumn()`. */
  agg<const List extends readonly Column[]>(...columns: List): Dataset<[K, ...Results<List>]>;
  agg(...columns: Column[]): unknown {
    const named = columns.map(aggregatorOf);
    const aggregators = named.map(({ aggregator }) => aggregator);
    const buffers = through(this.pairs, reduceBuffers<K, V>, aggregators);
    const shuffled = new RDD(buffers.driver, partitioned(buffers.node, undefined));
    return datasetOfRdd(this.backend, through(shuffled, finishBuffers<K>, aggregators), [
      'key',
      ...named.map(({ name }) => name),
    ]);
  }
}

function through<T, Args, U>({ driver, node }: RDD<T>, transform: Transform<T, Args, U[]>, args: Args): RDD<U> {
  return new RDD(driver, mapped(node, transform, args));
}
