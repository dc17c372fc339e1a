import { mavenJar } from '../../../scripts/maven-jars.mjs';
import { askSpark } from '../../../scripts/spark-oracle.mjs';
import type { DataFrame } from '../../../src/index.js';

/**
 * Runs scripts in real Spark, and gives the answer to the last statement of each: its schema and then its printed rows,
 * or `error` and the class of the first failure. Each call starts a JVM, so a suite asks everything at once.
 */
export function sparkAnswers(scripts: readonly (readonly string[])[], ...jars: string[]): string[][] {
  const all: string[][][] = askSpark(scripts, { jars: jars.map(mavenJar) });
  return all.map((answers) => answers.find(isFailure) ?? answers[answers.length - 1]);
}

export function isFailure(answer: readonly string[]): boolean {
  return answer[0].startsWith('error ');
}

/** Our answer in the same form. */
export async function ourAnswer(frame: DataFrame): Promise<string[]> {
  const lines = await frame.collectLines();
  return [(await frame.schema()).catalogString, ...lines.flatMap((line) => line.split('\n'))];
}

/** An OPTIONS clause. */
export function optionsSql(options: Readonly<Record<string, string>>): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  return `OPTIONS (${Object.entries(options).map(([name, value]) => `${quoted(name)} ${quoted(value)}`)})`;
}
