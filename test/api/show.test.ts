// The expected text is real Spark's.
import { expect, test } from 'vitest';
import { testSession } from '../session.js';

const spark = testSession();
const items = spark.sql(`SELECT * FROM VALUES
  (1, '绿茶', array(1.5), 'a long description of the item'), (2, NULL, NULL, 'a\\nb'), (3, 'x', array(), '')
  t(id, name, sizes, note)`);

test('cuts long cells, aligns wide characters and says that rows are left', async () => {
  expect((await items.showString(2)).split('\n')).toEqual([
    '+---+----+-----+--------------------+',
    '| id|name|sizes|                note|',
    '+---+----+-----+--------------------+',
    '|  1|绿茶|[1.5]|a long descriptio...|',
    '|  2|NULL| NULL|                a\\nb|',
    '+---+----+-----+--------------------+',
    'only showing top 2 rows',
  ]);
});

test('aligns left when nothing is cut', async () => {
  expect((await items.showString(3, false)).split('\n').slice(1, 6)).toEqual([
    '|id |name|sizes|note                          |',
    '+---+----+-----+------------------------------+',
    '|1  |绿茶|[1.5]|a long description of the item|',
    '|2  |NULL|NULL |a\\nb                          |',
    '|3  |x   |[]   |                              |',
  ]);
});

test('prints a schema as a tree', async () => {
  const nested = spark.sql(
    "SELECT 1L AS id, map('a', array(1)) AS m, named_struct('x', 1.5, 'y', CAST(NULL AS DATE)) AS s",
  );
  expect((await nested.schema()).treeString).toBe(`root
 |-- id: long (nullable = false)
 |-- m: map (nullable = false)
 |    |-- key: string
 |    |-- value: array (valueContainsNull = false)
 |    |    |-- element: integer (containsNull = false)
 |-- s: struct (nullable = false)
 |    |-- x: decimal(2,1) (nullable = false)
 |    |-- y: date (nullable = true)
`);
});
