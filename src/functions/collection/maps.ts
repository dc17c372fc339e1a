import { entryType, expectLayout, listVector } from '../../columnar/vector.js';
import { SparkError } from '../../common/errors.js';
import { arrayType, innerTypes, mapType, STRING } from '../../types/data-type.js';
import type { MapEntry } from '../../types/value.js';
import { unify } from '../coercion.js';
import { defineFunction, macro, scalar, vectorized } from '../define.js';
import type { Overload } from '../definition.js';
import { withDefaults } from '../display.js';
import { typeMismatch } from '../errors.js';
import { ANY, exactly, optional } from '../parameters.js';
import { splitter } from '../string/patterns/regex-operations.js';
import { commonTypeOfTwo } from './element-coercion.js';
import { coerceMapKey } from './lookup.js';
import { checkedMapType, mapBuilder } from './map-builder.js';
import { ARRAY, arrayOf, asArray, asMap, MAP } from './parts.js';

function entryPart(index: 0 | 1): Overload {
  return vectorized({
    args: [MAP],
    returns: ({ types }) => arrayType(innerTypes(types[0])[index]),
    bind:
      () =>
      ([maps]) => {
        const { elements, starts, ends } = expectLayout(maps, 'list');
        return listVector(expectLayout(elements, 'struct').fields[index], starts, ends);
      },
  });
}

export const mapKeys = defineFunction({
  name: 'map_keys',
  usage: 'map_keys(map)',
  doc: "An array of the map's keys.",
  examples: [{ sql: "map_keys(map('x', 4, 'y', 6))", result: '["x","y"]' }],
  overloads: [entryPart(0)],
});

export const mapValues = defineFunction({
  name: 'map_values',
  usage: 'map_values(map)',
  doc: "An array of the map's values.",
  examples: [{ sql: "map_values(map('x', 4, 'y', 6))", result: '[4,6]' }],
  overloads: [entryPart(1)],
});

export const mapEntries = defineFunction({
  name: 'map_entries',
  usage: 'map_entries(map)',
  doc: "An array of the map's entries, as structs of `key` and `value`.",
  examples: [{ sql: "map_entries(map('x', 4))", result: '[{"key":"x","value":4}]' }],
  overloads: [
    vectorized({
      args: [MAP],
      returns: ({ types }) => arrayType(entryType(asMap(types[0])), false),
      bind:
        () =>
        ([maps]) =>
          maps,
    }),
  ],
});

export const mapContainsKey = defineFunction({
  name: 'map_contains_key',
  usage: 'map_contains_key(map, key)',
  doc: 'Whether the map has `key`.',
  examples: [{ sql: "map_contains_key(map('x', NULL), 'x')", result: 'true' }],
  coerce(site) {
    if (site.types[1].kind === 'void') throw typeMismatch(site, 'NULL_TYPE', 'a NULL here needs a type');
    return site.types[0].kind === 'map' ? coerceMapKey(site, commonTypeOfTwo) : site.args;
  },
  overloads: [
    macro({ args: [MAP, ANY], expand: ([map, key], { call }) => call('array_contains', call('map_keys', map), key) }),
  ],
});

export const mapFromArrays = defineFunction({
  name: 'map_from_arrays',
  usage: 'map_from_arrays(keys, values)',
  doc: 'A map from an array of keys and an equally long array of values.',
  examples: [{ sql: "map_from_arrays(array('x', 'y'), array(4, 6))", result: '{"x":4,"y":6}' }],
  overloads: [
    scalar({
      args: [ARRAY, ARRAY],
      returns(site) {
        const [keys, values] = site.types.map(asArray);
        return checkedMapType(site, keys.element, values.element, values.containsNull);
      },
      bind(call) {
        const build = mapBuilder(call);
        return (keys, values) => {
          if (keys.length === values.length) return build(keys.map((key, index) => [key, values[index]]));
          throw new SparkError(
            'INVALID_OPERATION',
            `A map cannot have ${keys.length} keys and ${values.length} values.`,
          );
        };
      },
    }),
  ],
});

export const mapFromEntries = defineFunction({
  name: 'map_from_entries',
  usage: 'map_from_entries(entries)',
  doc: 'A map from an array of structs, each a key and a value. NULL when one of the structs is.',
  examples: [{ sql: "map_from_entries(array(struct('x', 4)))", result: '{"x":4}' }],
  overloads: [
    scalar({
      args: [arrayOf<MapEntry>('pairs', (type) => type.kind === 'struct' && type.fields.length === 2)],
      returns(site) {
        const { element } = asArray(site.types[0]);
        const [key, value] = innerTypes(element);
        return checkedMapType(site, key, value, element.kind !== 'struct' || element.fields[1].nullable);
      },
      nullable: ({ args, types }) => args[0].nullable || asArray(types[0]).containsNull,
      bind(call) {
        const build = mapBuilder(call);
        return (entries) => (entries.every((entry) => entry !== null) ? build(entries) : null);
      },
    }),
  ],
});

export const mapConcat = defineFunction({
  name: 'map_concat',
  usage: 'map_concat(map, ...)',
  doc: 'A map with the entries of all the arguments.',
  examples: [{ sql: "map_concat(map('x', 4), map('y', 6))", result: '{"x":4,"y":6}' }],
  coerce(site) {
    if (site.types.every(({ kind }) => kind === 'map')) return unify(site);
    throw typeMismatch(site, 'MAP_CONCAT_DIFF_TYPES', 'every argument must be a map');
  },
  overloads: [
    scalar({
      args: [],
      rest: MAP,
      returns: ({ types }) =>
        types.find((type) => asMap(type).valueContainsNull) ?? types.at(0) ?? mapType(STRING, STRING, false),
      bind(call) {
        const build = mapBuilder(call);
        return (...maps) => build(maps.flat());
      },
    }),
  ],
});

export const strToMap = defineFunction({
  name: 'str_to_map',
  usage: 'str_to_map(text[, pairDelimiter[, keyValueDelimiter]])',
  doc: 'Splits text into a map. The delimiters are regular expressions, by default `,` and `:`.',
  examples: [{ sql: "str_to_map('x=4;y', ';', '=')", result: '{"x":"4","y":null}' }],
  display: withDefaults(1, ',', ':'),
  overloads: [
    scalar({
      args: [exactly(STRING), optional(exactly(STRING)), optional(exactly(STRING))],
      returns: mapType(STRING, STRING),
      bind(call) {
        const build = mapBuilder(call);
        const [splitPairs, splitPair] = [splitter('str_to_map'), splitter('str_to_map')];
        return (text, between = ',', within = ':') =>
          build(
            splitPairs(text, between, -1)
              .map((pair) => splitPair(pair, within, 2))
              .map(([key, value = null]) => [key, value]),
          );
      },
    }),
  ],
});
