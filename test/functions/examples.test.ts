import { describe, expect, test } from 'vitest';
import { documentedFamilies, exampleQuery } from '../../src/functions/documentation.js';
import { FUNCTION_FAMILIES } from '../../src/functions/registry.js';
import { testSession } from '../session.js';

const spark = testSession();
const FAMILIES = new Map([...documentedFamilies(), ...FUNCTION_FAMILIES]);

describe.each([...FAMILIES.keys()])('%s', (family) => {
  test.each(FAMILIES.get(family).map((definition) => [definition.name, definition]))(
    '%s does what its examples say',
    async (_, { examples, internal }) => {
      expect(internal || examples.length > 0).toBe(true);
      for (const { sql, result } of examples) {
        const lines = await spark.sql(exampleQuery(sql)).collectLines();
        expect(lines.join('\n'), sql).toBe(result);
      }
    },
  );
});
