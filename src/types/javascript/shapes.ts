// A row does not say whether it was a number, a tuple or an instance of a class. A shape says so, and gives that back.
import type { Settings } from '../../common/config/setting.js';
import type { StructField } from '../data-type.js';
import type { Value } from '../value.js';
import { arrayConverter, objectConverter } from './rows.js';

type Parts = readonly (Shape | undefined)[];

/** Undefined stands for the usual JavaScript form of the SQL value. */
export type Shape =
  | { readonly kind: 'bigint' }
  | { readonly kind: 'list'; readonly element: Shape }
  | { readonly kind: 'map'; readonly key?: Shape; readonly value?: Shape }
  | { readonly kind: 'tuple'; readonly parts: Parts }
  | { readonly kind: 'object'; readonly parts: Parts; readonly names: readonly string[]; readonly prototype?: object }
  /** A whole row that stands for the value in its one column. */
  | { readonly kind: 'value'; readonly parts: Parts };

/** How a Dataset's rows become its elements. The shape of an RDD's elements is set when a query first samples them. */
export interface Encoder {
  shape?: Shape;
}

/** `value` has the usual form of the type that was inferred along with `shape`, which is what the casts rely on. */
function revive(shape: Shape | undefined, value: unknown): unknown {
  if (!shape || value === null) return value;
  switch (shape.kind) {
    case 'bigint':
      return BigInt(value as number | bigint);
    case 'list':
      return (value as unknown[]).map((element) => revive(shape.element, element));
    case 'map':
      return new Map(
        Array.from(value as Map<unknown, unknown>, ([k, v]) => [revive(shape.key, k), revive(shape.value, v)]),
      );
    case 'value':
      return revive(shape.parts[0], (value as unknown[])[0]);
    case 'tuple':
      return Object.values(value as object).map((part, index) => revive(shape.parts[index], part));
    case 'object': {
      const object = value as Record<string, unknown>;
      for (const [index, name] of shape.names.entries()) object[name] = revive(shape.parts[index], object[name]);
      return shape.prototype ? Object.setPrototypeOf(object, shape.prototype) : object;
    }
  }
}

/** Rows as the elements of a Dataset. */
export function elementConverter(
  fields: readonly StructField[],
  settings: Settings,
  { shape }: Encoder,
): (values: readonly Value[]) => unknown {
  const convert = (!shape || shape.kind === 'object' ? objectConverter : arrayConverter)(fields, settings);
  return shape ? (values) => revive(shape, convert(values)) : convert;
}

/** The classes whose instances `shape` gives. */
export function classesIn(shape: Shape | undefined): unknown[] {
  if (!shape || shape.kind === 'bigint') return [];
  if (shape.kind === 'list') return classesIn(shape.element);
  if (shape.kind === 'map') return [shape.key, shape.value].flatMap(classesIn);
  const own = shape.kind === 'object' && shape.prototype ? [shape.prototype.constructor] : [];
  return [...own, ...shape.parts.flatMap(classesIn)];
}

/** The shape that makes rows into values of `type`, which is a class or one of the functions that name a primitive. */
export function shapeOfClass(type: object): Shape {
  if (type === Array) return { kind: 'tuple', parts: [] };
  if (type === BigInt) return { kind: 'value', parts: [{ kind: 'bigint' }] };
  if ([String, Number, Boolean, Date].some((each) => each === type)) return { kind: 'value', parts: [] };
  return { kind: 'object', names: [], parts: [], prototype: Reflect.get(type, 'prototype') };
}
