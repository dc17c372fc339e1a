import { ANSI_MODE } from '../common/config/dialect.js';
import type { Settings } from '../common/config/setting.js';
import { SparkError } from '../common/errors.js';
import type { Span } from '../common/span.js';
import type { Expr } from '../plan/expr.js';
import { literal } from '../plan/expr-builders.js';
import { type CastMode, canCast, castMayGiveNull } from '../types/cast/rules.js';
import { type DataType, sameType } from '../types/data-type.js';
import { specialCastValue } from '../types/datetime/special-values.js';
import { quoteType } from './errors.js';

export function defaultCastMode(settings: Settings): CastMode {
  return ANSI_MODE.get(settings) ? 'ansi' : 'legacy';
}

function impossibleCast(from: DataType, to: DataType, mode: CastMode, span?: Span): SparkError {
  const worksInLegacy = mode === 'ansi' && canCast(from, to, 'legacy');
  const advice = worksInLegacy ? ' It is allowed when spark.sql.ansi.enabled is false.' : '';
  return new SparkError(
    worksInLegacy ? 'DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION' : 'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION',
    `Cannot cast ${quoteType(from)} to ${quoteType(to)}.${advice}`,
    { parameters: { srcType: quoteType(from), targetType: quoteType(to) }, span },
  );
}

/** `expr` as `type`; itself, when it has that type already. Casting a lambda casts its body. */
export function castTo(
  expr: Expr,
  type: DataType,
  settings: Settings,
  mode = defaultCastMode(settings),
  span?: Span,
): Expr {
  if (sameType(expr.type, type)) return expr;
  if (expr.kind === 'Lambda') return { ...expr, type, args: [castTo(expr.args[0], type, settings, mode, span)] };
  if (!canCast(expr.type, type, mode)) throw impossibleCast(expr.type, type, mode, span);
  const text = expr.kind === 'Literal' ? expr.value : undefined;
  const special = typeof text === 'string' ? specialCastValue(text, type, settings) : undefined;
  if (special !== undefined) return literal(special, type);
  const nullable = expr.nullable || castMayGiveNull(expr.type, type, mode);
  return { kind: 'Cast', type, nullable, args: [expr], mode, settings, span };
}
