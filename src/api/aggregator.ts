import { share } from '../closure/shared.js';
import { aggregateFunction, variantOf } from '../functions/user/records.js';
import type { DataType } from '../types/data-type.js';
import type { NamedColumn } from './column.js';
import { userCall, WHOLE_ROW } from './user-functions.js';

/** An aggregate function in JavaScript. `reduce` and `merge` may change their first argument and return it. */
export abstract class Aggregator<In = unknown, Buffer = unknown, Out = unknown> {
  /** The SQL type of what `finish` gives. By default a string. */
  declare readonly returnType?: DataType | string;

  /** A new buffer for no input. Buffers pass between tasks, so they hold data and no functions. */
  abstract zero(): Buffer;
  abstract reduce(buffer: Buffer, input: In): Buffer;
  abstract merge(buffer: Buffer, other: Buffer): Buffer;
  abstract finish(buffer: Buffer): Out;

  /** This aggregate over whole elements of a Dataset, for its `select` and `agg`. For columns, use `functions.udaf`. */
  toColumn(returnType?: DataType | string): NamedColumn<string, Out> {
    // The name and the value's type exist only for the compiler.
    return userCall(variantOf(aggregateFunction(this, returnType), { encoder: {} }), [WHOLE_ROW]) as NamedColumn<
      string,
      Out
    >;
  }
}

share({ Aggregator });
