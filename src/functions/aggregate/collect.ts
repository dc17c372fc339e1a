import { SparkError } from '../../common/errors.js';
import type { Expr, SortOrder } from '../../plan/expr.js';
import { literal, TRUE } from '../../plan/expr-builders.js';
import { sameExpr } from '../../plan/expr-key.js';
import { arrayType, BINARY, BOOLEAN, containsType, type DataType, innerTypes, STRING } from '../../types/data-type.js';
import { comparatorFor, type Identity, identityOf, representative } from '../../types/ordering.js';
import type { Value } from '../../types/value.js';
import { aggregate, defineFunction, typeOfArgument } from '../define.js';
import type { Accumulator, BoundCall, CallSite, FunctionDefinition } from '../definition.js';
import { withDefaults } from '../display.js';
import { checkArgumentCount, checkOrderable, checkWholePartition, differingTypes, typeMismatch } from '../errors.js';
import { ANY, constant, exactly } from '../parameters.js';
import { type Fold, folding } from './fold.js';

/** Keeps what `item` makes of each row, in order of arrival. */
function gathering<T>(item: (...args: Value[]) => T, finish: (items: T[]) => Value): Fold<T[]> {
  return {
    zero: () => [],
    add(items, ...args) {
      items.push(item(...args));
      return items;
    },
    merge(items, later) {
      for (const each of later) items.push(each);
      return items;
    },
    finish,
  };
}

function collecting(
  name: string,
  bind: (call: BoundCall) => Accumulator,
  check?: (site: CallSite) => void,
): Pick<FunctionDefinition, 'clauses' | 'coerce' | 'display' | 'overloads'> {
  const common = { returns: ({ types }: CallSite) => arrayType(types[0], types.length > 1), nullable: false, bind };
  return {
    clauses: ['ignoreNulls'],
    coerce(site) {
      checkArgumentCount(site, 1);
      check?.(site);
      return site.ignoreNulls === false ? [...site.args, TRUE] : site.args;
    },
    display: ([value], { ignoreNulls }) => `${name}(${value})${ignoreNulls === false ? ' RESPECT NULLS' : ''}`,
    overloads: [aggregate({ args: [ANY], ...common }), aggregate({ args: [ANY, BOOLEAN], nulls: 'accept', ...common })],
  };
}

export const collectList = defineFunction({
  name: 'collect_list',
  aliases: ['array_agg'],
  usage: 'collect_list(value)',
  doc: 'An array of the values that are not NULL, in no defined order. RESPECT NULLS keeps the NULLs too.',
  examples: [{ sql: 'SELECT collect_list(x) FROM VALUES (4), (NULL), (4) t(x)', result: '[4,4]' }],
  ...collecting('collect_list', (call) =>
    folding(
      call,
      gathering(
        (value) => value,
        (values) => values,
      ),
    ),
  ),
});

function distinctValues(call: BoundCall): Accumulator {
  const identify = identityOf(call.types[0]);
  return folding<Map<Identity, Value>>(call, {
    zero: () => new Map(),
    add: (seen, value) => seen.set(identify(value), value),
    merge(seen, later) {
      for (const [identity, value] of later) seen.set(identity, value);
      return seen;
    },
    finish: (seen) => Array.from(seen.values(), representative),
  });
}

export const collectSet = defineFunction({
  name: 'collect_set',
  usage: 'collect_set(value)',
  doc: 'An array of the distinct values that are not NULL, in no defined order.',
  examples: [{ sql: 'SELECT collect_set(x) FROM VALUES (4), (NULL), (4) t(x)', result: '[4]' }],
  ...collecting('collect_set', distinctValues, (site) => {
    if (containsType(site.types[0], ({ kind }) => kind === 'map'))
      throw typeMismatch(site, 'UNSUPPORTED_INPUT_TYPE', 'maps cannot be compared');
  }),
});

type Direction = readonly [descending: boolean, nullsFirst: boolean];
const DIRECTIONS = arrayType(arrayType(BOOLEAN));

function checkDistinctOrder({ distinct, args: [value] }: CallSite, order: readonly SortOrder[]): void {
  if (!distinct || order.every(({ expr }) => sameExpr(expr, value))) return;
  const reason = 'With DISTINCT, WITHIN GROUP can only order by the value that is listed.';
  throw new SparkError('INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT', reason);
}

/** The sort keys go in a struct, so that a NULL among them does not drop the row. */
function coerceListagg(site: CallSite): Expr[] {
  checkArgumentCount(site, 1, 2);
  const [value, delimiter] = site.args;
  const order = site.withinGroup ?? [];
  checkDistinctOrder(site, order);
  if (order.length > 0) checkWholePartition(site);
  if (
    delimiter &&
    delimiter.type.kind !== 'void' &&
    (value.type.kind === 'binary') !== (delimiter.type.kind === 'binary')
  )
    throw differingTypes(site, site.types);
  for (const { expr } of order) checkOrderable(site, expr.type);
  const empty = value.type.kind === 'binary' ? literal(new Uint8Array(0), BINARY) : literal('', STRING);
  return [
    value,
    delimiter && site.constant(1) !== null ? delimiter : empty,
    site.call('struct', ...order.map(({ expr }) => expr)),
    literal(
      order.map(({ descending, nullsFirst }): Direction => [descending, nullsFirst]),
      DIRECTIONS,
    ),
  ];
}

function keyOrder(
  types: readonly DataType[],
  directions: readonly Direction[],
): (a: readonly Value[], b: readonly Value[]) => number {
  const comparators = types.map(comparatorFor);
  return (a, b) => {
    for (const [index, [descending, nullsFirst]] of directions.entries()) {
      const isReversed = a[index] === null || b[index] === null ? !nullsFirst : descending;
      const order = comparators[index](a[index], b[index]);
      if (order !== 0) return isReversed ? -order : order;
    }
    return 0;
  };
}

function joining(call: BoundCall): Accumulator {
  // `coerceListagg` gave the arguments these forms.
  type Piece = readonly [value: string | Uint8Array, delimiter: string | Uint8Array, keys: readonly Value[]];
  const compare = keyOrder(innerTypes(call.types[2]), call.constant(3) as readonly Direction[]);
  const join = (pieces: Piece[]): Value => {
    if (pieces.length === 0) return null;
    const parts = pieces
      .sort((a, b) => compare(a[2], b[2]))
      .flatMap(([value, delimiter]) => [delimiter, value])
      .slice(1);
    return call.type.kind === 'string' ? parts.join('') : Buffer.concat(parts.map((part) => Buffer.from(part)));
  };
  return folding(
    call,
    gathering((value, delimiter, keys) => [value, delimiter, keys] as Piece, join),
  );
}

export const listagg = defineFunction({
  name: 'listagg',
  aliases: ['string_agg'],
  usage: 'listagg(text[, delimiter]) [WITHIN GROUP (ORDER BY key, ...)]',
  doc: 'Joins the strings or binaries that are not NULL, with `delimiter` between them.',
  examples: [
    { sql: "SELECT listagg(x, '+') WITHIN GROUP (ORDER BY x DESC) FROM VALUES ('p'), ('q') t(x)", result: 'q+p' },
  ],
  clauses: ['withinGroup'],
  coerce: coerceListagg,
  display(args, site, orderKeys) {
    const order = site.withinGroup?.map(
      ({ descending, nullsFirst }, index) =>
        `${orderKeys[index]} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
    );
    return (
      withDefaults(1, 'NULL')(args, order ? { ...site, name: 'listagg' } : site) +
      (order ? ` WITHIN GROUP (ORDER BY ${order.join(', ')})` : '')
    );
  },
  overloads: [STRING, exactly(BINARY)].map((type) =>
    aggregate({ args: [type, constant(type), ANY, ANY], returns: typeOfArgument(0), bind: joining }),
  ),
});
