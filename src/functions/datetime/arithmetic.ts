// What the arithmetic operators do with dates, timestamps and intervals.
import type { Expr } from '../../plan/expr.js';
import { DATE, INT } from '../../types/data-type.js';
import { scalar } from '../define.js';
import type { CallSite, Overload } from '../definition.js';
import { exactly } from '../parameters.js';

type Operator = '+' | '-' | '*' | '/' | 'div' | 'negative' | 'abs';

/** The operands, ready for an overload, when one is a date, a timestamp or an interval. `site.name` is the operator. */
export function datetimeOperands(site: CallSite): readonly Expr[] | undefined {
  return site.types.some((type) => type.kind === 'date') ? site.args : undefined;
}

export const DATETIME_OVERLOADS: Readonly<Record<Operator, readonly Overload[]>> = {
  '+': [scalar({ args: [exactly(DATE), exactly(INT)], returns: DATE, kernel: (date, days) => date + days })],
  '-': [scalar({ args: [exactly(DATE), exactly(INT)], returns: DATE, kernel: (date, days) => date - days })],
  '*': [],
  '/': [],
  div: [],
  negative: [],
  abs: [],
};
