// Generated queries must give one answer however Firesteel runs them. `npm run fuzz` compares them with Spark.
import { afterAll, describe, expect, test } from 'vitest';
import { testSession } from '../../session.js';
import { type Answer, type Engine, errorOf } from './engine.js';
import { FiresteelEngine } from './firesteel-engine.js';
import { render } from './fragment.js';
import { judge } from './judge.js';
import { OTHER_MODES, PLAIN, SPILLING } from './modes.js';
import { describeFailure } from './report.js';
import { generateScenario } from './scenario.js';
import { shrink } from './shrink.js';

const SCENARIOS = [
  ...[1, 2, 3].map((seed) => generateScenario(seed, { queryCount: 30, relationalShare: 0.8, hasLargeTable: false })),
  generateScenario(5, { queryCount: 6, relationalShare: 1, hasLargeTable: true }),
];

const plain = new FiresteelEngine(testSession(), PLAIN);
afterAll(() => plain.stop());

const answers = new Map<string, Promise<Answer>>();
const oracle: Engine = {
  name: plain.name,
  stop: () => plain.stop(),
  answer(database, query) {
    const key = JSON.stringify([database, query]);
    const answer = answers.get(key) ?? plain.answer(database, query);
    answers.set(key, answer);
    return answer;
  },
};

test('most of the generated queries give rows', async () => {
  const results: Answer[] = [];
  for (const { database, queries } of SCENARIOS)
    for (const query of queries) results.push(await oracle.answer(database, render(query)));
  expect(results.filter(errorOf).length / results.length).toBeLessThan(0.1);
  expect(results.filter((answer) => answer.length > 1).length / results.length).toBeGreaterThan(0.5);
});

describe.each(OTHER_MODES)('$name', (mode) => {
  const spark = testSession(mode.settings);
  const subject = new FiresteelEngine(spark, mode);
  afterAll(() => subject.stop());

  test('gives the same answers', async () => {
    let spilledBytes = 0;
    spark.backend.state.scheduler.listen((event) => {
      spilledBytes += event.spilledBytes ?? 0;
    });
    for (const { database, queries } of SCENARIOS) {
      for (const query of queries) {
        const verdict = await judge({ database, query }, oracle, subject);
        if (verdict.agreement) continue;
        const smallest = await shrink({ database, query, ...verdict }, oracle, subject, 200);
        expect.fail(describeFailure(smallest, oracle.name, subject.name));
      }
    }
    expect(spilledBytes > 0).toBe(mode === SPILLING);
  });
});
