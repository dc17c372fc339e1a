import { describe, expect, test } from 'vitest';
import { FUNCTION_FAMILIES } from '../../src/functions/registry.js';
import { testSession } from '../session.js';

const spark = testSession();

describe.each([...FUNCTION_FAMILIES.keys()])('%s', (family) => {
  test.each(FUNCTION_FAMILIES.get(family).map((definition) => [definition.name, definition]))(
    '%s does what its examples say',
    async (_, { examples }) => {
      expect(examples).not.toEqual([]);
      for (const { sql, result } of examples) {
        const lines = await spark.sql(/^SELECT\b/i.test(sql) ? sql : `SELECT ${sql}`).collectLines();
        expect(lines.join('\n'), sql).toBe(result);
      }
    },
  );
});
