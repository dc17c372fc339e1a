import { vectorFrom } from '../../columnar/builder.js';
import { type FlatList, listFromOffsets } from '../../columnar/list.js';
import { unionNulls } from '../../columnar/nulls.js';
import { pick } from '../../columnar/pick.js';
import { valueReader, valuesOf } from '../../columnar/reader.js';
import { expectLayout, structVector, type Vector } from '../../columnar/vector.js';
import { castMayGiveNull } from '../../types/cast/rules.js';
import { commonType } from '../../types/coercion.js';
import { type DataType, innerTypes, mapType } from '../../types/data-type.js';
import { type Identity, identityOf } from '../../types/ordering.js';
import type { MapEntry, Value } from '../../types/value.js';
import { defineFunction, typeOfArgument, vectorized } from '../define.js';
import type { BoundCall, CallSite, VectorKernel } from '../definition.js';
import { checkOrderable, differingTypes } from '../errors.js';
import { LAMBDA } from '../parameters.js';
import { flattened, keepElements, mapArgument, PREDICATE } from './lambdas.js';
import { checkedMapType, mapBuilder } from './map-builder.js';
import { asMap, MAP } from './parts.js';

const keyAndValue = (site: CallSite): readonly DataType[] => innerTypes(mapArgument(site, 0));
const partsOf = ({ elements }: FlatList): readonly Vector[] => expectLayout(elements, 'struct').fields;
const mapsOf = (keys: Vector, values: Vector, offsets: Int32Array): Vector =>
  listFromOffsets(structVector(keys.length, [keys, values]), offsets);

function overEntries(finish: (entries: FlatList, results: Vector) => Vector): VectorKernel {
  return ([maps], { applyLambda }) => {
    const entries = flattened(maps);
    return finish(entries, applyLambda(1, partsOf(entries), entries.owners));
  };
}

export const mapFilter = defineFunction({
  name: 'map_filter',
  usage: 'map_filter(map, predicate)',
  doc: 'The entries for whose key and value `predicate` is true.',
  examples: [{ sql: "map_filter(map('x', 4, 'y', 6), (k, v) -> v > 5)", result: '{"y":6}' }],
  lambdaParameters: keyAndValue,
  overloads: [
    vectorized({ args: [MAP, PREDICATE], returns: typeOfArgument(0), bind: () => overEntries(keepElements) }),
  ],
});

export const transformValues = defineFunction({
  name: 'transform_values',
  usage: 'transform_values(map, function)',
  doc: 'The map with each value replaced by what `function` gives for the key and the value.',
  examples: [{ sql: "transform_values(map('x', 2), (k, v) -> repeat(k, v))", result: '{"x":"xx"}' }],
  lambdaParameters: keyAndValue,
  nullableParameters: (site) => [false, mapArgument(site, 0).valueContainsNull],
  overloads: [
    vectorized({
      args: [MAP, LAMBDA],
      returns: ({ args: [map, lambda] }) => mapType(asMap(map.type).key, lambda.type, lambda.nullable),
      bind: () => overEntries((entries, values) => mapsOf(partsOf(entries)[0], values, entries.offsets)),
    }),
  ],
});

export const transformKeys = defineFunction({
  name: 'transform_keys',
  usage: 'transform_keys(map, function)',
  doc: 'The map with each key replaced by what `function` gives for the key and the value.',
  examples: [{ sql: "transform_keys(map('x', 2), (k, v) -> repeat(k, v))", result: '{"xx":2}' }],
  lambdaParameters: keyAndValue,
  overloads: [
    vectorized({
      args: [MAP, LAMBDA],
      returns(site) {
        const { value, valueContainsNull } = asMap(site.types[0]);
        return checkedMapType(site, site.types[1], value, valueContainsNull);
      },
      bind(call) {
        const build = mapBuilder(call);
        return overEntries((entries, keys) => {
          // These are maps, and none of them is NULL.
          const unchecked = valuesOf(mapsOf(keys, partsOf(entries)[1], entries.offsets), call.type) as MapEntry[][];
          return vectorFrom(call.type, unchecked.map(build));
        });
      },
    }),
  ],
});

function sharedKeyType(site: CallSite): DataType {
  const keys = [0, 1].map((index) => mapArgument(site, index).key);
  const common = commonType(keys, site.ansi);
  if (!common || keys.some((key) => castMayGiveNull(key, common, 'legacy')))
    throw differingTypes(site, keys, 'MAP_ZIP_WITH_DIFF_TYPES');
  checkOrderable(site, common);
  return common;
}

function zipKernel({ types, type }: BoundCall): VectorKernel {
  const keyType = asMap(type).key;
  const identify = identityOf(keyType);
  return (args, { length, applyLambda }) => {
    const sides = args.slice(0, 2).map(flattened);
    const readers = sides.map((side) => valueReader(partsOf(side)[0], keyType));
    const nulls = unionNulls(args[0].nulls, args[1].nulls);
    const offsets = new Int32Array(length + 1);
    const pairs: { key: Value; row: number; positions: number[] }[] = [];
    for (let row = 0; row < length; offsets[++row] = pairs.length) {
      if (nulls?.[row]) continue;
      const byKey = new Map<Identity, number>();
      sides.forEach((entries, side) => {
        for (let at = entries.offsets[row]; at < entries.offsets[row + 1]; at++) {
          const key = readers[side](at);
          const index = byKey.get(identify(key)) ?? pairs.push({ key, row, positions: [-1, -1] }) - 1;
          byKey.set(identify(key), index);
          pairs[index].positions[side] = at;
        }
      });
    }
    const keys = vectorFrom(
      keyType,
      pairs.map(({ key }) => key),
    );
    const values = sides.map((entries, side) =>
      pick(
        partsOf(entries)[1],
        asMap(types[side]).value,
        Int32Array.from(pairs, ({ positions }) => positions[side]),
      ),
    );
    return mapsOf(
      keys,
      applyLambda(
        2,
        [keys, ...values],
        Int32Array.from(pairs, ({ row }) => row),
      ),
      offsets,
    );
  };
}

export const mapZipWith = defineFunction({
  name: 'map_zip_with',
  usage: 'map_zip_with(a, b, function)',
  doc: 'A map with the keys of both, and what `function` gives for each key and its two values. A missing one is NULL.',
  examples: [{ sql: "map_zip_with(map('x', 4), map('x', 1, 'y', 2), (k, a, b) -> a + b)", result: '{"x":5,"y":null}' }],
  lambdaParameters: (site) => [sharedKeyType(site), mapArgument(site, 0).value, mapArgument(site, 1).value],
  coerce: (site) =>
    site.args.map((arg, index) =>
      index < 2 ? site.cast(arg, { ...mapArgument(site, index), key: sharedKeyType(site) }) : arg,
    ),
  overloads: [
    vectorized({
      args: [MAP, MAP, LAMBDA],
      returns: ({ args: [map, , lambda] }) => mapType(asMap(map.type).key, lambda.type, lambda.nullable),
      bind: zipKernel,
    }),
  ],
});
