import { SparkError } from '../common/errors.js';
import type { FrameBound } from '../plan/unresolved/query.js';
import { type ColumnOrName, columnExpression, type HasWindow, orderingOf } from './column.js';
import { literalOf } from './literals.js';

type Offset = number | bigint;

/** Scala's programs write the ends of a BIGINT for no bound. */
const UNBOUNDED = 2 ** 63;

function boundAt(offset: Offset): FrameBound {
  const number = Number(offset);
  if (Number.isNaN(number))
    throw new SparkError('INVALID_OPERATION', `A frame's bound must be a number, not ${offset}.`);
  if (number === 0) return { kind: 'current row' };
  if (Math.abs(number) >= UNBOUNDED) return { kind: number < 0 ? 'unbounded preceding' : 'unbounded following' };
  return { kind: 'following', offset: literalOf(offset) };
}

/** The rows that a window function sees, for `Column.over`. */
export class WindowSpec implements HasWindow {
  /** @internal */
  readonly definition: HasWindow['definition'];

  /** @internal */
  constructor(definition: HasWindow['definition']) {
    this.definition = definition;
  }

  partitionBy(...keys: ColumnOrName[]): WindowSpec {
    return new WindowSpec({ ...this.definition, partitionBy: keys.map(columnExpression) });
  }

  orderBy(...keys: ColumnOrName[]): WindowSpec {
    return new WindowSpec({ ...this.definition, orderBy: keys.map(orderingOf) });
  }

  /** The rows from `start` to `end` rows after the current one. A negative number is before it. */
  rowsBetween(start: Offset, end: Offset): WindowSpec {
    return new WindowSpec({ ...this.definition, frame: { unit: 'rows', start: boundAt(start), end: boundAt(end) } });
  }

  /** The rows whose sort key is from `start` to `end` past the current one's. */
  rangeBetween(start: Offset, end: Offset): WindowSpec {
    return new WindowSpec({ ...this.definition, frame: { unit: 'range', start: boundAt(start), end: boundAt(end) } });
  }
}

/** The window of all rows, from which others are made: `Window.partitionBy('class').orderBy('score')`. */
export const Window = Object.assign(new WindowSpec({ partitionBy: [], orderBy: [] }), {
  unboundedPreceding: -Infinity,
  currentRow: 0,
  unboundedFollowing: Infinity,
});
