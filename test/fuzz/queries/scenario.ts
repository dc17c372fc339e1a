import { Random } from '../random.js';
import { Expressions } from './expressions.js';
import type { Fragment } from './fragment.js';
import { QueryGenerator } from './queries.js';
import { largeTable, smallTable, type Table } from './tables.js';
import { TIME_ZONES } from './values.js';

/** What a query runs against. */
export interface Database {
  readonly settings: Readonly<Record<string, string>>;
  readonly tables: readonly Table[];
}

export interface Scenario {
  readonly database: Database;
  readonly queries: readonly Fragment[];
}

export interface ScenarioShape {
  readonly queryCount: number;
  /** The share of queries that have joins, groups, windows or subqueries. The others are expressions over one table. */
  readonly relationalShare: number;
  readonly hasLargeTable: boolean;
}

export function generateScenario(
  seed: number,
  { queryCount, relationalShare, hasLargeTable }: ScenarioShape,
): Scenario {
  const random = new Random(seed);
  const isAnsi = random.chance(0.5);
  const settings = { 'spark.sql.ansi.enabled': `${isAnsi}`, 'spark.sql.session.timeZone': random.pick(TIME_ZONES) };
  const rowCounts = [random.between(6, 12), random.between(3, 8), random.between(4, 9), random.pick([0, 0, 1, 2])];
  const tables = rowCounts.map((count, i) => smallTable(random, `t${i}`, count));
  if (hasLargeTable) tables.push(largeTable(random));

  const queries = Array.from({ length: queryCount }, (_, index) => {
    const draws = new Random(seed, index);
    const isRelational = draws.chance(relationalShare);
    // A query that fails shows little else, so most are kept from it.
    const mayFail = draws.chance(isRelational ? 0.08 : 0.5);
    const expressions = new Expressions(draws, {
      bannedMark: mayFail ? undefined : isAnsi ? '!' : '!!',
      wrongTypes: mayFail && !isRelational && draws.chance(0.4) ? 0.2 : 0,
    });
    const generator = new QueryGenerator(expressions, tables);
    return isRelational ? generator.relational() : generator.projection();
  });
  return { database: { settings, tables }, queries };
}

/** Spark is slow on joins and large tables, so it gets fewer. The spacing lets every mode meet a large table. */
export function shapeOf(seed: number, isOracleQuick: boolean): ScenarioShape {
  if (seed % (isOracleQuick ? 5 : 25) === 0) return { hasLargeTable: true, queryCount: 10, relationalShare: 0.9 };
  return { hasLargeTable: false, queryCount: 100, relationalShare: isOracleQuick ? 0.8 : 0.35 };
}
