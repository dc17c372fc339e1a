// The benchmark command. docs/performance.md has the method and the flags.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { compare } from './compare.mjs';
import { growth } from './growth.mjs';
import { latency } from './latency.mjs';
import { startUp } from './start-up.mjs';
import { loadSuite, SUITES } from './suites.mjs';

/** These have no files to prepare, and no queries to take turns on. */
const OWN_METHODS = { 'start-up': startUp, latency, growth };
const NAMES = [...Object.keys(SUITES), ...Object.keys(OWN_METHODS)];

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    suite: { type: 'string', default: 'tpch' },
    scale: { type: 'string', default: '1' },
    threads: { type: 'string', default: String(availableParallelism()) },
    runs: { type: 'string', default: '3' },
    rehearsals: { type: 'string', default: '1' },
    memory: { type: 'string' },
    prepare: { type: 'boolean' },
    cpu: { type: 'boolean' },
    'no-scaling': { type: 'boolean' },
    spark: { type: 'boolean' },
    'spark-runs': { type: 'string' },
    'spark-partitions': { type: 'string' },
  },
});
const names = flags.suite === 'all' ? NAMES : flags.suite.split(',');
if (!names.every((name) => NAMES.includes(name))) throw new Error(`The suites are ${NAMES.join(', ')} and all.`);
const [scale, threads, runs] = [flags.scale, flags.threads, flags.runs].map(Number);
const options = {
  ...flags,
  scale,
  threads,
  runs,
  rehearsals: Number(flags.rehearsals),
  scaling: !flags['no-scaling'],
  sparkRuns: Number(flags['spark-runs'] ?? runs),
  sparkPartitions: Number(flags['spark-partitions'] ?? threads),
};

async function runSuite(name, scratch) {
  console.log(`\n${name} at scale factor ${scale}, ${threads} threads, ${cpus()[0].model}, Node ${process.version}`);
  if (name in OWN_METHODS) return OWN_METHODS[name]({ ...options, scratch, wanted });
  const suite = await loadSuite(name, scale);
  const isWanted = (query) => wanted.length === 0 || wanted.includes(query.name) || wanted.includes(`${query.number}`);
  const queries = suite.queries.filter(isWanted);
  if (queries.length === 0) throw new Error(`The queries are ${suite.queries.map((query) => query.name).join(', ')}.`);
  return compare(suite, queries, { ...options, scratch });
}

for (const name of names) {
  if (flags.prepare) {
    if (name in SUITES) await loadSuite(name, scale);
    continue;
  }
  const scratch = mkdtempSync(join(tmpdir(), 'firesteel-bench-'));
  try {
    if (!(await runSuite(name, scratch))) process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
