import type { Value } from '../../types/value.js';
import { defineFunction, scalar, typeOfArgument } from '../define.js';
import { MersenneTwister } from '../math/mersenne-twister.js';
import { partitionSeed, SEED, seededAt } from '../math/seeds.js';
import { ANY_ARRAY } from '../parameters.js';

function shuffled(elements: readonly Value[], random: MersenneTwister): Value[] {
  const result = [...elements];
  for (const [index, element] of elements.entries()) {
    const place = random.nextBelow(index + 1);
    result[index] = result[place];
    result[place] = element;
  }
  return result;
}

export const shuffle = defineFunction({
  name: 'shuffle',
  usage: 'shuffle(array[, seed])',
  doc: 'The elements in a random order.',
  examples: [{ sql: 'shuffle(array(1, 2, 3, 4, 5, 6), 7)', result: '[1,2,5,6,4,3]' }],
  volatile: true,
  coerce: seededAt(1),
  display: ([array]) => `shuffle(${array})`,
  overloads: [
    scalar({
      args: [ANY_ARRAY, SEED],
      returns: typeOfArgument(0),
      nulls: 'accept',
      bind(call) {
        const random = new MersenneTwister(partitionSeed(call, 1));
        return (elements) => elements && shuffled(elements, random);
      },
    }),
  ],
});
