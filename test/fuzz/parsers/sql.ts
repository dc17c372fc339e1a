// Statements are parsed, and queries then analyzed, which reads their literals. Nothing runs.
import { analyze } from '../../../src/analyzer/analyze.js';
import type { AnalyzerHost } from '../../../src/analyzer/host.js';
import { Routines } from '../../../src/catalog/routines.js';
import { SparkError } from '../../../src/common/errors.js';
import {
  parseExpression,
  parseName,
  parseQuery,
  parseStatement,
  splitStatements,
  substituteVariables,
} from '../../../src/parser/index.js';
import { isCommand } from '../../../src/plan/unresolved/command.js';
import { parseTypeOrSchema } from '../../../src/session/analysis.js';
import { mutateText } from './mutate.js';
import { filesIn, SETTINGS, statementsIn, type Target } from './target.js';

const LONGEST_SEED = 300;

function unavailable(): never {
  throw new SparkError('INVALID_OPERATION', 'There is no data here.');
}

const host: AnalyzerHost = {
  routines: new Routines(),
  settings: SETTINGS,
  now: 0n,
  database: 'default',
  warn() {},
  parseType: (text) => parseTypeOrSchema(text, SETTINGS),
  parseExpression: (text) => parseExpression(text, SETTINGS),
  parseQuery,
  parseName,
  findRelation: () => undefined,
  findStoredFunction: () => undefined,
  relationNames: () => [],
  isPersisted: () => false,
  mapTogether: (items, resolve) => items.map(resolve),
  openSource: unavailable,
  openData: unavailable,
  rowsOf: unavailable,
  boundQuery: unavailable,
};

function readSql(text: string): void {
  splitStatements(text);
  const statement = parseStatement(substituteVariables(text, SETTINGS), SETTINGS);
  if (!isCommand(statement)) analyze(statement, host);
}

export const sql: Target = () => {
  const seeds = filesIn('test/sql', '.sql')
    .flatMap(statementsIn)
    .filter(({ length }) => length <= LONGEST_SEED);
  // With repeats, so that common tokens are picked more often.
  const vocabulary = seeds.flatMap((seed) => seed.match(/'[^']*'|\w+|[^\w\s]+/g) ?? []);
  return (random) => {
    const input = mutateText(random.pick(seeds), vocabulary, random);
    return { input, run: () => readSql(input) };
  };
};
