// Counts words, and saves the counts if it is given a new folder: node examples/word-count/rdd.mjs [INPUT [OUTPUT]]
// The input is a file, a folder or a glob.
import { fileURLToPath } from 'node:url';
import { SparkSession } from 'firesteel';

const [input = fileURLToPath(new URL('texts', import.meta.url)), output] = process.argv.slice(2);
const sc = SparkSession.builder().appName('word-count').getOrCreate().sparkContext;

const counts = sc
  .textFile(input)
  .flatMap((line) => line.split(' '))
  .map((word) => [word, 1])
  .reduceByKey((a, b) => a + b)
  .sortBy(([word, count]) => [-count, word]);

for (const [word, count] of await counts.take(5)) console.log(word, count);
if (output) await counts.saveAsTextFile(output);
