import type { GroupingElement, Relation } from '../../plan/unresolved/query.js';
import { Column, columnExpression } from '../column.js';
import { type Aggregates, GroupedData } from './grouped-data.js';
import { DataFrameNaFunctions } from './na-functions.js';
import type { Query } from './query.js';
import { RowOperations } from './row-operations.js';
import type { ColumnOf, OwnName } from './row-types.js';
import { DataFrameStatFunctions, type StatFrame } from './stat-functions.js';

const DESCRIBED = ['count', 'mean', 'stddev', 'min', 'max'];

type OneOrMore<Item> = Item | readonly Item[];

const listed = <Item extends string | Column>(items: OneOrMore<Item>): Item[] => ([] as Item[]).concat(items);

/** The transformations whose columns the compiler cannot tell. `Frame` is an untyped DataFrame. */
export abstract class Reshaping<T, Self, Frame extends StatFrame> extends RowOperations<T, Self> {
  /** @internal */
  abstract untyped(relation: Relation): Frame;

  /** The rows as plain objects, with these names for the columns if any are given. */
  toDF(...names: string[]): Frame {
    return this.untyped(names.length > 0 ? { kind: 'ToDF', input: this.relation, names } : this.relation);
  }

  /** `select`, with each item as SQL text. */
  selectExpr(...items: string[]): Frame {
    return this.untyped({
      kind: 'Select',
      input: this.relation,
      items: items.map((text) => ({ kind: 'SqlExpression', text })),
    });
  }

  /** The columns whose whole names match `pattern`, which may stand in backticks. */
  colRegex(pattern: string): Column {
    return new Column({ kind: 'Star', origin: this.relation, pattern: pattern.replace(/^`(.*)`$/s, '$1') });
  }

  /** Renames one column after another. A name that no column has is passed over. */
  withColumnsRenamed(names: Readonly<Record<string, string>>): Frame {
    return this.untyped({ kind: 'WithColumnsRenamed', input: this.relation, renames: Object.entries(names) });
  }

  groupBy(...keys: ColumnOf<T>[]): GroupedData<Frame> {
    return this.grouped(keys.map((key) => ({ kind: 'expression', expression: columnExpression(key) })));
  }

  /** Groups by all the keys, then by all but the last, and so on. */
  rollup(...keys: ColumnOf<T>[]): GroupedData<Frame> {
    return this.grouped([{ kind: 'rollup', groups: keys.map((key) => [columnExpression(key)]) }]);
  }

  /** Groups by every subset of the keys. */
  cube(...keys: ColumnOf<T>[]): GroupedData<Frame> {
    return this.grouped([{ kind: 'cube', groups: keys.map((key) => [columnExpression(key)]) }]);
  }

  /** Groups by each of `sets`. The result starts with `keys`. */
  groupingSets(sets: readonly (readonly ColumnOf<T>[])[], ...keys: ColumnOf<T>[]): GroupedData<Frame> {
    const members = sets.map((set) => set.map(columnExpression));
    return this.grouped([{ kind: 'sets', members, columns: keys.map(columnExpression) }]);
  }

  /** Aggregates all the rows into one. */
  agg(...aggregates: Aggregates): Frame {
    return this.groupBy().agg(...aggregates);
  }

  /** A row for each of the `values` columns, with its name and its value beside `ids`. Null means all the others. */
  unpivot(
    ids: OneOrMore<ColumnOf<T>>,
    values: OneOrMore<ColumnOf<T>> | null,
    nameColumn: string,
    valueColumn: string,
  ): Frame {
    return this.untyped({
      kind: 'Unpivot',
      input: this.relation,
      ids: listed(ids).map(columnExpression),
      groups: values === null ? undefined : listed(values).map((column) => ({ columns: [columnExpression(column)] })),
      nameColumn,
      valueColumns: [valueColumn],
      includeNulls: true,
    });
  }

  melt(
    ids: OneOrMore<ColumnOf<T>>,
    values: OneOrMore<ColumnOf<T>> | null,
    nameColumn: string,
    valueColumn: string,
  ): Frame {
    return this.unpivot(ids, values, nameColumn, valueColumn);
  }

  /** A join whose right side may read this one's columns, through `col(name).outer()`. */
  lateralJoin(other: Query, on?: Column, joinKind: 'inner' | 'left' | 'cross' = 'inner'): Frame {
    return this.untyped({
      kind: 'Join',
      left: this.relation,
      right: other.relation,
      joinKind,
      on: on?.expression,
      lateral: true,
    });
  }

  /** The count, mean, standard deviation, minimum and maximum of some columns, or of all numbers and strings. */
  describe(...columns: OwnName<T>[]): Frame {
    const items = columns.map(columnExpression);
    const input: Relation = items.length > 0 ? { kind: 'Select', input: this.relation, items } : this.relation;
    return this.untyped({ kind: 'StatSummary', input, statistics: DESCRIBED });
  }

  /** `describe` with the quartiles; or only the statistics named, which may be percentiles such as `90%`. */
  summary(...statistics: string[]): Frame {
    const usual = DESCRIBED.toSpliced(-1, 0, '25%', '50%', '75%');
    return this.untyped({
      kind: 'StatSummary',
      input: this.relation,
      statistics: statistics.length > 0 ? statistics : usual,
    });
  }

  /** For missing values. */
  get na(): DataFrameNaFunctions<Self, OwnName<T>> {
    return new DataFrameNaFunctions(this.relation, (relation) => this.withSameType(relation));
  }

  /** For statistics. */
  get stat(): DataFrameStatFunctions<Frame> {
    return new DataFrameStatFunctions(this.relation, (relation) => this.untyped(relation));
  }

  /** `na.drop`. */
  get dropna(): DataFrameNaFunctions<Self, OwnName<T>>['drop'] {
    return this.na.drop.bind(this.na);
  }

  /** `na.fill`. */
  get fillna(): DataFrameNaFunctions<Self, OwnName<T>>['fill'] {
    return this.na.fill.bind(this.na);
  }

  /** `na.replace`. */
  get replace(): DataFrameNaFunctions<Self, OwnName<T>>['replace'] {
    return this.na.replace.bind(this.na);
  }

  /** `stat.approxQuantile`. */
  get approxQuantile(): DataFrameStatFunctions<Frame>['approxQuantile'] {
    return this.stat.approxQuantile.bind(this.stat);
  }

  /** `stat.corr`. */
  get corr(): DataFrameStatFunctions<Frame>['corr'] {
    return this.stat.corr.bind(this.stat);
  }

  /** `stat.cov`. */
  get cov(): DataFrameStatFunctions<Frame>['cov'] {
    return this.stat.cov.bind(this.stat);
  }

  /** `stat.crosstab`. */
  get crosstab(): DataFrameStatFunctions<Frame>['crosstab'] {
    return this.stat.crosstab.bind(this.stat);
  }

  /** `stat.freqItems`. */
  get freqItems(): DataFrameStatFunctions<Frame>['freqItems'] {
    return this.stat.freqItems.bind(this.stat);
  }

  /** `stat.sampleBy`. */
  get sampleBy(): DataFrameStatFunctions<Frame>['sampleBy'] {
    return this.stat.sampleBy.bind(this.stat);
  }

  private grouped(groupBy: readonly GroupingElement[]): GroupedData<Frame> {
    return new GroupedData({ input: this.relation, encoder: this.encoder, groupBy }, (relation) =>
      this.untyped(relation),
    );
  }
}
