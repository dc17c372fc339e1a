import { SparkError } from '../common/errors.js';
import type { Expression, Ordering, Relation, WindowSpec } from '../plan/unresolved/query.js';
import type { DataType } from '../types/data-type.js';
import { type LiteralValue, literalOf } from './literals.js';

/** Where a column is expected, a string is its name. */
export type ColumnOrName = Column | string;
/** Where a value is expected, a string is a string. */
export type ColumnOrValue = Column | LiteralValue;

type Direction = Omit<Ordering, 'expression'>;

declare const known: unique symbol;

/** A Column whose name, and perhaps the type of whose values, the compiler knows. */
export interface NamedColumn<Name extends string = string, Value = unknown> extends Column {
  /** Never set. */
  readonly [known]: [Name, Value];
}

/** What `Window` builds. */
export interface HasWindow {
  /** @internal */
  readonly definition: WindowSpec;
  orderBy(...keys: ColumnOrName[]): HasWindow;
}

/** An expression over the columns of a DataFrame. Its methods build larger ones, and evaluate nothing. */
export class Column {
  /** @internal */
  readonly expression: Expression;
  /** @internal */
  readonly direction?: Direction;

  /** @internal */
  constructor(expression: Expression, direction?: Direction) {
    this.expression = expression;
    this.direction = direction;
  }

  plus(other: ColumnOrValue): Column {
    return invoke('+', this, other);
  }
  minus(other: ColumnOrValue): Column {
    return invoke('-', this, other);
  }
  multiply(other: ColumnOrValue): Column {
    return invoke('*', this, other);
  }
  divide(other: ColumnOrValue): Column {
    return invoke('/', this, other);
  }
  mod(other: ColumnOrValue): Column {
    return invoke('%', this, other);
  }

  negate(): Column {
    return invoke('negative', this);
  }
  bitwiseAND(other: ColumnOrValue): Column {
    return invoke('&', this, other);
  }
  bitwiseOR(other: ColumnOrValue): Column {
    return invoke('|', this, other);
  }
  bitwiseXOR(other: ColumnOrValue): Column {
    return invoke('^', this, other);
  }

  equalTo(other: ColumnOrValue): Column {
    return invoke('=', this, other);
  }
  notEqual(other: ColumnOrValue): Column {
    return this.equalTo(other).not();
  }
  /** Equality in which NULL equals NULL. */
  eqNullSafe(other: ColumnOrValue): Column {
    return invoke('<=>', this, other);
  }
  lt(other: ColumnOrValue): Column {
    return invoke('<', this, other);
  }
  leq(other: ColumnOrValue): Column {
    return invoke('<=', this, other);
  }
  gt(other: ColumnOrValue): Column {
    return invoke('>', this, other);
  }
  geq(other: ColumnOrValue): Column {
    return invoke('>=', this, other);
  }
  /** Both ends are included. */
  between(low: ColumnOrValue, high: ColumnOrValue): Column {
    return this.geq(low).and(this.leq(high));
  }

  /** Takes the values one by one, or in one array. */
  isin(...values: ColumnOrValue[] | [readonly ColumnOrValue[]]): Column {
    const list: readonly ColumnOrValue[] =
      values.length === 1 && Array.isArray(values[0]) ? values[0] : (values as ColumnOrValue[]);
    if (list.length === 0) return new Column(literalOf(false));
    return new Column({ kind: 'InList', value: this.expression, list: list.map(valueExpression) });
  }

  isNaN(): Column {
    return invoke('isnan', this);
  }

  isNull(): Column {
    return invoke('isnull', this);
  }
  isNotNull(): Column {
    return invoke('isnotnull', this);
  }

  and(other: ColumnOrValue): Column {
    return this.joinedBy('and', other);
  }
  or(other: ColumnOrValue): Column {
    return this.joinedBy('or', other);
  }
  not(): Column {
    return invoke('not', this);
  }

  like(pattern: string): Column {
    return invoke('like', this, pattern);
  }
  ilike(pattern: string): Column {
    return invoke('ilike', this, pattern);
  }
  rlike(pattern: string): Column {
    return invoke('rlike', this, pattern);
  }
  startsWith(prefix: ColumnOrValue): Column {
    return invoke('startswith', this, prefix);
  }
  endsWith(suffix: ColumnOrValue): Column {
    return invoke('endswith', this, suffix);
  }
  contains(part: ColumnOrValue): Column {
    return invoke('contains', this, part);
  }
  /** `position` counts from 1. */
  substr(position: ColumnOrValue, length: ColumnOrValue): Column {
    return invoke('substring', this, position, length);
  }

  getField(name: string): Column {
    return this.getItem(name);
  }

  /** This struct with a field added or replaced. `path` may name a field of a field: `address.city`. */
  withField(path: string, value: Column): Column {
    return new Column(updated(this.expression, nameParts(path), valueExpression(value)));
  }

  /** This struct without some fields. A name that no field has is passed over. */
  dropFields(...paths: string[]): Column {
    return new Column(paths.reduce((struct, path) => updated(struct, nameParts(path)), this.expression));
  }

  /** An array's element, counting from 0, or a map's value. */
  getItem(key: ColumnOrValue): Column {
    return new Column({ kind: 'Subscript', child: this.expression, index: valueExpression(key) });
  }

  /** `type` may be SQL text, such as `decimal(10,2)`. */
  cast(type: DataType | string): Column {
    return new Column({ kind: 'Cast', child: this.expression, type, isTry: false });
  }

  astype(type: DataType | string): Column {
    return this.cast(type);
  }

  /** `cast`, with NULL where that would fail. */
  tryCast(type: DataType | string): Column {
    return new Column({ kind: 'Cast', child: this.expression, type, isTry: true });
  }

  /** This aggregate or window function over a window. By default that is all the rows. */
  over(window?: HasWindow): Column {
    const { expression } = this;
    if (expression.kind === 'Alias')
      return new Column({ ...expression, child: new Column(expression.child).over(window).expression });
    if (expression.kind === 'FunctionCall')
      return new Column({ ...expression, over: window?.definition ?? { partitionBy: [], orderBy: [] } });
    throw new SparkError('UNSUPPORTED_EXPR_FOR_WINDOW', 'over() can only follow an aggregate or a window function.');
  }

  /** Marks a column of the query around a subquery. As in SQL, the subquery's own columns are looked at first. */
  outer(): Column {
    return this;
  }

  /** `f(this)`, to keep a chain of calls flat. */
  transform(f: (column: Column) => Column): Column {
    return f(this);
  }

  /** Names the column. A generator with several columns takes several names. */
  as<Name extends string, Value>(this: NamedColumn<string, Value>, name: Name): NamedColumn<Name, Value>;
  as<Name extends string>(name: Name): NamedColumn<Name>;
  as(name: string, ...moreNames: string[]): Column;
  as(name: string, ...moreNames: string[]): Column {
    const child = this.expression.kind === 'Alias' ? this.expression.child : this.expression;
    return new Column({ kind: 'Alias', child, names: [name, ...moreNames] });
  }

  alias<Name extends string, Value>(this: NamedColumn<string, Value>, name: Name): NamedColumn<Name, Value>;
  alias<Name extends string>(name: Name): NamedColumn<Name>;
  alias(name: string, ...moreNames: string[]): Column;
  alias(name: string, ...moreNames: string[]): Column {
    return this.as(name, ...moreNames);
  }

  name<Name extends string>(name: Name): NamedColumn<Name> {
    return this.as(name);
  }

  /** A further branch of `functions.when`. */
  when(condition: Column, value: ColumnOrValue): Column {
    const open = this.openCase('when');
    return new Column({
      ...open,
      branches: [...open.branches, { when: condition.expression, result: valueExpression(value) }],
    });
  }

  otherwise(value: ColumnOrValue): Column {
    return new Column({ ...this.openCase('otherwise'), otherwise: valueExpression(value) });
  }

  /** Ascending, with NULLs first. */
  asc(): Column {
    return new Column(this.expression, { descending: false, nullsFirst: true });
  }
  ascNullsFirst(): Column {
    return this.asc();
  }
  ascNullsLast(): Column {
    return new Column(this.expression, { descending: false, nullsFirst: false });
  }
  /** Descending, with NULLs last. */
  desc(): Column {
    return new Column(this.expression, { descending: true, nullsFirst: false });
  }
  descNullsLast(): Column {
    return this.desc();
  }
  descNullsFirst(): Column {
    return new Column(this.expression, { descending: true, nullsFirst: true });
  }

  private joinedBy(operator: 'and' | 'or', other: ColumnOrValue): Column {
    const { expression } = this;
    const before =
      expression.kind === 'Junction' && expression.operator === operator ? expression.operands : [expression];
    return new Column({ kind: 'Junction', operator, operands: [...before, valueExpression(other)] });
  }

  private openCase(method: string): Extract<Expression, { kind: 'Case' }> {
    if (this.expression.kind === 'Case' && !this.expression.otherwise) return this.expression;
    throw new SparkError('INVALID_OPERATION', `${method}() can only follow when().`);
  }
}

/** An update of an inner field replaces the outer one with an updated copy. */
function updated(child: Expression, [name, ...inner]: readonly string[], value?: Expression): Expression {
  return {
    kind: 'UpdateFields',
    child,
    name,
    value: inner.length > 0 ? updated({ kind: 'Field', child, name }, inner, value) : value,
  };
}

export function valueExpression(value: ColumnOrValue): Expression {
  return value instanceof Column ? value.expression : literalOf(value);
}

export function invoke(name: string, ...args: ColumnOrValue[]): Column {
  return new Column({ kind: 'FunctionCall', name: [name], args: args.map(valueExpression) });
}

/** Dots separate the parts of a name, except inside backticks. Unlike in SQL, spaces and signs need no quoting. */
function nameParts(name: string): string[] {
  const written = name.match(/`(?:[^`]|``)*`|[^.`]+/g) ?? [];
  if (written.join('.') !== name)
    throw new SparkError('INVALID_ATTRIBUTE_NAME_SYNTAX', `The name ${name} has a stray dot or backtick.`);
  return written.map((part) => (part.startsWith('`') ? part.slice(1, -1).replaceAll('``', '`') : part));
}

export function columnNamed(name: string, origin?: Relation): Column {
  const parts = nameParts(name);
  if (parts.at(-1) !== '*' || name.endsWith('`')) return new Column({ kind: 'ColumnName', name: parts, origin });
  return new Column({ kind: 'Star', qualifier: parts.length > 1 ? parts.slice(0, -1) : undefined, origin });
}

export function toColumn(column: ColumnOrName): Column {
  if (typeof column === 'string') return columnNamed(column);
  if (column instanceof Column) return column;
  throw new SparkError(
    'INVALID_OPERATION',
    `Expected a Column or a column's name, not a ${typeof column}. Wrap a value in lit().`,
  );
}

export const columnExpression = (column: ColumnOrName): Expression => toColumn(column).expression;

/** Ascending with NULLs first, unless the column says otherwise. */
export function orderingOf(column: ColumnOrName): Ordering {
  const { expression, direction } = toColumn(column);
  return { expression, descending: false, nullsFirst: true, ...direction };
}
