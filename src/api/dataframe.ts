import { SparkError } from '../common/errors.js';
import type { Expression, JoinKind, Relation } from '../plan/unresolved/query.js';
import { Actions } from './actions.js';
import {
  type Column,
  type ColumnOrName,
  type ColumnOrValue,
  columnExpression,
  columnNamed,
  toColumn,
  valueExpression,
} from './column.js';
import { GroupedData } from './grouped-data.js';
import { literalOf } from './literals.js';

const JOIN_KINDS = {
  inner: 'inner',
  cross: 'cross',
  outer: 'full',
  full: 'full',
  fullouter: 'full',
  full_outer: 'full',
  left: 'left',
  leftouter: 'left',
  left_outer: 'left',
  right: 'right',
  rightouter: 'right',
  right_outer: 'right',
  semi: 'semi',
  leftsemi: 'semi',
  left_semi: 'semi',
  anti: 'anti',
  leftanti: 'anti',
  left_anti: 'anti',
} as const satisfies Record<string, JoinKind>;

export type JoinType = keyof typeof JOIN_KINDS;

const sqlExpression = (text: string): Expression => ({ kind: 'SqlExpression', text });

/** A table, described by how to compute it. Transformations return at once, and only an action reads any data. */
export class DataFrame extends Actions {
  /** This DataFrame's own column, which tells it from one of the same name on the other side of a join. */
  col(name: string): Column {
    return columnNamed(name, this.relation);
  }

  select(...columns: ColumnOrName[]): DataFrame {
    return this.derive({ kind: 'Select', input: this.relation, items: columns.map(columnExpression) });
  }

  /** `select`, with each item as SQL text. */
  selectExpr(...items: string[]): DataFrame {
    return this.derive({ kind: 'Select', input: this.relation, items: items.map(sqlExpression) });
  }

  /** Adds a column, or replaces the one with this name. */
  withColumn(name: string, column: Column): DataFrame {
    return this.derive({
      kind: 'WithColumns',
      input: this.relation,
      columns: [{ name, expression: columnExpression(column) }],
    });
  }

  /** The rows for which `condition`, which may be SQL text, is true. */
  where(condition: Column | string): DataFrame {
    return this.derive({
      kind: 'Filter',
      input: this.relation,
      condition: typeof condition === 'string' ? sqlExpression(condition) : columnExpression(condition),
    });
  }

  filter(condition: Column | string): DataFrame {
    return this.where(condition);
  }

  groupBy(...keys: ColumnOrName[]): GroupedData<DataFrame> {
    return new GroupedData(this.relation, keys.map(columnExpression), (relation) => this.derive(relation));
  }

  /** Aggregates all the rows into one. */
  agg(...aggregates: Column[]): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** `on` is a condition, or the names of columns that both sides have and that must be equal. */
  join(other: DataFrame, on?: Column | string | readonly string[], how: JoinType = 'inner'): DataFrame {
    const joinKind = Object.entries(JOIN_KINDS).find(([name]) => name === how.toLowerCase())?.[1];
    if (!joinKind)
      throw new SparkError(
        'UNSUPPORTED_JOIN_TYPE',
        `The join type must be one of ${Object.keys(JOIN_KINDS).join(', ')}, not ${how}.`,
      );
    const condition =
      on === undefined
        ? {}
        : typeof on === 'string'
          ? { using: [on] }
          : 'expression' in on
            ? { on: on.expression }
            : { using: on };
    return this.derive({ kind: 'Join', left: this.relation, right: other.relation, joinKind, ...condition });
  }

  crossJoin(other: DataFrame): DataFrame {
    return this.join(other, undefined, 'cross');
  }

  /** The rows of both, repeats included. Columns match by position. */
  union(other: DataFrame): DataFrame {
    return this.derive({
      kind: 'SetOperation',
      operator: 'union',
      all: true,
      left: this.relation,
      right: other.relation,
    });
  }

  distinct(): DataFrame {
    return this.derive({ kind: 'Distinct', input: this.relation });
  }

  orderBy(...keys: ColumnOrName[]): DataFrame {
    const order = keys
      .map(toColumn)
      .map(({ expression, direction }) => ({ expression, descending: false, nullsFirst: true, ...direction }));
    return this.derive({ kind: 'Sort', input: this.relation, order, global: true });
  }

  sort(...keys: ColumnOrName[]): DataFrame {
    return this.orderBy(...keys);
  }

  limit(count: number): DataFrame {
    return this.derive({ kind: 'Limit', input: this.relation, limit: literalOf(count) });
  }

  offset(count: number): DataFrame {
    return this.derive({ kind: 'Limit', input: this.relation, offset: literalOf(count) });
  }

  /** Lets columns be qualified by `name`. */
  alias(name: string): DataFrame {
    return this.derive({ kind: 'Aliased', input: this.relation, alias: name });
  }

  /** A hint as in SQL, such as `broadcast` or `shuffle_hash`. */
  hint(name: string, ...args: ColumnOrValue[]): DataFrame {
    return this.derive({ kind: 'Hint', input: this.relation, name, args: args.map(valueExpression) });
  }

  private derive(relation: Relation): DataFrame {
    return new DataFrame(this.backend, relation);
  }
}
