// Vectors are arrays of FLOAT. One with a NULL element gives NULL.
import { SparkError } from '../../common/errors.js';
import { arrayType, FLOAT } from '../../types/data-type.js';
import { defineFunction, scalar } from '../define.js';
import type { Overload } from '../definition.js';
import { withDefaults } from '../display.js';
import { exactly, family, optional } from '../parameters.js';

type Elements = readonly (number | null)[];
type Numbers = readonly number[];

const FLOATS = arrayType(FLOAT);
const VECTOR = family<Elements>(
  'ARRAY<FLOAT>',
  (type) => type.kind === 'array' && type.element.kind === 'float',
  FLOATS,
);
const DEGREE = optional(exactly(FLOAT));

const isComplete = (vector: Elements): vector is Numbers => !vector.includes(null);
const toFloat = (value: number | null): number | null => value && Math.fround(value);
const dot = (a: Numbers, b: Numbers): number => a.reduce((sum, x, index) => sum + x * b[index], 0);

function ofPair(measure: (a: Numbers, b: Numbers) => number | null): Overload {
  return scalar({
    args: [VECTOR, VECTOR],
    returns: FLOAT,
    nullable: true,
    kernel(a, b) {
      if (a.length === b.length) return isComplete(a) && isComplete(b) ? toFloat(measure(a, b)) : null;
      throw new SparkError(
        'VECTOR_DIMENSION_MISMATCH',
        `One vector has ${a.length} elements, and the other ${b.length}.`,
      );
    },
  });
}

function norm(vector: Numbers, degree = 2): number {
  if (degree === 1) return vector.reduce((sum, x) => sum + Math.abs(x), 0);
  if (degree === 2) return Math.sqrt(dot(vector, vector));
  if (degree === Infinity) return vector.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  throw new SparkError('INVALID_VECTOR_NORM_DEGREE', `The degree of a norm is 1, 2 or infinity, not ${degree}.`);
}

function normalized(vector: Elements, degree?: number): Numbers | null {
  if (!isComplete(vector)) return null;
  const length = norm(vector, degree);
  return length === 0 && vector.length > 0 ? null : vector.map((x) => Math.fround(x / length));
}

function cosine(a: Numbers, b: Numbers): number | null {
  const lengths = Math.sqrt(dot(a, a) * dot(b, b));
  return lengths === 0 ? null : dot(a, b) / lengths;
}

export const vectorInnerProduct = defineFunction({
  name: 'vector_inner_product',
  usage: 'vector_inner_product(a, b)',
  doc: 'The dot product of two arrays of FLOAT.',
  examples: [{ sql: 'vector_inner_product(array(1f, 2f), array(3f, 4f))', result: '11.0' }],
  overloads: [ofPair(dot)],
});

export const vectorL2Distance = defineFunction({
  name: 'vector_l2_distance',
  usage: 'vector_l2_distance(a, b)',
  doc: 'The Euclidean distance between two arrays of FLOAT.',
  examples: [{ sql: 'vector_l2_distance(array(1f, 1f), array(4f, 5f))', result: '5.0' }],
  overloads: [ofPair((a, b) => norm(a.map((x, index) => x - b[index])))],
});

export const vectorCosineSimilarity = defineFunction({
  name: 'vector_cosine_similarity',
  usage: 'vector_cosine_similarity(a, b)',
  doc: 'The cosine of the angle between two arrays of FLOAT, or NULL when one is all zeros.',
  examples: [{ sql: 'vector_cosine_similarity(array(1f, 0f), array(3f, 4f))', result: '0.6' }],
  overloads: [ofPair(cosine)],
});

export const vectorNorm = defineFunction({
  name: 'vector_norm',
  usage: 'vector_norm(vector[, degree])',
  doc: "The length of an array of FLOAT. The degree is `1f`, `2f` (the default) or `float('inf')`.",
  examples: [{ sql: 'vector_norm(array(3f, 4f))', result: '5.0' }],
  display: withDefaults(1, '2.0'),
  overloads: [
    scalar({
      args: [VECTOR, DEGREE],
      returns: FLOAT,
      nullable: true,
      kernel: (vector, degree) => (isComplete(vector) ? toFloat(norm(vector, degree)) : null),
    }),
  ],
});

export const vectorNormalize = defineFunction({
  name: 'vector_normalize',
  usage: 'vector_normalize(vector[, degree])',
  doc: 'An array of FLOAT divided by its `vector_norm`, or NULL when it is all zeros.',
  examples: [{ sql: 'vector_normalize(array(3f, 4f))', result: '[0.6,0.8]' }],
  display: withDefaults(1, '2.0'),
  overloads: [scalar({ args: [VECTOR, DEGREE], returns: FLOATS, nullable: true, kernel: normalized })],
});
