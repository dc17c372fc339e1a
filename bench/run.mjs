// Times a suite on Firesteel and on DuckDB, turn by turn, and checks every answer. docs/performance.md has the method.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { sameRows, sparkRows } from './answers.mjs';
import { startEngine } from './engines.mjs';
import { loadSuite } from './suites.mjs';

const { values: options, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    suite: { type: 'string', default: 'tpch' },
    scale: { type: 'string', default: '1' },
    threads: { type: 'string', default: String(availableParallelism()) },
    runs: { type: 'string', default: '3' },
    'no-scaling': { type: 'boolean' },
    spark: { type: 'boolean' },
  },
});
const [scale, threads, runs] = [options.scale, options.threads, options.runs].map(Number);
const suite = await loadSuite(options.suite, scale);
const queries = suite.queries.filter(({ number }) => wanted.length === 0 || wanted.includes(String(number)));

const engines = {
  duckdb: await startEngine('duckdb', threads, suite),
  firesteel: await startEngine('firesteel', threads, suite),
};
if (threads > 1 && !options['no-scaling']) engines.single = await startEngine('firesteel', 1, suite);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const printRow = (cells) => console.log(cells.map((cell) => String(cell).padStart(12)).join(''));

/** Each engine's median time, DuckDB's rows, and our rows from every run. With `--runs 0`, the warm-up's time counts. */
async function measure(sql) {
  const results = Object.fromEntries(Object.keys(engines).map((name) => [name, []]));
  for (let run = 0; run <= runs; run++) {
    for (const [name, engine] of Object.entries(engines)) results[name].push(await engine.run(sql));
  }
  const timeOf = (all) => median(all.slice(Math.min(runs, 1)).map(({ ms }) => ms));
  return {
    ms: Object.fromEntries(Object.entries(results).map(([name, all]) => [name, timeOf(all)])),
    expected: results.duckdb[0].rows,
    answers: [...results.firesteel, ...(results.single ?? [])].map(({ rows }) => rows),
  };
}

console.log(
  `${options.suite} at scale factor ${scale}, ${threads} threads, ${cpus()[0].model}, Node ${process.version}`,
);
printRow(['query', 'DuckDB ms', 'ours ms', 'ratio', ...(engines.single ? ['local[1] ms', 'speed-up'] : [])]);
const measured = [];
const wrong = [];
for (const query of queries) {
  try {
    const { ms, expected, answers } = await measure(query.sql);
    measured.push({ ...query, ms, answers, agrees: answers.every((rows) => sameRows(rows, expected)) });
    const scaling = engines.single ? [ms.single.toFixed(0), (ms.single / ms.firesteel).toFixed(2)] : [];
    printRow([
      `Q${query.number}`,
      ms.duckdb.toFixed(0),
      ms.firesteel.toFixed(0),
      (ms.firesteel / ms.duckdb).toFixed(2),
      ...scaling,
    ]);
  } catch (error) {
    console.log(`Q${query.number} failed: ${error.message}`);
    wrong.push(query);
  }
}
for (const engine of Object.values(engines)) engine.stop();

const meanRatio = (over, under) => geometricMean(measured.map(({ ms }) => ms[over] / ms[under])).toFixed(2);
const megabytes = ({ peakBytes }) => `${Math.round(peakBytes / 2 ** 20)} MB`;
console.log(`Geometric mean: ${meanRatio('firesteel', 'duckdb')} times DuckDB's time`);
if (engines.single) console.log(`local[${threads}] is ${meanRatio('single', 'firesteel')} times as fast as local[1]`);
console.log(`Peak memory: ${megabytes(engines.firesteel)} for Firesteel, ${megabytes(engines.duckdb)} for DuckDB`);

const forSpark = measured.filter(({ agrees }) => options.spark || !agrees);
const truth = sparkRows(suite, forSpark);
wrong.push(...forSpark.filter(({ number, answers }) => !answers.every((rows) => sameRows(rows, truth.get(number)))));
console.log(
  `${queries.length - wrong.length} of ${queries.length} answers are right; ${forSpark.length} were checked against Spark`,
);
if (wrong.length > 0) console.log(`Wrong: ${wrong.map(({ number }) => `Q${number}`).join(', ')}`);
process.exitCode = wrong.length > 0 ? 1 : 0;
