import { withNulls } from '../../columnar/nulls.js';
import { pick } from '../../columnar/pick.js';
import { entryType, expectLayout, int32Vector, type ListVector, storedTypes } from '../../columnar/vector.js';
import { type DataType, field, INT, type StructField, structType } from '../../types/data-type.js';
import { ARRAY, arrayOf, asArray, MAP } from '../collection/parts.js';
import { defineFunction, generator } from '../define.js';
import type { GeneratedRows, Overload } from '../definition.js';
import type { Parameter } from '../parameters.js';

interface Shape {
  /** A first column holds each element's position. */
  readonly numbered?: boolean;
  /** An empty or NULL collection gives one row of NULLs. */
  readonly outer?: boolean;
  /** The elements are structs, and each field is a column. */
  readonly spread?: boolean;
}

function columnsOf(type: DataType, { numbered, outer, spread }: Shape): StructField[] {
  const { element, containsNull } =
    type.kind === 'map' ? { element: entryType(type), containsNull: false } : asArray(type);
  const values = spread && element.kind === 'struct' ? element.fields : [field('col', element, false)];
  const columns = values.map((each) => ({ ...each, nullable: each.nullable || containsNull }));
  return [...(numbered ? [field('pos', INT, false)] : []), ...columns].map((each) =>
    outer ? { ...each, nullable: true } : each,
  );
}

function unnest(
  { elements, starts, ends, nulls, length }: ListVector,
  elementType: DataType,
  shape: Shape,
): GeneratedRows {
  const sizeOf = (row: number): number => (nulls?.[row] ? 0 : ends[row] - starts[row]);
  const fewest = shape.outer ? 1 : 0;
  let total = 0;
  for (let row = 0; row < length; row++) total += Math.max(sizeOf(row), fewest);
  const owners = new Int32Array(total);
  const positions = new Int32Array(total);
  for (let row = 0, at = 0; row < length; row++) {
    const size = sizeOf(row);
    for (let i = 0; i < Math.max(size, fewest); i++, at++) {
      owners[at] = row;
      positions[at] = size === 0 ? -1 : starts[row] + i;
    }
  }
  const picked = pick(elements, elementType, positions);
  const columns = shape.spread
    ? expectLayout(picked, 'struct').fields.map((each) => withNulls(each, picked.nulls))
    : [picked];
  if (!shape.numbered) return { owners, columns };
  const padding = shape.outer ? Uint8Array.from(positions, (position) => (position < 0 ? 1 : 0)) : null;
  return {
    owners,
    columns: [
      int32Vector(
        positions.map((position, at) => position - starts[owners[at]]),
        padding,
      ),
      ...columns,
    ],
  };
}

function unnesting(parameter: Parameter, shape: Shape): Overload {
  return generator({
    args: [parameter],
    returns: ({ types }) => structType(columnsOf(types[0], shape)),
    bind:
      ({ types }) =>
      ([collections]) =>
        unnest(expectLayout(collections, 'list'), storedTypes(types[0])[0], shape),
  });
}

const exploding = (shape: Shape): Overload[] => [unnesting(ARRAY, shape), unnesting(MAP, { ...shape, spread: true })];
const STRUCTS = arrayOf('STRUCT', ({ kind }) => kind === 'struct');

export const explode = defineFunction({
  name: 'explode',
  usage: 'explode(collection)',
  namedArguments: {},
  doc: 'A row for each element of an array, in the column `col`, or for each entry of a map, in `key` and `value`.',
  examples: [{ sql: "explode(array('a', 'b'))", result: 'a\nb' }],
  overloads: exploding({}),
});

export const explodeOuter = defineFunction({
  name: 'explode_outer',
  usage: 'explode_outer(collection)',
  namedArguments: {},
  doc: 'As `explode`, but an empty or NULL collection gives one row of NULLs.',
  examples: [{ sql: 'explode_outer(array())', result: 'NULL' }],
  overloads: exploding({ outer: true }),
});

export const posexplode = defineFunction({
  name: 'posexplode',
  usage: 'posexplode(collection)',
  namedArguments: {},
  doc: 'As `explode`, with a first column `pos` that counts from 0.',
  examples: [{ sql: "posexplode(map('a', 5))", result: '0\ta\t5' }],
  overloads: exploding({ numbered: true }),
});

export const posexplodeOuter = defineFunction({
  name: 'posexplode_outer',
  usage: 'posexplode_outer(collection)',
  namedArguments: {},
  doc: 'As `posexplode`, but an empty or NULL collection gives one row of NULLs.',
  examples: [{ sql: 'posexplode_outer(array())', result: 'NULL\tNULL' }],
  overloads: exploding({ numbered: true, outer: true }),
});

export const inline = defineFunction({
  name: 'inline',
  usage: 'inline(input)',
  namedArguments: {},
  doc: 'A row for each struct in an array, with a column for each field.',
  examples: [{ sql: "inline(array(struct(7, 'x'), NULL))", result: '7\tx\nNULL\tNULL' }],
  overloads: [unnesting(STRUCTS, { spread: true })],
});

export const inlineOuter = defineFunction({
  name: 'inline_outer',
  usage: 'inline_outer(input)',
  namedArguments: {},
  doc: 'As `inline`, but an empty or NULL array gives one row of NULLs.',
  examples: [{ sql: 'inline_outer(CAST(NULL AS ARRAY<STRUCT<a: INT>>))', result: 'NULL' }],
  overloads: [unnesting(STRUCTS, { spread: true, outer: true })],
});
