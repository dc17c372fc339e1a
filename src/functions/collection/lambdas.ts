// What the higher-order functions share. A lambda runs once per batch, over the elements of all its rows together.
import { gather } from '../../columnar/gather.js';
import { type FlatList, flattenList, listFromOffsets } from '../../columnar/list.js';
import { trueRows } from '../../columnar/selection.js';
import { expectLayout, type Vector } from '../../columnar/vector.js';
import { type ArrayType, BOOLEAN, type MapType } from '../../types/data-type.js';
import type { CallSite } from '../definition.js';
import { unexpectedInput } from '../errors.js';
import type { Family } from '../parameters.js';

export const PREDICATE: Family<null> = {
  name: 'a lambda function that gives BOOLEAN',
  isLambda: true,
  admit: (type) => (type.kind === 'boolean' || type.kind === 'void' ? BOOLEAN : undefined),
};

export function arrayArgument(site: CallSite, index: number): ArrayType {
  const type = site.types[index];
  if (type.kind !== 'array') throw unexpectedInput(site, index, 'ARRAY');
  return type;
}

export function mapArgument(site: CallSite, index: number): MapType {
  const type = site.types[index];
  if (type.kind !== 'map') throw unexpectedInput(site, index, 'MAP');
  return type;
}

export const flattened = (collections: Vector): FlatList => flattenList(expectLayout(collections, 'list'));

/** The lists with only the elements whose verdict is true. */
export function keepElements({ elements, offsets, owners }: FlatList, verdicts: Vector): Vector {
  const kept = trueRows(expectLayout(verdicts, 'int32'));
  const keptOffsets = new Int32Array(offsets.length);
  for (const at of kept) keptOffsets[owners[at] + 1]++;
  for (let row = 1; row < keptOffsets.length; row++) keptOffsets[row] += keptOffsets[row - 1];
  return listFromOffsets(gather(elements, kept), keptOffsets);
}
