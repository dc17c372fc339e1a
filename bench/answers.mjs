// Whether an answer is right. DuckDB's answer is at hand, so it is tried first; where the two differ, Spark decides.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { askSpark } from '../scripts/spark-oracle.mjs';
import { setUpStatements } from './dialects.mjs';

const DOUBLE_TOLERANCE = 1e-9;

/** Text must be equal, so decimals are exact. A double may differ by rounding, or by our decimal's last place. */
function sameCell(ours, expected) {
  if (typeof expected !== 'number') return ours === expected;
  const places = /\.(\d{2,})$/.exec(ours)?.[1].length;
  const tolerance = Math.abs(expected) * DOUBLE_TOLERANCE + (places ? 0.5 * 10 ** -places : 0);
  return Math.abs(Number(ours) - expected) <= tolerance;
}

export function sameRows(ours, expected) {
  const sameRow = (row, index) =>
    row.length === expected[index].length && row.every((cell, at) => sameCell(cell, expected[index][at]));
  return ours.length === expected.length && ours.every(sameRow);
}

export function parseSparkAnswer([schema, ...lines]) {
  const isDouble = [...schema.matchAll(/:(\w+)(?:\(\d+,\d+\))?[,>]/g)].map(([, type]) => type === 'double');
  return lines.map((line) =>
    line.split('\t').map((cell, at) => (isDouble[at] && cell !== 'NULL' ? Number(cell) : cell)),
  );
}

/** Spark's rows for each query, by its name. They are kept beside the data, since Spark takes minutes. */
export function sparkRows(suite, queries) {
  const file = join(suite.folder, 'spark-answers.json');
  const answers = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  const missing = queries.filter(({ sql }) => !answers[sql]);
  if (missing.length > 0) {
    console.error(`Asking Spark about ${missing.map(({ name }) => name).join(', ')}...`);
    const setUp = setUpStatements(suite);
    const [given] = askSpark([[...setUp, ...missing.map(({ sql }) => sql)]], { large: true });
    for (const [index, { name, sql }] of missing.entries()) {
      const answer = given[setUp.length + index];
      if (answer[0].startsWith('error ')) throw new Error(`Spark failed on ${name}: ${answer[0]}`);
      answers[sql] = answer;
    }
    writeFileSync(file, JSON.stringify(answers));
  }
  return new Map(queries.map(({ name, sql }) => [name, parseSparkAnswer(answers[sql])]));
}
