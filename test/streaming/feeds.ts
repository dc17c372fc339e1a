import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DataFrame, SparkSession } from '../../src/index.js';
import { folderWith } from '../datasource/tables.js';

export type Event = readonly [minutesAndSeconds: string | null, k: string | null, v: number | null];

export const fixture = (name: string) => JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8'));

/** A folder that a stream watches, and places for its checkpoint and output. */
export function feed(spark: SparkSession) {
  const root = folderWith();
  const [input, checkpoint, output] = ['input', 'checkpoint', 'output'].map((name) => join(root, name));
  mkdirSync(input);
  let count = 0;
  return {
    input,
    checkpoint,
    output,
    stream: (options = {}) => spark.readStream.schema('t TIMESTAMP, k STRING, v INT').options(options).json(input),
    add(...events: readonly Event[]) {
      const lines = events.map(([t, k, v]) => JSON.stringify({ t: t && `2025-01-01T00:${t}Z`, k, v }));
      writeFileSync(join(root, 'next'), lines.join('\n'));
      renameSync(join(root, 'next'), join(input, `${count++}.json`));
    },
  };
}

export const sortedRows = async (frame: DataFrame): Promise<string[]> =>
  (await frame.selectExpr('CAST(struct(*) AS STRING)').collectLines()).sort();
