// Records what real Spark answers to test/api/dataframe-cases.txt, in the JSON file beside it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installPythonTools } from './python-tools.mjs';

const ANSWERS = 'test/api/dataframe-answers.json';

const programs = readFileSync('test/api/dataframe-cases.txt', 'utf8').match(/^[^#\n].*/gm);
execFileSync(join(installPythonTools('pyspark'), 'python'), ['scripts/record-dataframes.py', ANSWERS], {
  input: JSON.stringify(programs),
  stdio: ['pipe', 'ignore', 'inherit'],
});
execFileSync('npx', ['biome', 'format', '--write', ANSWERS]);
