import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DataFrame, functions, SparkError, Window } from '../../src/index.js';
import { testSession } from '../session.js';
import answers from './dataframe-answers.json' with { type: 'json' };

const lines = readFileSync(new URL('dataframe-cases.txt', import.meta.url), 'utf8').match(/^[^#\n].*/gm) ?? [];
const isDefinition = (line: string): boolean => /^\w+ = /.test(line);
const definitions = lines.filter(isDefinition).map((line) => `const ${line};`);
const spark = testSession();

/** Columns of a DataFrame are found as Spark Connect finds them, so these two failures have its classes. */
const CLASSIC_CLASSES = new Map([
  ['AMBIGUOUS_COLUMN_REFERENCE', '_LEGACY_ERROR_TEMP_1182'],
  ['CANNOT_RESOLVE_DATAFRAME_COLUMN', 'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT'],
]);

async function answer(program: string): Promise<unknown> {
  const run = new Function('spark', 'F', 'Window', 'Map', `${definitions.join('')} return ${program};`);
  try {
    const result = await run(spark, functions, Window, (pairs: [unknown, unknown][]) => new Map(pairs));
    if (!(result instanceof DataFrame)) return result;
    return [(await result.schema()).catalogString, ...(await result.showString(1000, 0)).split('\n').slice(3, -2)];
  } catch (error) {
    if (error instanceof SparkError) return { error: CLASSIC_CLASSES.get(error.errorClass) ?? error.errorClass };
    throw error;
  }
}

test.each(lines.filter((line) => !isDefinition(line)))('%s', async (program) => {
  const [actual, expected] = [await answer(program), Reflect.get(answers, program)];
  const isTable = Array.isArray(actual) && Array.isArray(expected) && /^struct</.test(expected[0]);
  if (typeof expected === 'number') expect(actual).toBeCloseTo(expected, 12);
  else if (isTable && !/\)\.orderBy|^\w+\.orderBy/.test(program))
    expect(actual.toSorted()).toEqual(expected.toSorted());
  else expect(actual).toEqual(expected);
});
