import { SparkError } from '../../../common/errors.js';
import { readsStream } from '../../../plan/plan-tree.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { typeSql } from '../../../types/data-type.js';
import type { Context } from '../../context.js';
import { quoteExpr } from '../../labels.js';
import { type Resolved, scopeOf } from '../../scope.js';

export function resolveWatermark(node: Extract<Relation, { kind: 'WithWatermark' }>, context: Context): Resolved {
  const input = context.resolveRelation(node.input, context);
  const time = context.resolveExpression(node.eventTime, scopeOf(input.columns), context);
  if (!readsStream(input.plan)) return input;
  if (time.kind !== 'Attribute')
    throw new SparkError(
      'EVENT_TIME_MUST_BE_TOP_LEVEL_COLUMN',
      `Select ${quoteExpr(time)} as a column of its own first.`,
    );
  if (time.type.kind !== 'timestamp') {
    const reason = `The event time ${quoteExpr(time)} must be a TIMESTAMP, not ${typeSql(time.type)}.`;
    throw new SparkError('EVENT_TIME_IS_NOT_ON_TIMESTAMP_TYPE', reason);
  }
  const watermark = { time, delayMillis: node.delayMillis };
  return { plan: { kind: 'Observe', child: input.plan, watermark }, columns: input.columns };
}
