import { test } from 'vitest';
import { collapseProjections } from '../../../src/optimizer/rules/collapse-projections.js';
import { pushIntoSources } from '../../../src/optimizer/rules/push-into-sources.js';
import type { LogicalPlan } from '../../../src/plan/logical-plan.js';
import { analyzed } from '../fixture.js';
import { expectRewrite } from '../plan-assertions.js';

const prepared = (sql: string): LogicalPlan => collapseProjections.apply(analyzed(sql));

test('checks an inexact filter again, and an exact one not', () => {
  expectRewrite(
    pushIntoSources,
    prepared('SELECT * FROM events WHERE day = 1 AND 2 < n'),
    `
    Filter (2 < n)
    +- events, PushedFilters: [EqualTo(day,1), GreaterThan(n,2)]`,
  );
});

test('translates patterns and lists', () => {
  expectRewrite(
    pushIntoSources,
    prepared("SELECT * FROM events WHERE s LIKE 'a%' OR n IN (1, 2)"),
    `
    Filter ((s LIKE a%) OR n IN (1,2))
    +- events, PushedFilters: [Or(StringStartsWith(s,a),In(n, [1,2]))]`,
  );
});

test('offers a limit only when no filter is left', () => {
  expectRewrite(
    pushIntoSources,
    prepared('SELECT * FROM events WHERE day = 1 LIMIT 3'),
    `
    Limit 3
    +- events, PushedFilters: [EqualTo(day,1)], PushedLimit: 3`,
  );
  expectRewrite(
    pushIntoSources,
    prepared('SELECT * FROM events WHERE n = 1 LIMIT 3'),
    `
    Limit 3
    +- Filter (n = 1)
       +- events, PushedFilters: [EqualTo(n,1)]`,
  );
});

test('offers nothing that a source cannot take', () => {
  expectRewrite(
    pushIntoSources,
    prepared("SELECT * FROM events WHERE s LIKE 'a_b%' AND n + 1 > 2 AND day > n"),
    "SELECT * FROM events WHERE s LIKE 'a_b%' AND n + 1 > 2 AND day > n",
  );
  expectRewrite(pushIntoSources, prepared('SELECT * FROM t WHERE a = 1'), 'SELECT * FROM t WHERE a = 1');
  expectRewrite(
    pushIntoSources,
    prepared('SELECT * FROM events WHERE rand(1) < 0.5D AND day = 1'),
    'SELECT * FROM events WHERE rand(1) < 0.5D AND day = 1',
  );
});
