import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installPythonTools } from '../../scripts/python-tools.mjs';
import { scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';

/** Four batches of one number each, of which the third compacts the log. */
const STREAM = `
import os
from pyspark.sql import SparkSession
os.mkdir("in")
for number in range(1, 5):
    with open(f"in/{number}", "w") as file: file.write(str(number))
spark = SparkSession.builder.master("local[1]").config("spark.sql.streaming.fileSink.log.compactInterval", 3).getOrCreate()
numbers = spark.readStream.option("maxFilesPerTrigger", 1).text("in")
numbers.writeStream.option("checkpointLocation", "checkpoint").trigger(availableNow=True).start("out", "json").awaitTermination()
`;

const spark = testSession();
const folder = scratchFolder();

test("the folder of a Spark stream is read without the files that the stream's log lacks", async () => {
  execFileSync(join(installPythonTools('pyspark'), 'python'), ['-c', STREAM], { cwd: folder, stdio: 'pipe' });
  const output = join(folder, 'out');
  expect(readdirSync(join(output, '_spark_metadata'))).toContain('2.compact');
  const written = readdirSync(output).find((name) => name.startsWith('part-'));
  copyFileSync(join(output, written), join(output, 'part-of-a-failed-batch.json'));
  expect(await spark.read.json(output).orderBy('value').collectLines()).toEqual(['1', '2', '3', '4']);
});
