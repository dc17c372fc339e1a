// `npm run fuzz`: compares Firesteel with real Spark on generated queries, and prints each disagreement, shrunk.
import { randomInt } from 'node:crypto';
import { Command } from 'commander';
import { SparkSession } from 'firesteel';
import { FiresteelEngine } from './firesteel-engine.js';
import { judge } from './judge.js';
import { type Mode, OTHER_MODES, PLAIN } from './modes.js';
import { describeFailure } from './report.js';
import { generateScenario, shapeOf } from './scenario.js';
import { shrink } from './shrink.js';
import { SparkEngine } from './spark-engine.js';

const options = new Command('npm run fuzz --')
  .option('--seed <number>', 'of the first set of tables; the next ones count up from it', Number, randomInt(2 ** 30))
  .option('--count <number>', 'how many queries to run', Number, 20_000)
  .option('--minutes <number>', 'stop after this long, even if queries are left', Number, Infinity)
  .option('--shrink <number>', 'how many smaller cases to try for each disagreement', Number, 60)
  .option('--journal <file>', "keeps Spark's answers, so that a seed runs again without Spark")
  .option('--self', 'compare with Firesteel as it comes instead, on more joins and larger tables')
  .parse()
  .opts();

const start = (mode: Mode): FiresteelEngine =>
  new FiresteelEngine(SparkSession.builder().master('local[2]').config(mode.settings).create(), mode);

const oracle = options.self ? start(PLAIN) : new SparkEngine(options.journal);
const subjects = [PLAIN, ...OTHER_MODES].map(start);
const deadline = Date.now() + options.minutes * 60_000;
const tally = new Map<string, number>();
let total = 0;

const summary = (): string =>
  `${total} queries: ${[...tally].map(([outcome, count]) => `${outcome} ${count}`).join(', ')}`;

for (let seed = options.seed; total < options.count && Date.now() < deadline; seed++) {
  const { database, queries } = generateScenario(seed, shapeOf(seed, options.self));
  const subject = subjects[seed % subjects.length];
  for (const query of queries.slice(0, options.count - total)) {
    const verdict = await judge({ database, query }, oracle, subject);
    const outcome = verdict.agreement ?? 'DISAGREE';
    tally.set(outcome, (tally.get(outcome) ?? 0) + 1);
    total++;
    if (verdict.agreement) continue;
    const smallest = await shrink({ database, query, ...verdict }, oracle, subject, options.shrink);
    console.log(`-- Seed ${seed}\n${describeFailure(smallest, oracle.name, subject.name)}\n`);
  }
  console.error(`Seeds ${options.seed} to ${seed}, ${summary()}`);
}

await Promise.all([oracle, ...subjects].map((engine) => engine.stop()));
process.exitCode = tally.has('DISAGREE') ? 1 : 0;
