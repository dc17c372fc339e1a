import { isScratch } from '../memory/scratch.js';
import { concat } from './concat.js';
import { dictionaryVector, expectLayout, int32Vector, type Vector } from './vector.js';

function touchesScratch(vector: Vector): boolean {
  if (vector.nulls !== null && isScratch(vector.nulls)) return true;
  switch (vector.kind) {
    case 'wide':
      return false;
    case 'bytes':
      return isScratch(vector.data) || isScratch(vector.starts) || isScratch(vector.ends);
    case 'dictionary':
      return isScratch(vector.codes) || touchesScratch(vector.dictionary);
    case 'list':
      return isScratch(vector.starts) || isScratch(vector.ends) || touchesScratch(vector.elements);
    case 'struct':
      return vector.fields.some(touchesScratch);
    default:
      return isScratch(vector.values);
  }
}

/** `vector`, copied if any of it is in scratch memory, so that it can be kept. */
export function own(vector: Vector): Vector {
  if (!touchesScratch(vector)) return vector;
  if (vector.kind !== 'dictionary' || touchesScratch(vector.dictionary)) return concat([vector]);
  const { values, nulls } = expectLayout(concat([int32Vector(vector.codes, vector.nulls)]), 'int32');
  return dictionaryVector(values, vector.dictionary, nulls);
}
