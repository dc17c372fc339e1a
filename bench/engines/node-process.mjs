// Runs Firesteel or DuckDB in a process of its own, so that its peak memory is its own. start.mjs has the protocol.
import { createWriteStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { PROGRAMS } from './programs.mjs';

const { engine, threads, memory } = JSON.parse(process.argv[2]);

/** Each gives a function that runs a request to its last row, and one that turns that result into cells. */
const ENGINES = {
  async firesteel() {
    const { SparkSession } = await import('../../dist/index.mjs');
    const spark = SparkSession.builder()
      .master(`local[${threads}]`)
      .config(memory ? { 'spark.driver.memory': memory } : {})
      .getOrCreate();
    return {
      run: ({ sql, program, input }) => (program ? PROGRAMS[program](spark, input) : spark.sql(sql).collectLines()),
      cells: (lines) => lines.map((line) => line.split('\t')),
    };
  },
  async duckdb() {
    const { DuckDBInstance } = await import('@duckdb/node-api');
    const connection = await (await DuckDBInstance.create(':memory:', { threads: String(threads) })).connect();
    const cell = (value) => (typeof value === 'number' ? value : String(value ?? 'NULL'));
    return {
      run: ({ sql }) => connection.runAndReadAll(sql),
      cells: (result) => result.getRows().map((row) => row.map(cell)),
    };
  },
};

const { run, cells } = await ENGINES[engine]();

async function answer(request) {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  const result = await run(request);
  const ms = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuBefore);
  return { ms, cpuMs: (user + system) / 1000, rows: cells(result), peakBytes: process.resourceUsage().maxRSS * 1024 };
}

const replies = createWriteStream('', { fd: 3 });
for await (const line of createInterface({ input: process.stdin })) {
  const reply = await answer(JSON.parse(line)).catch((error) => ({ error: error.message }));
  replies.write(`${JSON.stringify(reply)}\n`);
}
