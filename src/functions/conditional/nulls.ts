import type { Expr } from '../../plan/expr.js';
import { caseWhen, coalesce, literal } from '../../plan/expr-builders.js';
import { BOOLEAN, DOUBLE, FLOAT, INT } from '../../types/data-type.js';
import { unify } from '../coercion.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { CallSite } from '../definition.js';
import { ANY, exactly } from '../parameters.js';

const ZERO = literal(0, INT);

const nullWhenEqual = (site: CallSite, value: Expr, other: Expr): Expr =>
  caseWhen([[site.call('=', value, other), literal(null, value.type)]], value);

export const nvl = defineFunction({
  name: 'nvl',
  aliases: ['ifnull'],
  usage: 'nvl(value, fallback)',
  doc: '`value`, or `fallback` when it is NULL.',
  examples: [{ sql: "nvl(NULL, 'none')", result: 'none' }],
  coerce: (site) => unify(site),
  overloads: [macro({ args: [ANY, ANY], expand: coalesce })],
});

export const nvl2 = defineFunction({
  name: 'nvl2',
  usage: 'nvl2(value, present, absent)',
  doc: '`absent` when `value` is NULL, and otherwise `present`.',
  examples: [{ sql: "nvl2(0, 'some', 'none')", result: 'some' }],
  overloads: [
    macro({
      args: [ANY, ANY, ANY],
      expand: ([value, ...choices], { call }) => call('if', call('isnotnull', value), ...choices),
    }),
  ],
});

export const nullIf = defineFunction({
  name: 'nullif',
  usage: 'nullif(value, other)',
  doc: 'NULL when the two are equal, and otherwise `value`.',
  examples: [{ sql: "nullif('n/a', 'n/a')", result: 'NULL' }],
  overloads: [macro({ args: [ANY, ANY], expand: ([value, other], site) => nullWhenEqual(site, value, other) })],
});

export const nullIfZero = defineFunction({
  name: 'nullifzero',
  usage: 'nullifzero(value)',
  doc: 'NULL when `value` is zero, and otherwise `value`.',
  examples: [{ sql: 'nullifzero(0.0)', result: 'NULL' }],
  overloads: [macro({ args: [ANY], expand: ([value], site) => nullWhenEqual(site, value, ZERO) })],
});

export const zeroIfNull = defineFunction({
  name: 'zeroifnull',
  usage: 'zeroifnull(value)',
  doc: 'Zero when `value` is NULL, and otherwise `value`.',
  examples: [{ sql: 'zeroifnull(CAST(NULL AS DOUBLE))', result: '0.0' }],
  overloads: [macro({ args: [ANY], expand: ([value], site) => site.call('nvl', value, ZERO) })],
});

export const equalNull = defineFunction({
  name: 'equal_null',
  usage: 'equal_null(a, b)',
  doc: 'The same as `a <=> b`: equality in which NULL equals NULL.',
  examples: [{ sql: 'equal_null(NULL, 1)', result: 'false' }],
  overloads: [macro({ args: [ANY, ANY], expand: (args, site) => site.call('<=>', ...args) })],
});

export const isNan = defineFunction({
  name: 'isnan',
  usage: 'isnan(number)',
  doc: 'Whether `number` is NaN. NULL is not.',
  examples: [{ sql: "isnan(float('NaN'))", result: 'true' }],
  overloads: [scalar({ args: [DOUBLE], returns: BOOLEAN, nulls: 'accept', nullable: false, kernel: Number.isNaN })],
});

export const nanvl = defineFunction({
  name: 'nanvl',
  usage: 'nanvl(number, fallback)',
  doc: '`number`, or `fallback` when it is NaN.',
  examples: [{ sql: "nanvl(double('NaN'), 0)", result: '0.0' }],
  overloads: [DOUBLE, exactly(FLOAT)].map((type) =>
    macro({
      args: [type, type],
      expand: ([number, fallback], site) => caseWhen([[site.call('isnan', number), fallback]], number),
    }),
  ),
});
