// Reads logs through a format of its own: node examples/custom-format/levels.mjs
import { fileURLToPath } from 'node:url';
import { functions as F, SparkSession } from 'firesteel';

const spark = SparkSession.builder().appName('custom-format').getOrCreate();
spark.dataSource.register('logfmt', new URL('logfmt.mjs', import.meta.url));

const paths = ['api.log', 'worker.log'].map((name) => fileURLToPath(new URL(name, import.meta.url)));
await spark.read
  .format('logfmt')
  .load(...paths)
  .groupBy('level')
  .agg(F.count('*').as('lines'), F.max('millis').as('slowest'))
  .orderBy('level')
  .show();
