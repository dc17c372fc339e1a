import { gather, gatherInt32 } from '../columnar/gather.js';
import { unionNulls } from '../columnar/nulls.js';
import { valueReader } from '../columnar/reader.js';
import { flaggedRows } from '../columnar/selection.js';
import type { Nulls } from '../columnar/vector.js';
import { internalError, withSpan } from '../common/errors.js';
import type { Accumulator } from '../functions/definition.js';
import { overloadOf } from '../functions/registry.js';
import type { AggregateCall, WindowCall } from '../plan/expr.js';
import type { Value } from '../types/value.js';
import { boundCall } from './bound-call.js';

/** The accumulator of a call. It drops the rows with a NULL argument here, so that few functions need think of them. */
export function createAccumulator(call: AggregateCall | WindowCall, partition: number): Accumulator {
  const overload = overloadOf(call);
  if (overload.kind !== 'aggregate') throw internalError(`${call.name} is not an aggregate function.`);
  const inner = overload.bind(boundCall(call, partition));
  return {
    keepsValues: inner.keepsValues,
    update(groups, groupCount, args) {
      const nulls = overload.acceptsNulls
        ? null
        : args.reduce<Nulls>((union, arg) => unionNulls(union, arg.nulls), null);
      const rows = nulls && flaggedRows(nulls, 0);
      if (rows)
        inner.update(
          gatherInt32(groups, rows),
          groupCount,
          args.map((arg) => gather(arg, rows)),
        );
      else inner.update(groups, groupCount, args);
    },
    merge: (groups, groupCount, states) => inner.merge(groups, groupCount, states),
    state: (groupCount) => inner.state(groupCount),
    result: (groupCount) => withSpan(call.span, () => inner.result(groupCount)),
  };
}

/** What an aggregate gives for no rows: NULL for most, and zero for `count`. */
export function resultOfNoRows(call: AggregateCall): Value {
  return valueReader(createAccumulator(call, 0).result(1), call.type)(0);
}
