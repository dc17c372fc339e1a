// Replays every case file in this folder against the answers that Spark gave.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { testSession } from '../session.js';
import { parseCases } from './case-file.mjs';

const MODES = {
  'with no memory, so that all spills': { 'spark.driver.memory': 1 },
  'on the calling thread': {},
  'on workers, with shuffled joins': {
    'firesteel.scheduler.inline': false,
    'spark.sql.autoBroadcastJoinThreshold': -1,
  },
};

const mainClass = (errorClass) => errorClass.split('.')[0];

function isOrdered(sql) {
  let outer = sql.replace(/'(?:[^'\\]|\\.)*'/g, '');
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, ' ');
  return /\border\s+by\b/i.test(outer);
}

/** The last digits of a double depend on the order of additions and on the maths library. */
const roundDoubles = (line) => line.replace(/\d+\.\d{10,}/g, (digits) => Number(digits).toPrecision(12));

function comparable(sql, [schema, ...rows]) {
  const isApproximate = /\b(double|float)\b/.test(schema) && !schema.includes('decimal');
  const lines = rows.map((row) => (isApproximate ? roundDoubles(row) : row).trimEnd());
  return [schema, ...(isOrdered(sql) ? lines : lines.sort())];
}

async function answer(spark, sql, expected) {
  try {
    const result = await spark.sql(sql);
    const lines = await result.collectLines();
    return [...(await result.schema()).catalogString.split('\n'), ...lines.flatMap((line) => line.split('\n'))];
  } catch (error) {
    if (!expected.startsWith('error ') || /^(INTERNAL_ERROR|NOT_IMPLEMENTED)/.test(error.errorClass))
      return [error.message];
    // Spark's numbered legacy classes match any class of ours.
    const isSame =
      expected.startsWith('error _LEGACY') || mainClass(expected) === `error ${mainClass(error.errorClass)}`;
    return [isSame ? expected : error.message];
  }
}

const files = readdirSync(import.meta.dirname, { recursive: true }).filter((name) => name.endsWith('.sql'));

describe.each(files)('%s', (file) => {
  const cases = parseCases(readFileSync(join(import.meta.dirname, file), 'utf8'));
  describe.each(Object.keys(MODES))('%s', (mode) => {
    const spark = testSession(MODES[mode]);
    test(`gives Spark's ${cases.length} answers`, async () => {
      for (const { sql, answer: recorded } of cases) {
        expect(recorded, `no answer is recorded for: ${sql}`).not.toEqual([]);
        expect.soft(comparable(sql, await answer(spark, sql, recorded[0])), sql).toEqual(comparable(sql, recorded));
      }
    });
  });
});
