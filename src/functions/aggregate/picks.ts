import { withNulls } from '../../columnar/nulls.js';
import { expectLayout, structVector, type Vector } from '../../columnar/vector.js';
import type { Expr } from '../../plan/expr.js';
import { TRUE } from '../../plan/expr-builders.js';
import { arrayType, BOOLEAN, field, INT, structType } from '../../types/data-type.js';
import { comparatorFor } from '../../types/ordering.js';
import type { Value } from '../../types/value.js';
import { aggregate, defineFunction, typeOfArgument } from '../define.js';
import type { Accumulator, BoundCall, CallSite, FunctionDefinition, Overload } from '../definition.js';
import { checkArgumentCount, typeMismatch, unexpectedInput } from '../errors.js';
import { ANY, constant, ORDERABLE } from '../parameters.js';
import { ExtremePicker, GREATEST, LEAST, type Preference } from './extreme-picker.js';
import { folding } from './fold.js';

const MOST_KEPT = 100_000;

/** Picks one row of each group and gives its first argument. The row travels as a struct, so that value may be NULL. */
function pickingRows(call: BoundCall, preference: Preference, key?: number): Accumulator {
  const picker = new ExtremePicker(structType(call.types.map((type) => field('', type))), preference);
  return {
    update: (groups, groupCount, args) =>
      picker.merge(groups, groupCount, structVector(groups.length, args, key === undefined ? null : args[key].nulls)),
    merge: (groups, groupCount, states) => picker.merge(groups, groupCount, states),
    state: (groupCount) => picker.state(groupCount),
    result(groupCount) {
      const { fields, nulls } = expectLayout(picker.state(groupCount), 'struct');
      return withNulls(fields[0], nulls);
    },
  };
}

/** A second argument is left only when NULLs are to be skipped, which selects the overload that skips them. */
function coerceIgnoreNulls(site: CallSite): Expr[] {
  checkArgumentCount(site, 1, 2);
  const flag = site.args.length > 1 ? site.constant(1) : false;
  if (typeof flag !== 'boolean') throw unexpectedInput(site, 1, 'true or false');
  return (site.ignoreNulls ?? flag) ? [site.args[0], TRUE] : [site.args[0]];
}

function byPosition(laterWins: boolean): Pick<FunctionDefinition, 'clauses' | 'coerce' | 'display' | 'overloads'> {
  const bind = (call: BoundCall): Accumulator => pickingRows(call, () => () => (laterWins ? -1 : 1));
  return {
    clauses: ['ignoreNulls'],
    coerce: coerceIgnoreNulls,
    display: ([value], { name }) => `${name}(${value})`,
    overloads: [
      aggregate({ args: [ANY], returns: typeOfArgument(0), nulls: 'accept', bind }),
      aggregate({ args: [ANY, BOOLEAN], returns: typeOfArgument(0), bind }),
    ],
  };
}

export const first = defineFunction({
  name: 'first',
  aliases: ['first_value', 'any_value'],
  usage: 'first(value[, ignoreNulls])',
  doc: 'The value in the first row to arrive. Outside a window, the order of rows is not defined.',
  examples: [{ sql: 'SELECT first(x), first(x, true) FROM VALUES (NULL), (4), (6) t(x)', result: 'NULL\t4' }],
  ...byPosition(false),
});

export const last = defineFunction({
  name: 'last',
  aliases: ['last_value'],
  usage: 'last(value[, ignoreNulls])',
  doc: 'The value in the last row to arrive. Outside a window, the order of rows is not defined.',
  examples: [{ sql: 'SELECT last(x) IGNORE NULLS FROM VALUES (4), (6), (NULL) t(x)', result: '6' }],
  ...byPosition(true),
});

type Keyed = readonly [value: Value, key: Value];

function topValues(call: BoundCall, sign: 1 | -1): Accumulator {
  const count = Number(call.constant(2));
  const compare = comparatorFor(call.types[1]);
  const best = (rows: Keyed[]): Keyed[] => rows.sort((a, b) => sign * compare(a[1], b[1])).slice(0, count);
  return folding<Keyed[]>(call, {
    zero: () => [],
    add(rows, value, key) {
      if (key !== null) rows.push([value, key]);
      return rows.length > 2 * count ? best(rows) : rows;
    },
    merge: (rows, later) => best(rows.concat(later)),
    finish: (rows) => (rows.length === 0 ? null : best(rows).map(([value]) => value)),
  });
}

function byKey(preference: Preference, sign: 1 | -1): Overload[] {
  const laterWinsTies: Preference = (rows: Vector) => {
    const compare = preference(expectLayout(rows, 'struct').fields[1]);
    return (later, earlier) => compare(later, earlier) || -1;
  };
  return [
    aggregate({
      args: [ANY, ORDERABLE],
      returns: typeOfArgument(0),
      nulls: 'accept',
      bind: (call) => pickingRows(call, laterWinsTies, 1),
    }),
    aggregate({
      args: [ANY, ORDERABLE, constant(INT)],
      returns(site) {
        const count = Number(site.constant(2));
        if (count >= 1 && count <= MOST_KEPT) return arrayType(site.types[0]);
        throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', `the count must be from 1 to ${MOST_KEPT}`);
      },
      nulls: 'accept',
      bind: (call) => topValues(call, sign),
    }),
  ];
}

export const maxBy = defineFunction({
  name: 'max_by',
  usage: 'max_by(value, key[, count])',
  doc: 'The value in the row with the greatest key. With `count`, an array of the values with the greatest keys.',
  examples: [{ sql: "SELECT max_by(x, y) FROM VALUES ('p', 3), ('q', 9) t(x, y)", result: 'q' }],
  overloads: byKey(GREATEST, -1),
});

export const minBy = defineFunction({
  name: 'min_by',
  usage: 'min_by(value, key[, count])',
  doc: 'The value in the row with the least key. With `count`, an array of the values with the least keys.',
  examples: [{ sql: "SELECT min_by(x, y, 2) FROM VALUES ('p', 3), ('q', 9), ('r', 1) t(x, y)", result: '["r","p"]' }],
  overloads: byKey(LEAST, 1),
});
