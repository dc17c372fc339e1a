import { constantVector } from '../../columnar/builder.js';
import { listFromOffsets } from '../../columnar/list.js';
import { interleave } from '../../columnar/pick.js';
import { structVector } from '../../columnar/vector.js';
import type { Expr } from '../../plan/expr.js';
import { anyNullable } from '../../plan/expr-builders.js';
import { commonType } from '../../types/coercion.js';
import { arrayType, type DataType, field, type StructType, structType, VOID } from '../../types/data-type.js';
import type { MapEntry } from '../../types/value.js';
import { unify } from '../coercion.js';
import { defineFunction, scalar, vectorized } from '../define.js';
import type { CallSite } from '../definition.js';
import { differingTypes, typeMismatch, wrongArgumentCount } from '../errors.js';
import { ANY } from '../parameters.js';
import { checkedMapType, mapBuilder } from './map-builder.js';

const ANY_VALUES = { args: [], rest: ANY, nulls: 'accept', nullable: false } as const;

const evens = <T>(items: readonly T[]): T[] => items.filter((_, index) => index % 2 === 0);
const odds = <T>(items: readonly T[]): T[] => items.filter((_, index) => index % 2 === 1);

/** Expressions of one type may still differ in which of their parts can be NULL. */
const mergedType = ({ ansi }: CallSite, exprs: readonly Expr[]): DataType =>
  commonType(
    exprs.map(({ type }) => type),
    ansi,
  ) ?? VOID;

function checkPairs(site: CallSite): void {
  if (site.args.length % 2 === 1) throw wrongArgumentCount(site, 'an even number of');
}

export const array = defineFunction({
  name: 'array',
  usage: 'array(element, ...)',
  doc: 'An array of the arguments, which are cast to a common type.',
  examples: [{ sql: 'array(1, 2.5, NULL)', result: '[1.0,2.5,null]' }],
  coerce: (site) => unify(site),
  overloads: [
    vectorized({
      ...ANY_VALUES,
      returns: (site) => arrayType(mergedType(site, site.args), anyNullable(site.args)),
      bind:
        ({ type }) =>
        (args, { length }) =>
          args.length === 0
            ? constantVector(type, [], length)
            : listFromOffsets(
                interleave(args),
                new Int32Array(length + 1).map((_, row) => row * args.length),
              ),
    }),
  ],
});

export const struct = defineFunction({
  name: 'struct',
  usage: 'struct(value, ...)',
  doc: 'A struct of the arguments. A field is named after its column or alias, or else `col1`, `col2` and so on.',
  examples: [{ sql: "struct(7 AS id, 'x')", result: '{"id":7,"col2":"x"}' }],
  display: (args, { keywordSyntax, argumentNames }) =>
    keywordSyntax
      ? `named_struct(${args.map((arg, index) => `${argumentNames[index] ?? `col${index + 1}`}, ${arg}`).join(', ')})`
      : `struct(${args.join(', ')})`,
  overloads: [
    vectorized({
      ...ANY_VALUES,
      returns: ({ args, argumentNames }) =>
        structType(args.map((arg, index) => field(argumentNames[index] ?? `col${index + 1}`, arg.type, arg.nullable))),
      bind:
        () =>
        (args, { length }) =>
          structVector(length, args),
    }),
  ],
});

function namedFields(site: CallSite): StructType {
  checkPairs(site);
  const fields = odds(site.args).map((value, index) => {
    const name = site.types[2 * index].kind === 'string' ? site.constant(2 * index) : undefined;
    if (name === null) throw typeMismatch(site, 'UNEXPECTED_NULL', 'a field name cannot be NULL');
    if (typeof name === 'string') return field(name, value.type, value.nullable);
    throw typeMismatch(
      site,
      'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING',
      'each field name must be a constant string',
    );
  });
  return structType(fields);
}

export const namedStruct = defineFunction({
  name: 'named_struct',
  usage: 'named_struct(name, value, ...)',
  doc: 'A struct with the given field names and values.',
  examples: [{ sql: "named_struct('id', 7, 'tag', 'x')", result: '{"id":7,"tag":"x"}' }],
  overloads: [
    vectorized({
      ...ANY_VALUES,
      returns: namedFields,
      bind:
        () =>
        (args, { length }) =>
          structVector(length, odds(args)),
    }),
  ],
});

function unifyKeysAndValues(site: CallSite): Expr[] {
  checkPairs(site);
  const targets = [evens(site.types), odds(site.types)].map((types, side) => {
    const type = commonType(types, site.ansi);
    if (!type) throw differingTypes(site, types, `CREATE_MAP_${side === 0 ? 'KEY' : 'VALUE'}_DIFF_TYPES`);
    return type;
  });
  return site.args.map((arg, index) => site.cast(arg, targets[index % 2]));
}

export const map = defineFunction({
  name: 'map',
  usage: 'map(key, value, ...)',
  doc: 'A map of the given keys and values.',
  examples: [{ sql: "map('a', 1, 'b', 2)", result: '{"a":1,"b":2}' }],
  coerce: unifyKeysAndValues,
  overloads: [
    scalar({
      ...ANY_VALUES,
      returns(site) {
        const values = odds(site.args);
        return checkedMapType(site, mergedType(site, evens(site.args)), mergedType(site, values), anyNullable(values));
      },
      bind(call) {
        const build = mapBuilder(call);
        return (...args) => build(evens(args).map((key, index): MapEntry => [key, args[2 * index + 1]]));
      },
    }),
  ],
});
