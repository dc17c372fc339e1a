// What a cast does with a value that it cannot convert.
import type { Settings } from '../../common/config/setting.js';
import { type ErrorClass, SparkError } from '../../common/errors.js';
import { type DataType, typeSql } from '../data-type.js';
import { valueSql } from '../printing/sql.js';
import type { Value } from '../value.js';
import type { CastMode } from './rules.js';

export interface CastRequest {
  readonly from: DataType;
  readonly to: DataType;
  readonly mode: CastMode;
  readonly settings: Settings;
}

/** Takes the form that the source type's values have, and never NULL. */
export type TypedConverter = (value: never) => Value;

const PROBLEMS = {
  CAST_INVALID_INPUT: 'is not a valid',
  CAST_OVERFLOW: 'is outside the range of',
  'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION': 'does not fit in',
  NUMERIC_OUT_OF_SUPPORTED_RANGE: 'has more than 38 whole digits, so it cannot be a',
} as const satisfies Partial<Record<ErrorClass, string>>;

/** A function that throws in ANSI mode and otherwise gives NULL. */
export function rejecter(
  errorClass: keyof typeof PROBLEMS,
  { from, to, mode, settings }: CastRequest,
): (value: Value) => null {
  if (mode !== 'ansi') return () => null;
  return (value) => {
    const text = valueSql(value, from, settings);
    const reason = `The ${typeSql(from)} value ${text} ${PROBLEMS[errorClass]} ${typeSql(to)}. Use try_cast to get NULL instead.`;
    const parameters = {
      [errorClass === 'CAST_INVALID_INPUT' ? 'expression' : 'value']: text,
      sourceType: `"${typeSql(from)}"`,
      targetType: `"${typeSql(to)}"`,
    };
    throw new SparkError(errorClass, reason, { parameters });
  };
}

/** Casts to and from intervals came after ANSI mode, and have no lenient form. */
export function withoutLegacy(request: CastRequest): CastRequest {
  return request.mode === 'legacy' ? { ...request, mode: 'ansi' } : request;
}
