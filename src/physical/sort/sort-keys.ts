import { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch } from '../../columnar/batch.js';
import type { Direction } from '../../columnar/ordering.js';
import { sortedRows } from '../../columnar/sort/sorted-rows.js';
import type { Vector } from '../../columnar/vector.js';
import type { Attribute, Expr, SortOrder } from '../../plan/expr.js';
import type { DataType } from '../../types/data-type.js';
import { typesOf } from '../physical-plan.js';

/** An order over rows. A key that is not a column is computed once, and travels after the columns of a keyed batch. */
export class SortKeys {
  readonly directions: readonly Direction[];
  /** Of a keyed batch. */
  readonly types: readonly DataType[];
  private readonly columnCount: number;
  private readonly positions: readonly number[];
  private readonly compute: (batch: Batch) => Vector[];

  constructor(input: readonly Attribute[], order: readonly SortOrder[], partition: number) {
    const compiler = new ExpressionCompiler(input, partition);
    const computed: Expr[] = [];
    this.positions = order.map(({ expr }) =>
      expr.kind === 'Attribute' ? compiler.positionOf(expr) : input.length + computed.push(expr) - 1,
    );
    this.directions = order;
    this.types = typesOf([...input, ...computed]);
    this.columnCount = input.length;
    this.compute = compiler.compileAll(computed);
  }

  keyed(batch: Batch): Batch {
    return batch.beside(Batch.of(batch.length, this.compute(batch)));
  }

  withoutKeys({ length, columns }: Batch): Batch {
    return new Batch(length, columns.slice(0, this.columnCount));
  }

  of(keyed: Batch): Vector[] {
    return this.positions.map((position) => keyed.vector(position));
  }

  /** Keyed batches as one, in order. Its columns are gathered only for the rows that are read. */
  sorted(parts: readonly Batch[]): Batch {
    const all = Batch.concat(this.types, parts);
    return all.take(sortedRows(this.of(all), this.directions, all.length));
  }
}
