import { expect, test } from 'vitest';
import { drawTable } from '../../src/cli/formats/draw-table.js';
import { complete } from '../../src/cli/terminal/completion.js';
import { draftOf, EDITS } from '../../src/cli/terminal/draft.js';
import { layOut } from '../../src/cli/terminal/layout.js';
import { paletteFor } from '../../src/cli/terminal/palette.js';
import { BIGINT, field, STRING } from '../../src/types/data-type.js';
import { testSession } from '../session.js';

const plain = paletteFor({ isTTY: false });
const spark = testSession();

test('a table cuts its widest text, keeps numbers whole, and then drops columns', () => {
  const fields = [field('s', STRING), field('n', BIGINT), field('more', STRING)];
  const { lines, columnCount } = drawTable(fields, [['\x1b中文中文中文中文', '12345678901234', 'x']], 34, plain);
  expect([lines[4], columnCount]).toEqual(['│ \\x1b中文中文… │ 12345678901234 │', 2]);
});

test('the editor wraps before a wide character that does not fit, and follows the cursor', () => {
  expect(layOut('p> ', { text: 'ab中文\nc', cursor: 4 }, 9, plain)).toEqual({
    rows: ['p> ab中', '文', ' > c'],
    cursor: { row: 1, column: 2 },
  });
});

test('backspace takes a whole emoji', () => {
  expect(EDITS.get('backspace')(draftOf('a👩‍💻'))).toEqual(draftOf('a'));
});

test.each([
  ['sel^', ['select']],
  ['SELECT regexp_su^', ['regexp_substr']],
  ['SELECT * FROM pe^', ['people']],
  ['SELECT na^ FROM people', ['`name 2`', 'name']],
  ['SELECT p.^ FROM people AS p, pets', ['`name 2`', 'age', 'name']],
  ['USE d^', ['default']],
  ['SELECT * FROM csv.`examples/sales-r^', ['sales-report/']],
  ['SELECT nope.^ FROM missing nope', []],
])('%s completes to %j', async (marked, candidates) => {
  await spark.sql('CREATE OR REPLACE TEMP VIEW people AS SELECT 1 age, 2 name, 3 `name 2`');
  const draft = { text: marked.replace('^', ''), cursor: marked.indexOf('^') };
  expect((await complete(spark, draft)).candidates).toEqual(candidates);
});
