// Counts comma-separated words with DataFrames: node examples/word-count/dataframe.mjs
import { fileURLToPath } from 'node:url';
import { functions as F, SparkSession } from 'firesteel';

const spark = SparkSession.builder().appName('word-count').getOrCreate();
const path = fileURLToPath(new URL('words.txt', import.meta.url));

const asText = spark.read.text(path).toDF('line');
const asCsv = spark.read.option('sep', '\n').schema('line STRING').csv(path);

for (const lines of [asText, asCsv]) {
  await lines
    .select(F.explode(F.split('line', ',')).as('word'))
    .groupBy('word')
    .count()
    .orderBy(F.desc('count'), 'word')
    .show();
}
