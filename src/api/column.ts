import { SparkError } from '../common/errors.js';
import type { Expression, Ordering, Relation } from '../plan/unresolved/query.js';
import type { DataType } from '../types/data-type.js';
import { type LiteralValue, literalOf } from './literals.js';

/** Where a column is expected, a string is its name. */
export type ColumnOrName = Column | string;
/** Where a value is expected, a string is a string. */
export type ColumnOrValue = Column | LiteralValue;

type Direction = Omit<Ordering, 'expression'>;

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

  isin(...values: ColumnOrValue[]): Column {
    return new Column({ kind: 'InList', value: this.expression, list: values.map(valueExpression) });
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
    return new Column({ kind: 'Field', child: this.expression, name });
  }

  /** An array's element, counting from 0, or a map's value. */
  getItem(key: ColumnOrValue): Column {
    return new Column({ kind: 'Subscript', child: this.expression, index: valueExpression(key) });
  }

  /** `type` may be SQL text, such as `decimal(10,2)`. */
  cast(type: DataType | string): Column {
    return new Column({ kind: 'Cast', child: this.expression, type, isTry: false });
  }

  /** Names the column. A generator with several columns takes several names. */
  as(name: string, ...moreNames: string[]): Column {
    const child = this.expression.kind === 'Alias' ? this.expression.child : this.expression;
    return new Column({ kind: 'Alias', child, names: [name, ...moreNames] });
  }

  alias(name: string, ...moreNames: string[]): Column {
    return this.as(name, ...moreNames);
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
  ascNullsLast(): Column {
    return new Column(this.expression, { descending: false, nullsFirst: false });
  }
  /** Descending, with NULLs last. */
  desc(): Column {
    return new Column(this.expression, { descending: true, nullsFirst: false });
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

export function valueExpression(value: ColumnOrValue): Expression {
  return value instanceof Column ? value.expression : literalOf(value);
}

export function invoke(name: string, ...args: ColumnOrValue[]): Column {
  return new Column({ kind: 'FunctionCall', name: [name], args: args.map(valueExpression) });
}

/** Dots separate the parts of a name, except inside backticks. Unlike in SQL, spaces and signs need no quoting. */
export function columnNamed(name: string, origin?: Relation): Column {
  const written = name.match(/`(?:[^`]|``)*`|[^.`]+/g) ?? [];
  if (written.join('.') !== name)
    throw new SparkError('INVALID_ATTRIBUTE_NAME_SYNTAX', `The name ${name} has a stray dot or backtick.`);
  const parts = written.map((part) => (part.startsWith('`') ? part.slice(1, -1).replaceAll('``', '`') : part));
  if (written.at(-1) !== '*') return new Column({ kind: 'ColumnName', name: parts, origin });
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
