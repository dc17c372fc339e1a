// TPC-H's Q1, Q3 and Q6, written in SQL and with DataFrames, must optimize to one plan.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';

const spark = testSession();
const { col, sum, avg, count, expr, lit } = F;
const money = 'DECIMAL(15,2)';
const TABLES = {
  customer: 'c_custkey BIGINT, c_mktsegment STRING',
  orders: 'o_orderkey BIGINT, o_custkey BIGINT, o_orderdate DATE, o_shippriority INT',
  lineitem: `l_orderkey BIGINT, l_quantity ${money}, l_extendedprice ${money}, l_discount ${money}, l_tax ${money},
    l_returnflag STRING, l_linestatus STRING, l_shipdate DATE`,
};
const folder = scratchFolder();

beforeAll(async () => {
  for (const [index, [name, schema]] of Object.entries(TABLES).entries()) {
    writeFileSync(join(folder, name), '1\n'.repeat(10 ** (index + 1)));
    await spark.read.schema(schema).csv(join(folder, name)).createTempView(name);
  }
});

/** The optimized and physical plans, with attribute ids numbered in order of appearance. */
async function plansOf(frame) {
  const ids = new Map();
  const [, plans] = (await frame.explainString('extended')).split('== Optimized Logical Plan ==');
  return plans.replace(/#\d+/g, (id) => `#${ids.get(id) ?? ids.set(id, ids.size).get(id)}`);
}

const date = (text) => lit(text).cast('date');
const discounted = col('l_extendedprice').multiply(lit(1).minus(col('l_discount')));

test.each([
  [
    'Q1',
    `SELECT l_returnflag, l_linestatus, sum(l_quantity) AS sum_qty, sum(l_extendedprice) AS sum_base_price,
       sum(l_extendedprice * (1 - l_discount)) AS sum_disc_price,
       sum(l_extendedprice * (1 - l_discount) * (1 + l_tax)) AS sum_charge,
       avg(l_quantity) AS avg_qty, avg(l_extendedprice) AS avg_price, avg(l_discount) AS avg_disc, count(*) AS count_order
     FROM lineitem WHERE l_shipdate <= DATE '1998-12-01' - INTERVAL '90' DAY
     GROUP BY l_returnflag, l_linestatus ORDER BY l_returnflag, l_linestatus`,
    () =>
      spark
        .table('lineitem')
        .where(col('l_shipdate').leq(date('1998-09-02')))
        .groupBy('l_returnflag', 'l_linestatus')
        .agg(
          sum('l_quantity').as('sum_qty'),
          sum('l_extendedprice').as('sum_base_price'),
          sum(discounted).as('sum_disc_price'),
          sum(discounted.multiply(lit(1).plus(col('l_tax')))).as('sum_charge'),
          avg('l_quantity').as('avg_qty'),
          avg('l_extendedprice').as('avg_price'),
          avg('l_discount').as('avg_disc'),
          count('*').as('count_order'),
        )
        .orderBy('l_returnflag', 'l_linestatus'),
  ],
  [
    'Q3',
    `SELECT l_orderkey, sum(l_extendedprice * (1 - l_discount)) AS revenue, o_orderdate, o_shippriority
     FROM customer, orders, lineitem
     WHERE c_mktsegment = 'BUILDING' AND c_custkey = o_custkey AND l_orderkey = o_orderkey
       AND o_orderdate < DATE '1995-03-15' AND l_shipdate > DATE '1995-03-15'
     GROUP BY l_orderkey, o_orderdate, o_shippriority ORDER BY revenue DESC, o_orderdate LIMIT 10`,
    () =>
      spark
        .table('customer')
        .where(col('c_mktsegment').equalTo('BUILDING'))
        .join(spark.table('orders'), col('c_custkey').equalTo(col('o_custkey')))
        .join(spark.table('lineitem'), col('l_orderkey').equalTo(col('o_orderkey')))
        .where(col('o_orderdate').lt(date('1995-03-15')))
        .where(col('l_shipdate').gt(date('1995-03-15')))
        .groupBy('l_orderkey', 'o_orderdate', 'o_shippriority')
        .agg(sum(discounted).as('revenue'))
        .select('l_orderkey', 'revenue', 'o_orderdate', 'o_shippriority')
        .orderBy(F.desc('revenue'), 'o_orderdate')
        .limit(10),
  ],
  [
    'Q6',
    `SELECT sum(l_extendedprice * l_discount) AS revenue FROM lineitem
     WHERE l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1994-01-01' + INTERVAL '1' YEAR
       AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24`,
    () =>
      spark
        .table('lineitem')
        .where(col('l_shipdate').geq(date('1994-01-01')))
        .where(col('l_shipdate').lt(date('1995-01-01')))
        .where(col('l_discount').between(expr('0.05'), expr('0.07')))
        .where(col('l_quantity').lt(24))
        .agg(sum(col('l_extendedprice').multiply(col('l_discount'))).as('revenue')),
  ],
])('%s', async (_, sql, frame) => {
  expect(await plansOf(frame())).toBe(await plansOf(spark.sql(sql)));
});
