// Times a suite on each engine, turn by turn, and checks every answer.
import { join } from 'node:path';
import { sameRows, sparkRows } from './answers.mjs';
import { duckSource, writeStatement } from './dialects.mjs';
import { startEngine } from './engines/start.mjs';
import { geometricMean, median, megabytes, printRow } from './report.mjs';

/** For each engine beside ours: its heading, that of its ratio, and the ratio from its time and ours. */
const RIVALS = {
  duckdb: ['DuckDB ms', 'ours/DuckDB', (theirs, ours) => ours / theirs],
  spark: ['Spark ms', 'Spark/ours', (theirs, ours) => theirs / ours],
  single: ['local[1] ms', 'speed-up', (theirs, ours) => theirs / ours],
};

/** The rows of a write are DuckDB's summary of the files that it left. */
async function runOnce(engines, name, { sql, program, input, write }, scratch) {
  const engine = engines[name];
  if (!write) return engine.run(program ? { program, input } : { sql });
  const folder = join(scratch, `${name}-${write.format}`);
  const timed = await engine.run({ sql: writeStatement(engine.engine, sql, write.format, folder) });
  const written = duckSource({ ...write, path: join(folder, `*.${write.format}`) });
  const { rows } = await engines.duckdb.run({ sql: write.summaryOf(written) });
  return { ...timed, rows: rows.map((row) => row.map(String)) };
}

/** Each engine's results: a warm-up, and then its number of runs. */
async function takeTurns(engines, runCounts, query, scratch) {
  const results = Object.fromEntries(Object.keys(runCounts).map((name) => [name, []]));
  for (let run = 0; run <= Math.max(...Object.values(runCounts)); run++) {
    for (const [name, count] of Object.entries(runCounts))
      if (run <= count) results[name].push(await runOnce(engines, name, query, scratch));
  }
  return results;
}

/** The median of the runs after the warm-up, or the warm-up's own figure when there are none. */
const typical = (results, figure) => median(results.slice(results.length > 1 ? 1 : 0).map((each) => each[figure]));

async function expectedRows(engines, { sql, reference, write }, results) {
  if (!reference && !write) return results.duckdb[0].rows;
  return (await engines.duckdb.run({ sql: reference ?? write.summaryOf(`(${sql})`) })).rows;
}

async function measure(engines, runCounts, query, { scratch, cpu }) {
  const results = await takeTurns(engines, runCounts, query, scratch);
  const figureOf = (name) => (cpu && name !== 'spark' ? 'cpuMs' : 'ms');
  const ms = Object.fromEntries(Object.entries(results).map(([name, all]) => [name, typical(all, figureOf(name))]));
  const answers = [...results.firesteel, ...(results.single ?? [])].map(({ rows }) => rows);
  const expected = await expectedRows(engines, query, results);
  const agreesWith = (rows) => answers.every((ours) => sameRows(ours, rows));
  const sparks = results.spark?.[0].rows;
  if (sparks && !query.write && !agreesWith(sparks)) console.log(`${query.name}: Spark's answer is not ours.`);
  return { ...query, ms, agreesWith, agrees: agreesWith(expected), sparks };
}

/** Where DuckDB's answer to a query is not ours, Spark decides. */
function wrongAnswers(suite, measured) {
  const disputed = measured.filter(({ agrees }) => !agrees);
  const asked = sparkRows(
    suite,
    disputed.filter(({ sparks, write, program }) => !sparks && !write && !program),
  );
  return disputed.filter(({ name, sparks = asked.get(name), agreesWith }) => !sparks || !agreesWith(sparks));
}

/** Prints the figures, and returns whether every answer was right. */
export async function compare(suite, queries, options) {
  const { threads, runs, memory, sparkPartitions, scratch } = options;
  const start = (engine, own) => startEngine(engine, { threads, memory, sparkPartitions, ...own }, suite, scratch);
  const engines = { duckdb: await start('duckdb'), firesteel: await start('firesteel') };
  if (options.spark) engines.spark = await start('spark');
  if (options.scaling && threads > 1) engines.single = await start('firesteel', { threads: 1 });
  const timed = Object.keys(engines).filter((name) => name !== 'duckdb' || !suite.isOfPrograms);
  const runCounts = Object.fromEntries(timed.map((name) => [name, name === 'spark' ? options.sparkRuns : runs]));
  // With no warm-up for each query, the JVM still gets one before the first.
  if (runCounts.spark === 0) await runOnce(engines, 'spark', suite.warmUp ?? queries[0], scratch);
  // Node and the JVM both compile what has run for a while. A failure here shows again in its query's own turn.
  for (let pass = 0; pass < options.rehearsals; pass++)
    for (const query of queries)
      for (const name of timed)
        if (runCounts[name] > 0) await runOnce(engines, name, query, scratch).catch(() => undefined);

  const rivals = Object.entries(RIVALS).filter(([name]) => timed.includes(name));
  const ratioOf = (ms, [name, [, , ratio]]) => ratio(ms[name], ms.firesteel);
  printRow(['query', 'ours ms', ...rivals.flatMap(([, headings]) => headings.slice(0, 2))]);
  const measured = [];
  const wrong = [];
  for (const query of queries) {
    try {
      measured.push(await measure(engines, runCounts, query, options));
      const { ms } = measured.at(-1);
      const cells = rivals.flatMap((rival) => [ms[rival[0]].toFixed(0), ratioOf(ms, rival).toFixed(2)]);
      printRow([query.name, ms.firesteel.toFixed(0), ...cells]);
    } catch (error) {
      console.log(`${query.name} failed: ${error.message}`);
      wrong.push(query);
    }
  }
  await Promise.all(Object.values(engines).map((engine) => engine.stop()));

  const means = rivals.map((rival) => geometricMean(measured.map(({ ms }) => ratioOf(ms, rival))).toFixed(2));
  printRow(['geometric mean', '', ...means.flatMap((mean) => ['', mean])]);
  const { firesteel, duckdb } = engines;
  console.log(
    `Peak memory: ${megabytes(firesteel.peakBytes)} for Firesteel, ${megabytes(duckdb.peakBytes)} for DuckDB`,
  );
  wrong.push(...wrongAnswers(suite, measured));
  console.log(`${queries.length - wrong.length} of ${queries.length} answers are right`);
  if (wrong.length > 0) console.log(`Wrong: ${wrong.map(({ name }) => name).join(', ')}`);
  return wrong.length === 0;
}
