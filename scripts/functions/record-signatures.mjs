// Writes pyspark-signatures.json, which tells dsl.mjs where a string is a column and where it is a value.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installPythonTools } from '../python-tools.mjs';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const python = join(installPythonTools('pyspark'), 'python');
writeFileSync(beside('pyspark-signatures.json'), execFileSync(python, [beside('read-signatures.py')]));
