// The types inside an argument that is known to be an array or a map.
import { internalError } from '../../common/errors.js';
import type { ArrayType, DataType, MapType } from '../../types/data-type.js';
import type { MapEntry, Value } from '../../types/value.js';
import type { CallSite } from '../definition.js';
import { checkOrderable } from '../errors.js';
import type { Family } from '../parameters.js';

export function asArray(type: DataType): ArrayType {
  if (type.kind !== 'array') throw internalError(`Expected an array, found ${type.kind}.`);
  return type;
}

export function asMap(type: DataType): MapType {
  if (type.kind !== 'map') throw internalError(`Expected a map, found ${type.kind}.`);
  return type;
}

export const elementOf = (type: DataType): DataType => asArray(type).element;

/** Unlike `ANY_ARRAY` and `ANY_MAP`, these refuse an untyped NULL, as most of Spark's collection functions do. */
export const ARRAY: Family<readonly Value[]> = {
  name: 'ARRAY',
  admit: (type) => (type.kind === 'array' ? type : undefined),
};
export const MAP: Family<readonly MapEntry[]> = {
  name: 'MAP',
  admit: (type) => (type.kind === 'map' ? type : undefined),
};

export function arrayOf<V extends Value = Value>(
  name: string,
  accepts: (element: DataType) => boolean,
): Family<readonly (V | null)[]> {
  return {
    name: `ARRAY of ${name}`,
    admit: (type) => (type.kind === 'array' && accepts(type.element) ? type : undefined),
  };
}

/** The element type of the first argument, whose elements are to be compared. */
export function orderedElementOf(site: CallSite): DataType {
  const element = elementOf(site.types[0]);
  checkOrderable(site, element);
  return element;
}

/** For `nullable`. */
export const likeFirstArgument = ({ args }: CallSite): boolean => args[0].nullable;
