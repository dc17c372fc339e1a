// Statistics of pairs. A row counts only when neither of its two values is NULL.
import type { Expr } from '../../plan/expr.js';
import { and, caseWhen, literal } from '../../plan/expr-builders.js';
import { DOUBLE, isNumeric } from '../../types/data-type.js';
import { aggregate, defineFunction, macro } from '../define.js';
import type { CallSite, Overload } from '../definition.js';
import { family } from '../parameters.js';
import { CO_MOMENTS, type CoMoments, summarizing } from './running-moments.js';

const NUMERIC = family<number | bigint>('NUMERIC', isNumeric, DOUBLE, true);

function fromPairs(finish: (moments: CoMoments) => number | null): Overload {
  return aggregate({ args: [DOUBLE, DOUBLE], returns: DOUBLE, bind: () => summarizing(CO_MOMENTS, finish) });
}

function meanOfPaired(index: number): Overload {
  const expand = (args: readonly Expr[], { call }: CallSite): Expr => {
    const isPaired = and(args.map((arg) => call('isnotnull', arg)));
    return call('avg', caseWhen([[isPaired, args[index]]], literal(null, args[index].type)));
  };
  return macro({ args: [NUMERIC, NUMERIC], expand });
}

function determination({ xx, yy, xy }: CoMoments): number | null {
  if (xx === 0) return null;
  const correlation = xy / Math.sqrt(yy * xx);
  return yy === 0 ? 1 : correlation * correlation;
}

export const corr = defineFunction({
  name: 'corr',
  usage: 'corr(y, x)',
  doc: "Pearson's coefficient of correlation; NULL when either side does not vary.",
  examples: [{ sql: 'SELECT corr(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '1.0' }],
  overloads: [fromPairs(({ xx, yy, xy }) => (xx * yy === 0 ? null : xy / Math.sqrt(yy * xx)))],
});

export const covarPop = defineFunction({
  name: 'covar_pop',
  usage: 'covar_pop(y, x)',
  doc: 'The covariance of a whole population.',
  examples: [{ sql: 'SELECT covar_pop(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '2.0' }],
  overloads: [fromPairs(({ n, xy }) => xy / n)],
});

export const covarSamp = defineFunction({
  name: 'covar_samp',
  usage: 'covar_samp(y, x)',
  doc: 'The covariance of a sample; NULL for a single pair.',
  examples: [{ sql: 'SELECT covar_samp(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '4.0' }],
  overloads: [fromPairs(({ n, xy }) => (n === 1 ? null : xy / (n - 1)))],
});

export const regrCount = defineFunction({
  name: 'regr_count',
  usage: 'regr_count(y, x)',
  doc: 'The number of pairs without a NULL.',
  examples: [{ sql: 'SELECT regr_count(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '2' }],
  overloads: [macro({ args: [NUMERIC, NUMERIC], expand: (args, site) => site.call('count', ...args) })],
});

export const regrAvgX = defineFunction({
  name: 'regr_avgx',
  usage: 'regr_avgx(y, x)',
  doc: 'The mean of `x` over the pairs without a NULL.',
  examples: [{ sql: 'SELECT regr_avgx(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '2.0' }],
  overloads: [meanOfPaired(1)],
});

export const regrAvgY = defineFunction({
  name: 'regr_avgy',
  usage: 'regr_avgy(y, x)',
  doc: 'The mean of `y` over the pairs without a NULL.',
  examples: [{ sql: 'SELECT regr_avgy(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '5.0' }],
  overloads: [meanOfPaired(0)],
});

export const regrSxx = defineFunction({
  name: 'regr_sxx',
  usage: 'regr_sxx(y, x)',
  doc: 'The sum of the squared deviations of `x` from its mean.',
  examples: [{ sql: 'SELECT regr_sxx(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '2.0' }],
  overloads: [fromPairs(({ xx }) => xx)],
});

export const regrSyy = defineFunction({
  name: 'regr_syy',
  usage: 'regr_syy(y, x)',
  doc: 'The sum of the squared deviations of `y` from its mean.',
  examples: [{ sql: 'SELECT regr_syy(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '8.0' }],
  overloads: [fromPairs(({ yy }) => yy)],
});

export const regrSxy = defineFunction({
  name: 'regr_sxy',
  usage: 'regr_sxy(y, x)',
  doc: 'The sum of the products of the deviations of `x` and `y` from their means.',
  examples: [{ sql: 'SELECT regr_sxy(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '4.0' }],
  overloads: [fromPairs(({ xy }) => xy)],
});

export const regrSlope = defineFunction({
  name: 'regr_slope',
  usage: 'regr_slope(y, x)',
  doc: 'The slope of the least-squares line; NULL when `x` does not vary.',
  examples: [{ sql: 'SELECT regr_slope(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '2.0' }],
  overloads: [fromPairs(({ xx, xy }) => (xx === 0 ? null : xy / xx))],
});

export const regrIntercept = defineFunction({
  name: 'regr_intercept',
  usage: 'regr_intercept(y, x)',
  doc: 'The value of the least-squares line where `x` is zero.',
  examples: [{ sql: 'SELECT regr_intercept(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '1.0' }],
  overloads: [fromPairs(({ meanX, meanY, xx, xy }) => (xx === 0 ? null : meanY - (xy / xx) * meanX))],
});

export const regrR2 = defineFunction({
  name: 'regr_r2',
  usage: 'regr_r2(y, x)',
  doc: 'The share of the variance of `y` that the least-squares line explains.',
  examples: [{ sql: 'SELECT regr_r2(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 8) t(y, x)', result: '1.0' }],
  overloads: [fromPairs(determination)],
});
