// Runs cases in a child process, so that a hang or a crash is a finding like any other, and the run goes on after it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';

/** Each parser's share of a run, in percent. The cheaper its cases, the more it gets. */
export const SHARES = {
  sql: 14,
  csv: 3,
  json: 3,
  parquetFooters: 3,
  parquetPages: 5,
  datePatterns: 25,
  numberFormats: 19,
  regexes: 24,
  objectFiles: 4,
};

/** A case takes a millisecond or so. */
const HANG_MS = 20_000;

/** Bundles the cases with the parsers, since a process starts and runs much faster from a bundle. */
export async function openFuzzer() {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-fuzz-'));
  const [script, progress] = [join(folder, 'run-cases.cjs'), join(folder, 'progress')];
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  await build({
    entryPoints: ['test/fuzz/parsers/run-cases.ts'],
    outfile: script,
    bundle: true,
    platform: 'node',
    external: Object.keys(dependencies),
    define: { 'import.meta.url': '__filename' },
    supported: { 'dynamic-import': false },
  });
  const currentCase = () => readFileSync(progress).readInt32LE();

  /** The lines that one process prints. If it ends early, the last is the fault of the case that it was at. */
  async function runProcess(parser, seed, start, end) {
    writeFileSync(progress, Int32Array.of(-1));
    const env = { ...process.env, NODE_PATH: resolve('node_modules') };
    const child = spawn(process.execPath, ['--max-old-space-size=700', script, parser, folder, seed, start, end], {
      env,
    });
    let seen;
    const watchdog = setInterval(() => {
      const number = currentCase();
      if (number === seen) child.kill('SIGKILL');
      seen = number;
    }, HANG_MS);
    const [output, errors, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    clearInterval(watchdog);
    const lines = output
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    if (status === 0) return lines;
    if (currentCase() < 0) throw new Error(`The cases of ${parser} did not start: ${errors}`);
    return [...lines, { number: currentCase(), fault: child.killed ? 'It hung.' : `It crashed. ${errors.trim()}` }];
  }

  return {
    folder,
    /** Runs the cases numbered from `start` up to `end`. `accepted` counts those that gave a result. */
    async run(parser, seed, start, end) {
      const faults = [];
      for (let next = start; ; next = faults.at(-1).number + 1) {
        const lines = await runProcess(parser, seed, next, end);
        faults.push(...lines.filter(({ fault }) => fault));
        if (!lines.at(-1).fault) return { faults, accepted: lines.at(-1).accepted };
      }
    },
    close: () => rmSync(folder, { recursive: true }),
  };
}
