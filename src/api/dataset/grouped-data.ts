import { SparkError } from '../../common/errors.js';
import type { Expression, GroupingElement, Relation } from '../../plan/unresolved/query.js';
import type { Encoder } from '../../types/javascript/shapes.js';
import {
  Column,
  type ColumnOrName,
  type ColumnOrValue,
  columnExpression,
  columnNamed,
  invoke,
  valueExpression,
} from '../column.js';
import { overElements } from '../user-functions.js';

/** Columns, or objects that name a function for each column: `{ age: 'max' }`. */
export type Aggregates = (Column | Readonly<Record<string, string>>)[];

interface Grouping {
  readonly input: Relation;
  readonly encoder: Encoder;
  readonly groupBy: readonly GroupingElement[];
  readonly pivot?: { readonly column: Expression; readonly values?: readonly Expression[] };
}

const SYNONYMS = new Map([
  ['mean', 'avg'],
  ['average', 'avg'],
  ['std', 'stddev'],
  ['size', 'count'],
]);

function columnsIn(aggregate: Aggregates[number]): Column[] {
  if (aggregate instanceof Column) return [aggregate];
  return Object.entries(aggregate).map(([column, name]) =>
    invoke(SYNONYMS.get(name.toLowerCase()) ?? name, columnNamed(column)),
  );
}

/** Rows in groups, waiting for their aggregates. The result has the keys first. */
export class GroupedData<Frame> {
  private readonly grouping: Grouping;
  private readonly derive: (relation: Relation) => Frame;

  /** @internal */
  constructor(grouping: Grouping, derive: (relation: Relation) => Frame) {
    this.grouping = grouping;
    this.derive = derive;
  }

  agg(...aggregates: Aggregates): Frame {
    return this.aggregated(
      aggregates.flatMap(columnsIn).map(({ expression }) => overElements(expression, this.grouping.encoder)),
    );
  }

  /** The number of rows in each group, in a column named `count`. */
  count(): Frame {
    return this.agg(invoke('count', 1).as('count'));
  }

  /** Of the columns named, or of all numeric ones. */
  sum(...columns: string[]): Frame {
    return this.ofNumbers('sum', columns);
  }
  avg(...columns: string[]): Frame {
    return this.ofNumbers('avg', columns);
  }
  mean(...columns: string[]): Frame {
    return this.avg(...columns);
  }
  min(...columns: string[]): Frame {
    return this.ofNumbers('min', columns);
  }
  max(...columns: string[]): Frame {
    return this.ofNumbers('max', columns);
  }

  /** Gives each aggregate a column for each value of `column`. Without `values`, a job first finds them. */
  pivot(column: ColumnOrName, values?: readonly ColumnOrValue[]): GroupedData<Frame> {
    const { pivot, groupBy } = this.grouping;
    if (pivot) throw new SparkError('REPEATED_CLAUSE', 'pivot() can be called only once on a grouping.');
    if (groupBy.some(({ kind }) => kind !== 'expression'))
      throw new SparkError('UNSUPPORTED_FEATURE.PIVOT_AFTER_GROUP_BY', 'pivot() can follow only groupBy().');
    const chosen = { column: columnExpression(column), values: values?.map(valueExpression) };
    return new GroupedData({ ...this.grouping, pivot: chosen }, this.derive);
  }

  private ofNumbers(name: string, columns: readonly string[]): Frame {
    return this.derive({
      kind: 'NumericAggregate',
      name,
      columns: columns.map(columnExpression),
      aggregate: this.relationOf([]),
    });
  }

  private aggregated(aggregates: readonly Expression[]): Frame {
    return this.derive(this.relationOf(aggregates));
  }

  private relationOf(aggregates: readonly Expression[]): Extract<Relation, { kind: 'Select' | 'Pivot' }> {
    const { input, groupBy, pivot } = this.grouping;
    if (!pivot) return { kind: 'Select', input, items: aggregates, groupBy, includesGroups: true };
    const keys = groupBy.flatMap((element) => (element.kind === 'expression' ? [element.expression] : []));
    return { kind: 'Pivot', input, groupBy: keys, aggregates, columns: [pivot.column], values: pivot.values };
  }
}
