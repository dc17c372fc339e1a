// Arrays as sets. Elements keep the order of their first occurrence, and NULL counts as one value.
import { arrayType, BOOLEAN } from '../../types/data-type.js';
import { type Identity, identityOf, representative } from '../../types/ordering.js';
import type { Value } from '../../types/value.js';
import { defineFunction, scalar } from '../define.js';
import type { FunctionDefinition } from '../definition.js';
import { coerceTwoArrays } from './element-coercion.js';
import { ARRAY, asArray, elementOf, orderedElementOf } from './parts.js';

type Identify = (value: Value) => Identity;
type Elements = readonly Value[];

function distinct(elements: Elements, identify: Identify): Value[] {
  const seen = new Set<Identity>();
  return elements.filter((element) => seen.size < seen.add(identify(element)).size).map(representative);
}

function sift(elements: Elements, others: Elements, identify: Identify, keepShared: boolean): Value[] {
  const identities = new Set(others.map(identify));
  return elements.filter((element) => identities.has(identify(element)) === keepShared);
}

function setOperation(
  combine: (a: Elements, b: Elements, identify: Identify) => Elements,
  containsNull: (a: boolean, b: boolean) => boolean,
): Pick<FunctionDefinition, 'coerce' | 'overloads'> {
  const overload = scalar({
    args: [ARRAY, ARRAY],
    returns(site) {
      const [a, b] = site.types.map(asArray);
      return arrayType(orderedElementOf(site), containsNull(a.containsNull, b.containsNull));
    },
    bind({ type }) {
      const identify = identityOf(elementOf(type));
      return (a, b) => distinct(combine(a, b, identify), identify);
    },
  });
  return { coerce: coerceTwoArrays, overloads: [overload] };
}

export const arrayDistinct = defineFunction({
  name: 'array_distinct',
  usage: 'array_distinct(array)',
  doc: 'The array without repeats.',
  examples: [{ sql: 'array_distinct(array(6, 4, 6))', result: '[6,4]' }],
  overloads: [
    scalar({
      args: [ARRAY],
      returns: (site) => ({ ...asArray(site.types[0]), element: orderedElementOf(site) }),
      bind({ type }) {
        const identify = identityOf(elementOf(type));
        return (array) => distinct(array, identify);
      },
    }),
  ],
});

export const arrayUnion = defineFunction({
  name: 'array_union',
  usage: 'array_union(a, b)',
  doc: 'The distinct elements that are in either array.',
  examples: [{ sql: 'array_union(array(6, 4), array(4, 8))', result: '[6,4,8]' }],
  ...setOperation(
    (a, b) => [...a, ...b],
    (a, b) => a || b,
  ),
});

export const arrayIntersect = defineFunction({
  name: 'array_intersect',
  usage: 'array_intersect(a, b)',
  doc: 'The distinct elements that are in both arrays.',
  examples: [{ sql: 'array_intersect(array(6, 4), array(4, 8))', result: '[4]' }],
  ...setOperation(
    (a, b, identify) => sift(a, b, identify, true),
    (a, b) => a && b,
  ),
});

export const arrayExcept = defineFunction({
  name: 'array_except',
  usage: 'array_except(a, b)',
  doc: 'The distinct elements of `a` that are not in `b`.',
  examples: [{ sql: 'array_except(array(6, 4), array(4, 8))', result: '[6]' }],
  ...setOperation(
    (a, b, identify) => sift(a, b, identify, false),
    (a) => a,
  ),
});

export const arraysOverlap = defineFunction({
  name: 'arrays_overlap',
  usage: 'arrays_overlap(a, b)',
  doc: 'True when the arrays share an element that is not NULL; otherwise NULL when a NULL might hide one.',
  examples: [{ sql: 'arrays_overlap(array(6, NULL), array(4))', result: 'NULL' }],
  coerce: coerceTwoArrays,
  overloads: [
    scalar({
      args: [ARRAY, ARRAY],
      returns(site) {
        orderedElementOf(site);
        return BOOLEAN;
      },
      nullable: true,
      bind({ types }) {
        const identify = identityOf(elementOf(types[0]));
        return (a, b) => {
          if (sift(a, b, identify, true).some((element) => element !== null)) return true;
          return a.length > 0 && b.length > 0 && (a.includes(null) || b.includes(null)) ? null : false;
        };
      },
    }),
  ],
});
