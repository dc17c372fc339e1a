import { int32Vector, type Vector } from '../../columnar/vector.js';
import type { Expr } from '../../plan/expr.js';
import { and, inList, or } from '../../plan/expr-builders.js';
import { commonType, comparisonType, sharedShape } from '../../types/coercion.js';
import { BOOLEAN, isOrderable, sameType } from '../../types/data-type.js';
import { unify } from '../coercion.js';
import { defineFunction, macro, scalar, vectorized } from '../define.js';
import type { CallSite, Overload } from '../definition.js';
import { differingTypes, quoteType, typeMismatch } from '../errors.js';
import { ANY } from '../parameters.js';
import { wrongOperandType } from './operands.js';

function conditions(site: CallSite): Expr[] {
  const isCondition = ({ type }: Expr): boolean =>
    ['boolean', 'void'].includes(comparisonType(type, BOOLEAN, site.ansi)?.kind ?? '');
  const other = site.args.find((arg) => !isCondition(arg) || (!site.ansi && arg.type.kind === 'string'));
  if (!other) return site.args.map((arg) => site.cast(arg, BOOLEAN));
  if (site.types.every((type) => sameType(type, other.type))) throw wrongOperandType(site, other.type, 'BOOLEAN');
  throw differingTypes(site, site.types, 'BINARY_OP_DIFF_TYPES');
}

const chain =
  (operator: string) =>
  (args: readonly string[]): string =>
    args.reduce((left, right) => `(${left} ${operator} ${right})`);

export const conjunction = defineFunction({
  name: 'and',
  usage: 'a AND b',
  doc: 'False when either side is false; otherwise NULL when either is NULL; otherwise true.',
  examples: [{ sql: 'false AND NULL', result: 'false' }],
  coerce: conditions,
  display: chain('AND'),
  overloads: [macro({ args: [BOOLEAN, BOOLEAN], rest: BOOLEAN, expand: and })],
});

export const disjunction = defineFunction({
  name: 'or',
  usage: 'a OR b',
  doc: 'True when either side is true; otherwise NULL when either is NULL; otherwise false.',
  examples: [{ sql: 'false OR NULL', result: 'NULL' }],
  coerce: conditions,
  display: chain('OR'),
  overloads: [macro({ args: [BOOLEAN, BOOLEAN], rest: BOOLEAN, expand: or })],
});

export const not = defineFunction({
  name: 'not',
  aliases: ['!'],
  usage: 'NOT condition',
  doc: 'The opposite of `condition`. The opposite of NULL is NULL.',
  examples: [{ sql: 'NOT true', result: 'false' }],
  display: ([condition]) => `(NOT ${condition})`,
  overloads: [scalar({ args: [BOOLEAN], returns: BOOLEAN, kernel: (condition) => !condition })],
});

function nullTest(whenNull: 0 | 1): Overload {
  const test = ([{ nulls, length }]: readonly Vector[]): Vector => {
    const out = new Int32Array(length).fill(whenNull ^ 1);
    if (nulls !== null) for (let i = 0; i < length; i++) out[i] ^= nulls[i];
    return int32Vector(out);
  };
  return vectorized({ args: [ANY], returns: BOOLEAN, nulls: 'accept', nullable: false, bind: () => test });
}

export const isNull = defineFunction({
  name: 'isnull',
  usage: 'isnull(value)',
  doc: 'True when `value` is NULL. Also written `value IS NULL`.',
  examples: [{ sql: 'isnull(1)', result: 'false' }],
  display: ([value]) => `(${value} IS NULL)`,
  overloads: [nullTest(1)],
});

export const isNotNull = defineFunction({
  name: 'isnotnull',
  usage: 'isnotnull(value)',
  doc: 'True unless `value` is NULL. Also written `value IS NOT NULL`.',
  examples: [{ sql: 'isnotnull(1)', result: 'true' }],
  display: ([value]) => `(${value} IS NOT NULL)`,
  overloads: [nullTest(0)],
});

export const isIn = defineFunction({
  name: 'in',
  usage: 'value IN (item, ...)',
  doc: 'True when `value` equals an item; otherwise NULL when it or an item is NULL; otherwise false.',
  examples: [
    { sql: '1 IN (2, 1)', result: 'true' },
    { sql: '1 IN (2, NULL)', result: 'NULL' },
  ],
  coerce: (site) => unify(site, site.args, (types, ansi) => commonType(types, ansi) ?? sharedShape(types)),
  display: ([value, ...items]) => `(${value} IN (${items.join(', ')}))`,
  overloads: [
    macro({
      args: [ANY],
      rest: ANY,
      expand([value, ...items], site) {
        if (isOrderable(value.type)) return inList(value, items);
        throw typeMismatch(site, 'INVALID_ORDERING_TYPE', `values of ${quoteType(value.type)} cannot be compared`);
      },
    }),
  ],
});
