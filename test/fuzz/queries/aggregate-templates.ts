// Aggregate and window functions, in the notation of templates.ts. None depends on the order of its input, unless it says so.
import { lines } from './templates.js';
import type { Family } from './values.js';

/** Small whole numbers, and the values that are not finite: their sum is the same in any order. */
const SUMMABLE = "transform(array({double}), x -> if(abs(x) < double('Infinity'), rint(x % 1000), x))[0]";

const OVER_FRAMES: Partial<Record<Family, string>> = {
  boolean: '{bool_and;bool_or}({boolean})',
  integer: `
    count(*)
    count({U})
    count_if({boolean})
    sum(try_cast({integer} AS INT))
    {bit_and;bit_or;bit_xor}({integer})`,
  decimal: `
    {sum;avg;try_sum;try_avg}(try_cast({decimal} AS DECIMAL({7,2;18,4;24,4})))
    sum(CAST({integer} AS DECIMAL(20,0)))`,
  double: `
    avg(try_cast({integer} AS INT))
    {sum;avg}(${SUMMABLE})`,
  duration: '{sum;avg}({duration})',
  period: '{sum;avg}({period})',
};

const OVER_GROUPS: Partial<Record<Family, string>> = {
  integer: `
    count(DISTINCT {U})
    count(DISTINCT {U}, {string})
    sum(DISTINCT try_cast({integer} AS INT))
    approx_count_distinct({integer} % 4)`,
  string: 'min(DISTINCT {string})',
  decimal: '{sum;avg}(DISTINCT try_cast({decimal} AS DECIMAL(18,4)))',
  double: `
    median(try_cast({integer} AS INT))
    percentile(try_cast({integer} AS INT), {0;0.25;1})
    percentile_disc({0;0.5;0.75}) WITHIN GROUP (ORDER BY try_cast({integer} AS INT){; DESC})`,
};

const own = (texts: Partial<Record<Family, string>>, family: Family): string[] => lines(texts[family] ?? 'min({T})');

export const frameAggregates = (family: Family): string[] => ['{min;max}({T})', ...own(OVER_FRAMES, family)];

export const groupAggregates = (family: Family): string[] => [
  ...frameAggregates(family),
  ...own(OVER_GROUPS, family),
  'mode() WITHIN GROUP (ORDER BY {T}{; DESC})',
];

/** These take no FILTER clause, because the aggregate is not outermost. */
export const COLLECTIONS: Partial<Record<Family, string>> = {
  integers: 'sort_array({collect_list;collect_set}({integer}))',
  strings: 'sort_array({collect_list;collect_set}({string}))',
};

/** The last digits depend on the order of the rows. */
export const MOMENTS = lines(`
  {stddev_pop;stddev_samp;var_pop;var_samp}({integer} % 100)
  {covar_pop;covar_samp;regr_avgx;regr_count}({integer} % 100, {integer} % 100)`);

/** Rows that tie get the same value. */
export const RANKS: Partial<Record<Family, string>> = {
  integer: '{rank;dense_rank}()',
  double: '{percent_rank;cume_dist}()',
};

/** These need an order without ties, and take no frame. */
export const positional = (family: Family): string[] => [
  '{lag;lead}({T}{;, 2;, 0;, -1}){; IGNORE NULLS}',
  '{lag;lead}({T}, 1, NULL)',
  ...(family === 'integer' ? ['row_number()', 'ntile({1;2;3;20})'] : []),
];

/** These need an order without ties. */
export const PICKS = ['{first_value;last_value}({T}){; IGNORE NULLS}', 'nth_value({T}, {1;2;3}){; IGNORE NULLS}'];
