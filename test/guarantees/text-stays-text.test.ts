import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { functions as F } from '../../src/index.js';
import { folderWith } from '../datasource/tables.js';
import { testSession } from '../session.js';
import { quotedName, quotedString, AWKWARD_TEXTS as TEXTS } from './awkward-texts.js';

const NAMES = TEXTS.map(quotedName);
const ENTRIES = TEXTS.map((text) => [text, text]);
/** Each text is the name of a column, and its value. */
const ROW = Object.fromEntries(ENTRIES);
const SCHEMA = NAMES.map((name) => `${name} STRING`).join();
const SETTINGS = { 'spark.sql.variable.substitute': false };

/** `toEqual` passes over `__proto__`, so objects are compared by their entries. */
function entriesOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(entriesOf);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Map) return entriesOf([...value]);
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  return entriesOf(Object.entries(value));
}

const sorted = (values: unknown[]) => values.toSorted();

describe.each([true, false])('with firesteel.scheduler.inline=%s', (inline) => {
  const spark = testSession({ ...SETTINGS, 'firesteel.scheduler.inline': inline });
  const rowsOf = async (sql: string) => entriesOf(await spark.sql(sql).collect());
  const wide = spark.createDataFrame([ROW]);
  const tall = spark.createDataFrame(TEXTS, ['text']);

  test('names and literals pass through generated code', async () => {
    await wide.createOrReplaceTempView('wide');
    const items = TEXTS.map(
      (text, i) => `max(if(a.${NAMES[i]} IN (${quotedString(text)}, ''), b.${NAMES[i]}, '')) ${NAMES[i]}`,
    );
    const join = `wide a JOIN wide b ON ${NAMES.map((name) => `a.${name} = b.${name}`).join(' AND ')}`;
    expect(await rowsOf(`SELECT ${items} FROM ${join} GROUP BY a.__proto__ ORDER BY 1`)).toEqual([ENTRIES]);
    const lambdas = NAMES.map((name) => `transform(array(${name}), ${name} -> ${name} || '')[0] ${name}`);
    expect(await rowsOf(`SELECT ${lambdas} FROM wide`)).toEqual([ENTRIES]);
  });

  test('structs and maps keep their keys, also through JSON and a user function', async () => {
    const struct = F.struct('*');
    const type = `STRUCT<${SCHEMA}>`;
    const map = F.create_map(...ENTRIES.flat().map(F.lit));
    const frame = wide.select(
      struct,
      map,
      F.from_json(F.to_json(struct), type),
      F.from_json(F.to_json(map), 'MAP<STRING, STRING>'),
      F.udf((row) => row, type)(struct),
      F.udf((entries) => entries, 'MAP<STRING, STRING>')(map),
    );
    expect(entriesOf(await frame.collectArrays())).toEqual([Array(6).fill(ENTRIES)]);
    const paths = ['__proto__', 'constructor', 'toString'].map((name) => `get_json_object('{}', '$.${name}')`);
    expect(await spark.sql(`SELECT ${paths}, json_tuple('{}', 'constructor')`).collectLines()).toEqual([
      'NULL\tNULL\tNULL\tNULL',
    ]);
  });

  test('rows pass through closures, shuffles and pivots', async () => {
    expect(entriesOf(await wide.rdd.repartition(2).collect())).toEqual([ENTRIES]);
    expect(entriesOf(await wide.map((row) => row).collect())).toEqual([ENTRIES]);
    expect(
      entriesOf(
        await spark.sparkContext
          .range(1)
          .map(() => ROW)
          .collect(),
      ),
    ).toEqual([ENTRIES]);
    const counts = await spark.sparkContext.parallelize(TEXTS).countByValue();
    expect(sorted([...counts])).toEqual(sorted(TEXTS.map((text) => [text, 1])));
    expect(entriesOf(await tall.groupBy().pivot('text', TEXTS).agg(F.first('text')).collect())).toEqual([ENTRIES]);
  });

  test('a property that an object lacks is NULL, whatever its prototype has', async () => {
    const nulls = TEXTS.map((text) => [text, null]);
    expect(entriesOf(await spark.createDataFrame([ROW, {}]).collect())).toEqual([ENTRIES, nulls]);
    expect(entriesOf(await spark.createDataFrame([{}], SCHEMA).collect())).toEqual([nulls]);
    expect(
      entriesOf(
        await spark
          .range(1)
          .map(() => ({}), SCHEMA)
          .toDF()
          .collect(),
      ),
    ).toEqual([nulls]);
  });

  test.each(['parquet', 'csv', 'json', 'arrow'])('%s files keep names and values', async (format) => {
    const path = join(folderWith(), 'out');
    const options = format === 'csv' ? { header: true, sep: ',' } : {};
    await wide.write.format(format).options(options).save(path);
    const read = spark.read.format(format).options(options).load(path);
    expect(entriesOf(await read.select(...NAMES).collect())).toEqual([ENTRIES]);
  });

  test('partition names and values make one folder each, inside the target', async () => {
    const folder = folderWith();
    await tall.withColumn('n', F.lit(1)).write.partitionBy('text').parquet(join(folder, 'values'));
    await wide.withColumn('n', F.lit(1)).write.partitionBy(TEXTS).parquet(join(folder, 'names'));
    expect(readdirSync(folder).sort()).toEqual(['names', 'values']);
    expect(readdirSync(join(folder, 'values'))).toHaveLength(TEXTS.length + 1);
    const read = (name: string) => spark.read.parquet(join(folder, name)).drop('n');
    expect(sorted((await read('values').collectArrays()).flat())).toEqual(sorted(TEXTS));
    expect(entriesOf(await read('names').collect())).toEqual([ENTRIES]);
  });
});

describe('a name', () => {
  const spark = testSession(SETTINGS);
  const lines = (sql: string) => spark.sql(sql).collectLines();
  const wide = spark.createDataFrame([ROW]);

  test.each(TEXTS)('%s is a view, a variable, a function, a parameter and a setting', async (text) => {
    const name = quotedName(text);
    await expect(lines(`SELECT * FROM ${name}`)).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
    await expect(lines(`SELECT ${name}(1)`)).rejects.toThrow('UNRESOLVED_ROUTINE');
    await expect(lines(`SELECT :${name}`)).rejects.toThrow('UNBOUND_SQL_PARAMETER');
    const aliased = spark.sql('SELECT 1 AS IDENTIFIER(:name)', { name });
    expect(await aliased.columns()).toEqual([text]);
    await expect(spark.sql('SELECT 1 AS IDENTIFIER(:name)', { name: `${name}, 2` })).rejects.toThrow('SYNTAX_ERROR');
    expect(spark.conf.get(text, 'unset')).toBe('unset');

    await spark.sql(`DECLARE ${name} = :${name}`, ROW);
    await spark.sql(`CREATE TEMP FUNCTION ${name}(${name} STRING) RETURN ${name}`);
    await spark.sql(`CREATE TEMP VIEW ${name} AS SELECT ${name}(${name} => session.${name}) AS ${name}`);
    expect(await lines(`WITH ${name} AS (SELECT * FROM ${name}) SELECT ${name}.${name} FROM ${name}`)).toEqual([text]);
    spark.conf.set(text, text);
    expect(Object.entries(spark.conf.getAll())).toContainEqual([text, text]);
  });

  test.each(['__proto__', 'constructor', 'toString'])('%s is no built-in thing', async (text) => {
    const path = join(folderWith(), 'out');
    const attempts = [
      () => lines(`SELECT CAST(1 AS ${text})`),
      () => lines(`SELECT extract(${text} FROM current_date)`),
      () => lines(`SELECT timestampadd(${text}, 1, now())`),
      () => lines(`SELECT INTERVAL '1 ${text}'`),
      () => lines(`SELECT ${text} '1'`),
      () => lines(`SELECT encode('a', '${text}')`),
      () => lines(`SELECT to_binary('a', '${text}')`),
      () => lines(`SELECT from_utc_timestamp(now(), '${text}')`),
      () => lines(`SELECT next_day(current_date, '${text}')`),
      () => lines(`SELECT 'a' RLIKE r'\\p{${text}}'`),
      () => lines(`SELECT hmac('a', 'b', '${text}')`),
      () => lines(`SELECT aes_encrypt('a', '0123456789abcdef', '${text}')`),
      () => lines(`CREATE TABLE t (n INT) STORED AS ${text}`),
      () => spark.read.format(text).load(path).collect(),
      () =>
        spark.read
          .option('mode', text)
          .option('encoding', text)
          .csv(join(import.meta.dirname, 'awkward-texts.ts'))
          .collect(),
      () => wide.write.mode(text).save(path),
      () => wide.write.option('compression', text).parquet(path),
      () => wide.write.option('compression', text).json(path),
      () => wide.join(wide, null, text).collect(),
      () => wide.summary(text).collect(),
      () => wide.explainString(text),
      () => wide.persist(text).count(),
    ];
    for (const attempt of attempts) {
      const failure = await (async () => attempt())().catch((error) => error);
      expect.soft(failure?.errorClass ?? String(failure), String(attempt)).toMatch(/^(?!INTERNAL)[A-Z_]+(\.\w+)?$/);
    }
  });

  test('is a column of a stored table, a property and an option', async () => {
    const pairs = TEXTS.map(quotedString).map((text) => `${text} = ${text}`);
    const warnings = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => warnings.mockRestore());
    await spark.sql(`CREATE TABLE stored (${SCHEMA}) USING json OPTIONS (${pairs}) TBLPROPERTIES (${pairs})`);
    await wide.write.insertInto('stored');
    const [[definition]] = await spark.sql('SHOW CREATE TABLE stored').collectArrays();
    await spark.sql(String(definition).replace('stored', 'again'));
    await spark.sql('INSERT INTO again BY NAME SELECT * FROM stored');
    expect(entriesOf(await spark.table('again').collect())).toEqual([ENTRIES]);
    expect(sorted(await spark.sql('SHOW TBLPROPERTIES again').collectArrays())).toEqual(sorted(ENTRIES));
    for (const text of TEXTS) expect(warnings.mock.calls.join().toLowerCase()).toContain(text.toLowerCase());
    expect((await spark.catalog.listColumns('again')).map(({ name }) => name)).toEqual(TEXTS);
  });

  test('is a key in the arguments of methods', async () => {
    const empty = spark.createDataFrame([{}], SCHEMA);
    expect(
      entriesOf(await empty.na.fill(Object.fromEntries(TEXTS.map((text) => [quotedName(text), text]))).collect()),
    ).toEqual([ENTRIES]);
    expect(entriesOf(await wide.na.replace({ other: 'x' }).collect())).toEqual([ENTRIES]);
    expect(await wide.withColumnsRenamed({ other: 'x' }).columns()).toEqual(TEXTS);
    const columns = Object.fromEntries(TEXTS.map((text) => [text, F.lit(text)]));
    expect(entriesOf(await spark.range(1).withColumns(columns).drop('id').collect())).toEqual([ENTRIES]);
    expect(entriesOf(await spark.createDataFrame(await wide.toArrow()).collect())).toEqual([ENTRIES]);
  });
});

describe('the web UI', () => {
  const markup = '"><img src=x>';
  const spark = testSession({
    'spark.ui.enabled': true,
    'spark.ui.port': 0,
    'spark.app.name': markup,
    [markup]: markup,
  });

  test('shows markup as text on every page', async () => {
    const name = quotedName(markup);
    await spark.sql(`CACHE TABLE ${name} AS SELECT '${markup}' || id AS ${name} FROM range(3)`);
    await spark.sql(`SELECT ${name} FROM ${name} GROUP BY 1`).collect();
    await expect(spark.sql(`SELECT int(${name}) FROM ${name}`).collect()).rejects.toThrow(markup);
    const stream = spark.readStream.format('rate').load().writeStream.format('noop').queryName(markup);
    await (await stream.trigger({ availableNow: true }).start()).awaitTermination();

    const url = await spark.uiWebUrl();
    const pages = new Set(['']);
    for (const path of pages) {
      const page = await (await fetch(`${url}/${path}`)).text();
      expect(page, path).not.toContain('<img src=x');
      expect(page, path).toContain('&#60;img src=x');
      for (const [, link] of page.matchAll(/<a [^>]*href="(?:\.\/)?([a-z][^"#]*)/g)) pages.add(link);
    }
    expect(new Set([...pages].map((path) => path.split('?')[0])).size).toBe(8);
  });
});
