import { expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { testSession } from '../session.js';

const spark = testSession();
const row = () =>
  spark.sql(`SELECT 'xa,bx' AS s, 'x' AS x, DATE'2024-01-31' AS d, 2 AS n, array(3, 1, 2) AS a, map('k', 1) AS m,
    '{"t":"31/01/2024"}' AS j`);

async function textOf(column) {
  const [line] = await row().select(column.cast('string')).collectLines();
  return line;
}

// The names and values are those that PySpark 4.3 gives for the same calls.
test.each([
  ['split(s, ,, -1)', F.split('s', ','), '[xa, bx]'],
  ['concat_ws(-, s, x)', F.concat_ws('-', 's', 'x'), 'xa,bx-x'],
  ['date_format(d, yyyy)', F.date_format('d', 'yyyy'), '2024'],
  ['date_add(d, n)', F.date_add('d', 'n'), '2024-02-02'],
  ['date_add(d, 1)', F.date_add('d', 1), '2024-02-01'],
  ['regexp_replace(s, x, y, 1)', F.regexp_replace('s', 'x', 'y'), 'ya,by'],
  ['TRIM(BOTH x FROM s)', F.trim('s', 'x'), 'a,b'],
  ['locate(x, s, 2)', F.locate('x', 's', 2), '5'],
  ['element_at(m, k)', F.element_at('m', 'k'), '1'],
  ['map(x, n)', F.create_map('x', 'n'), '{x -> 2}'],
  ['ln(n)', F.log('n'), '0.6931471805599453'],
  ['timestampadd(day, n, d)', F.timestamp_add('day', 'n', 'd'), '2024-02-02 00:00:00'],
  ['~n', F.bitwise_not('n'), '-3'],
  ['struct(n, x)', F.struct('n', 'x'), '{2, x}'],
  ['extract(year FROM d)', F.extract(F.lit('year'), 'd'), '2024'],
  ['typeof(a)', F.typeof('a'), 'array<int>'],
  ['from_json(j)', F.from_json('j', 't DATE', { dateFormat: 'dd/MM/yyyy' }), '{2024-01-31}'],
  ['count(1)', F.count('*'), '1'],
  ['count(DISTINCT s, n)', F.countDistinct('s', 'n'), '1'],
  ['percentile(n, array(0.5), 1)', F.percentile('n', [0.5]), '[2.0]'],
  ['listagg(DISTINCT s, ,)', F.listagg_distinct('s', ','), 'xa,bx'],
])('%s', async (name, column, value) => {
  expect((await row().select(column).schema()).fields[0].name).toBe(name);
  expect(await textOf(column)).toBe(value);
});

test.each([
  ['an index', F.transform('a', (x, i) => x.multiply(i)), '[0, 1, 4]'],
  ['a column', F.filter('a', (x) => x.gt(F.col('n'))), '[3]'],
  [
    'a second lambda',
    F.aggregate(
      'a',
      F.lit(0),
      (total, x) => total.plus(x),
      (total) => total.multiply(10),
    ),
    '60',
  ],
  ["an enclosing lambda's parameter", F.transform('a', (x) => F.exists('a', (y) => y.gt(x))), '[false, true, true]'],
  ['two elements', F.array_sort('a', (x, y) => y.minus(x)), '[3, 2, 1]'],
])('an arrow function can use %s', async (_, column, value) => {
  expect(await textOf(column)).toBe(value);
});

test('an arrow function must return a Column', () => {
  expect(() => F.transform('a', (x) => x + 1)).toThrow(/must return a Column/);
});

test('an argument cannot be skipped', () => {
  expect(() => F.make_interval(undefined, 'n')).toThrow(/Argument 1 of make_interval is undefined/);
});

test('a function that only Spark has is not taken for a typing error', async () => {
  await expect(textOf(F.callFunction('st_srid', 's'))).rejects.toMatchObject({ errorClass: 'NOT_IMPLEMENTED' });
  await expect(textOf(F.callFunction('st_sird', 's'))).rejects.toMatchObject({ errorClass: 'UNRESOLVED_ROUTINE' });
});

test('a time window can be a grouping key or an added column', async () => {
  const events = spark.sql("SELECT * FROM VALUES ('2024-03-01 09:07:00'), ('2024-03-01 09:11:00') t(at)");
  const counts = events.groupBy(F.window('at', '1 hour')).agg(F.count('*').as('n'));
  expect(await counts.select('window.start', 'n').collectLines()).toEqual(['2024-03-01 09:00:00\t2']);
  const sessions = events.groupBy(F.session_window('at', '5 minutes')).agg(F.count('*'));
  expect(await sessions.select('session_window.end').collectLines()).toEqual(['2024-03-01 09:16:00']);
  const added = events.withColumn('w', F.expr("window(at, '10 minutes')"));
  expect((await added.schema()).fields.map(({ name }) => name)).toEqual(['at', 'w']);
  expect(await added.select('w.start').collectLines()).toEqual(['2024-03-01 09:00:00', '2024-03-01 09:10:00']);
});
