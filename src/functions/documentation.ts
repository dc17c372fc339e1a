// What DESCRIBE FUNCTION, SHOW FUNCTIONS and the reference page know of the built-in functions.
import type { FunctionDefinition } from './definition.js';
import { FUNCTION_FAMILIES } from './registry.js';

export { UNIMPLEMENTED_FUNCTIONS } from './unimplemented.js';

export type FunctionDoc = Pick<FunctionDefinition, 'name' | 'aliases' | 'usage' | 'doc' | 'examples'>;

/** Spark lists these among its functions. Here the parser or the analyzer handles them, so they have no definition. */
const SYNTAX: readonly FunctionDoc[] = [
  {
    name: 'case',
    aliases: ['when'],
    usage: 'CASE [value] WHEN test THEN result ... [ELSE result] END',
    doc: 'The result of the first test that holds, or that equals `value`.',
    examples: [{ sql: "CASE 2 WHEN 1 THEN 'one' ELSE 'many' END", result: 'many' }],
  },
  {
    name: 'cast',
    usage: 'cast(value AS type)',
    doc: 'Converts a value to another type. `value :: type` is the same.',
    examples: [{ sql: "cast('12' AS INT)", result: '12' }],
  },
  {
    name: '||',
    usage: 'left || right',
    doc: 'Joins two strings or two arrays.',
    examples: [{ sql: "'fire' || 'steel'", result: 'firesteel' }],
  },
  {
    name: 'range',
    usage: 'range([start, ]end[, step[, partitions]])',
    doc: 'A table whose one column, `id`, counts from `start` up to but not including `end`.',
    examples: [{ sql: 'SELECT * FROM range(1, 6, 3)', result: '1\n4' }],
  },
];

const namesOf = ({ name, aliases = [] }: FunctionDoc): string[] => [name, ...aliases];

export function findSyntaxDoc(name: string): FunctionDoc | undefined {
  return SYNTAX.find((each) => namesOf(each).includes(name.toLowerCase()));
}

/** The functions that users are told about, by family and then by name. */
export function documentedFamilies(): ReadonlyMap<string, readonly FunctionDoc[]> {
  const families = new Map<string, readonly FunctionDoc[]>();
  for (const [family, definitions] of FUNCTION_FAMILIES)
    families.set(
      family,
      definitions.filter(({ internal }) => !internal).sort((a, b) => (a.name < b.name ? -1 : 1)),
    );
  return families.set('syntax', SYNTAX);
}

export const builtInNames = (): string[] => [...documentedFamilies().values()].flat().flatMap(namesOf);

export const exampleQuery = (sql: string): string => (/^SELECT\b/i.test(sql) ? sql : `SELECT ${sql}`);
