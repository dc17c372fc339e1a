import { DOUBLE } from '../../types/data-type.js';
import { aggregate, defineFunction } from '../define.js';
import type { Overload } from '../definition.js';
import { MOMENTS, type Moments, summarizing } from './running-moments.js';

function fromMoments(finish: (moments: Moments) => number | null): Overload {
  return aggregate({ args: [DOUBLE], returns: DOUBLE, bind: () => summarizing(MOMENTS, finish) });
}

export const varSamp = defineFunction({
  name: 'var_samp',
  aliases: ['variance'],
  usage: 'var_samp(number)',
  doc: 'The variance of a sample; NULL for a single value.',
  examples: [{ sql: 'SELECT var_samp(x) FROM VALUES (2), (2), (2), (10) t(x)', result: '16.0' }],
  overloads: [fromMoments(({ n, m2 }) => (n === 1 ? null : m2 / (n - 1)))],
});

export const varPop = defineFunction({
  name: 'var_pop',
  usage: 'var_pop(number)',
  doc: 'The variance of a whole population.',
  examples: [{ sql: 'SELECT var_pop(x) FROM VALUES (2), (2), (2), (10) t(x)', result: '12.0' }],
  overloads: [fromMoments(({ n, m2 }) => m2 / n)],
});

export const stddevSamp = defineFunction({
  name: 'stddev_samp',
  aliases: ['stddev', 'std'],
  usage: 'stddev_samp(number)',
  doc: 'The standard deviation of a sample; NULL for a single value.',
  examples: [{ sql: 'SELECT stddev_samp(x) FROM VALUES (2), (2), (2), (10) t(x)', result: '4.0' }],
  overloads: [fromMoments(({ n, m2 }) => (n === 1 ? null : Math.sqrt(m2 / (n - 1))))],
});

export const stddevPop = defineFunction({
  name: 'stddev_pop',
  usage: 'stddev_pop(number)',
  doc: 'The standard deviation of a whole population.',
  examples: [{ sql: 'SELECT stddev_pop(x) FROM VALUES (2), (2), (2), (10) t(x)', result: '3.4641016151377544' }],
  overloads: [fromMoments(({ n, m2 }) => Math.sqrt(m2 / n))],
});

export const skewness = defineFunction({
  name: 'skewness',
  usage: 'skewness(number)',
  doc: 'The third standardized moment; NULL when all values are equal.',
  examples: [{ sql: 'SELECT skewness(x) FROM VALUES (2), (2), (2), (10) t(x)', result: '1.1547005383792515' }],
  overloads: [fromMoments(({ n, m2, m3 }) => (m2 === 0 ? null : (Math.sqrt(n) * m3) / Math.sqrt(m2 * m2 * m2)))],
});

export const kurtosis = defineFunction({
  name: 'kurtosis',
  usage: 'kurtosis(number)',
  doc: 'The fourth standardized moment less 3; NULL when all values are equal.',
  examples: [{ sql: 'SELECT kurtosis(x) FROM VALUES (2), (2), (2), (10) t(x)', result: '-0.6666666666666665' }],
  overloads: [fromMoments(({ n, m2, m4 }) => (m2 === 0 ? null : (n * m4) / (m2 * m2) - 3))],
});
