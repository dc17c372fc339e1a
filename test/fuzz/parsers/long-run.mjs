// npm run fuzz:parsers -- [--cases N] [--seed N] [--from N] [parser ...]
// To see one case again, name its parser and seed, and give its number as --from, with --cases 1.
import { parseArgs } from 'node:util';
import { openFuzzer, SHARES } from './watchdog.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cases: { type: 'string', default: '1000000' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    from: { type: 'string', default: '0' },
  },
});
const [cases, seed, from] = [values.cases, values.seed, values.from].map(Number);
const parsers = positionals.length > 0 ? positionals : Object.keys(SHARES);
if (!parsers.every((parser) => parser in SHARES)) throw new Error(`The parsers are ${Object.keys(SHARES).join(', ')}.`);
const allShares = parsers.reduce((sum, parser) => sum + SHARES[parser], 0);

/** Faults that come from one place are one kind. */
const kindOf = ({ fault }) => /\n\s+at .*/.exec(fault)?.[0] ?? fault;

console.log(`Seed ${seed}`);
const fuzzer = await openFuzzer();
for (const parser of parsers) {
  const count = Math.ceil((cases * SHARES[parser]) / allShares);
  const { faults, accepted } = await fuzzer.run(parser, seed, from, from + count);
  console.log(`${parser}: ${count} cases, ${accepted} results, ${faults.length} faults`);
  const shortestLast = faults.toSorted((a, b) => (b.input?.length ?? 0) - (a.input?.length ?? 0));
  for (const { number, input = '', fault } of new Map(shortestLast.map((each) => [kindOf(each), each])).values())
    console.log(`  Case ${number}: ${input}\n  ${fault.split('\n', 5).join('\n  ')}`);
  if (faults.length > 0) process.exitCode = 1;
}
fuzzer.close();
