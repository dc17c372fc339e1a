// Runs the conformance scorer in the given folder, and fails when a group does worse than conformance-floors.json.
// With --record, it writes the present scores there instead.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

/** A few cases print rows that tie under ORDER BY, or that depend on the date, so a score moves by this much. */
const SLACK = 2;
const FLOORS = new URL('conformance-floors.json', import.meta.url);

const { values, positionals } = parseArgs({ allowPositionals: true, options: { record: { type: 'boolean' } } });
const scratch = mkdtempSync(join(tmpdir(), 'firesteel-conformance-'));
const report = join(scratch, 'scores.json');
execFileSync(process.execPath, [join(positionals[0], 'score.mjs'), '--json', report], { stdio: 'inherit' });
const scores = JSON.parse(readFileSync(report, 'utf8'));
rmSync(scratch, { recursive: true });

if (values.record) writeFileSync(FLOORS, `${JSON.stringify(scores, null, 2)}\n`);
for (const [group, floor] of Object.entries(JSON.parse(readFileSync(FLOORS, 'utf8')))) {
  const { passed, wrongRows } = scores[group];
  if (passed >= floor.passed - SLACK && wrongRows <= floor.wrongRows + SLACK) continue;
  console.error(
    `${group}: ${passed} pass and ${wrongRows} have wrong rows; the floor is ${floor.passed} and ${floor.wrongRows}.`,
  );
  process.exitCode = 1;
}
