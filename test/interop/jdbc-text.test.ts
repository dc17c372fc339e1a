import { expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { quotedName, AWKWARD_TEXTS as TEXTS } from '../guarantees/awkward-texts.js';
import { testSession } from '../session.js';
import { mariaDbDatabase } from './services/mariadb.js';

const { url, properties, query } = mariaDbDatabase('text');
const spark = testSession({ 'firesteel.scheduler.inline': 'false' });
/** Each text is the name of a column, and its value. */
const wide = spark.createDataFrame([TEXTS], TEXTS);

test.for(['', 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES'])('names and values stay text under sql_mode=%s', async (mode) => {
  const options = { ...properties, sessionInitStatement: `SET sql_mode = '${mode}'` };
  await wide.write.mode('overwrite').jdbc(url, 'wide', options);
  await wide.write.mode('append').jdbc(url, 'wide', options);
  expect((await query('SHOW COLUMNS FROM wide')).map(([name]) => name)).toEqual(TEXTS);
  // mysql2 refuses a result that has a column named __proto__.
  const places = TEXTS.map((_, index) => `c${index}`);
  expect(await query(`WITH t (${places}) AS (SELECT * FROM wide) SELECT * FROM t`)).toEqual([TEXTS, TEXTS]);

  const matches = TEXTS.flatMap((text) => {
    const column = F.col(quotedName(text));
    return [column.equalTo(text), column.isin(text, ''), column.startsWith(text), column.contains(text)];
  });
  const found = matches.reduce((frame, match) => frame.where(match), spark.read.jdbc(url, 'wide', options));
  expect(await found.explainString()).toContain('EqualTo');
  expect((await found.collect()).map(Object.entries)).toEqual(Array(2).fill(TEXTS.map((text) => [text, text])));
});

test.for(TEXTS)('%s names a table, in each way of writing one', async (text) => {
  await query('DROP DATABASE text; CREATE DATABASE text; USE text');
  const table = quotedName(text);
  const rows = (id: number) => spark.range(id, id + 1).toDF(text);
  await rows(1).write.jdbc(url, table, properties);
  await rows(2).write.mode('overwrite').jdbc(url, table, properties);
  await rows(3).write.mode('overwrite').option('truncate', true).jdbc(url, table, properties);
  expect((await query('SHOW TABLES')).flat()).toEqual([text]);
  expect(await spark.read.jdbc(url, table, table, 0, 9, 2, properties).collectArrays()).toEqual([[3]]);
});
