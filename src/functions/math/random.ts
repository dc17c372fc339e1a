import { SparkError } from '../../common/errors.js';
import { tightestCommonType } from '../../types/coercion.js';
import { type DataType, DOUBLE, INT, isNumeric, STRING } from '../../types/data-type.js';
import { decimalHolds } from '../../types/decimal.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { BoundCall, Overload } from '../definition.js';
import { alwaysNamed } from '../display.js';
import { constant, family } from '../parameters.js';
import { MersenneTwister } from './mersenne-twister.js';
import { freshSeed, partitionSeed, SEED, seededAt } from './seeds.js';
import { XorShiftRandom } from './xorshift.js';

const BOUND = constant(family<number | bigint>('NUMERIC', isNumeric, DOUBLE));

function generatorFor(call: BoundCall, seedIndex: number): XorShiftRandom {
  return new XorShiftRandom(partitionSeed(call, seedIndex));
}

function drawing(draw: (random: XorShiftRandom) => number): Overload {
  return scalar({
    args: [SEED],
    returns: DOUBLE,
    nulls: 'accept',
    nullable: false,
    bind(call) {
      const random = generatorFor(call, 0);
      return () => draw(random);
    },
  });
}

export const rand = defineFunction({
  name: 'rand',
  aliases: ['random'],
  usage: 'rand([seed])',
  doc: 'A random double from 0 up to 1. With the same seed and partitions, the numbers are the ones that Spark gives.',
  examples: [{ sql: 'rand(1)', result: '0.6363787615254752' }],
  volatile: true,
  coerce: seededAt(0),
  display: alwaysNamed('rand'),
  overloads: [drawing((random) => random.nextDouble())],
});

export const randn = defineFunction({
  name: 'randn',
  usage: 'randn([seed])',
  doc: 'A random double from the standard normal distribution.',
  examples: [{ sql: 'randn(1)', result: '1.6845611254444919' }],
  volatile: true,
  coerce: seededAt(0),
  overloads: [drawing((random) => random.nextGaussian())],
});

function uniformType([a, b]: readonly DataType[]): DataType {
  if (a.kind === 'decimal' && b.kind === 'decimal') return decimalHolds(b, a) ? b : a;
  const fractional = ['double', 'float', 'decimal'].flatMap((kind) => [a, b].filter((type) => type.kind === kind));
  return fractional[0] ?? tightestCommonType(a, b) ?? DOUBLE;
}

export const uniform = defineFunction({
  name: 'uniform',
  usage: 'uniform(min, max[, seed])',
  doc: 'A random number between two constants. It is whole when both are.',
  examples: [{ sql: 'uniform(0, 100, 1)', result: '63' }],
  overloads: [
    macro({
      args: [BOUND, BOUND, SEED],
      expand([min, max, ...seed], site) {
        const [start, end] = [site.cast(min, DOUBLE), site.cast(max, DOUBLE)];
        const offset = site.call('*', site.call('-', end, start), site.call('rand', ...seed));
        const drawn = site.cast(site.call('+', start, offset), uniformType(site.types));
        return { ...drawn, nullable: min.nullable || max.nullable };
      },
    }),
  ],
});

const ALPHANUMERICS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

export const randstr = defineFunction({
  name: 'randstr',
  usage: 'randstr(length[, seed])',
  doc: 'A random string of ASCII letters and digits. Its length must be a constant.',
  examples: [{ sql: 'length(randstr(12))', result: '12' }],
  volatile: true,
  coerce: ({ args: [length, seed = freshSeed()] }) => [length, seed],
  overloads: [
    scalar({
      args: [constant(INT), SEED],
      returns: STRING,
      nulls: 'accept',
      nullable: false,
      bind(call) {
        const random = generatorFor(call, 1);
        const draw = (): string => ALPHANUMERICS[Math.abs(random.nextBits(32) % ALPHANUMERICS.length)];
        return (length) => {
          if (length === null || length >= 0) return Array.from({ length: length ?? 0 }, draw).join('');
          throw new SparkError(
            'INVALID_PARAMETER_VALUE.LENGTH',
            `The length of \`randstr\` cannot be negative, as ${length} is.`,
          );
        };
      },
    }),
  ],
});

function seededUuids(call: BoundCall): () => string {
  const random = new MersenneTwister(partitionSeed(call, 0));
  const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');
  return () => {
    const [a, b, c, d] = Array.from({ length: 4 }, () => random.nextWord());
    const digits = [a, (b & 0xffff0fff) | 0x4000, (c & 0x3fffffff) | 0x80000000, d].map(hex).join('');
    return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  };
}

export const uuid = defineFunction({
  name: 'uuid',
  usage: 'uuid([seed])',
  doc: 'A random UUID of version 4.',
  examples: [{ sql: 'uuid(5)', result: '99b370cd-2be6-4419-b53a-bf23bbe7c58b' }],
  volatile: true,
  display: () => 'uuid()',
  coerce: seededAt(0),
  overloads: [scalar({ args: [SEED], returns: STRING, nulls: 'accept', nullable: false, bind: seededUuids })],
});
