import * as path from 'node:path';
import { SparkSession, TaskContext } from 'firesteel';
import { onWorker, pointAt } from './geometry.mjs';
import units from './units.cjs';

console.log('started');
const numbers = SparkSession.builder()
  .config('firesteel.scheduler.inline', false)
  .getOrCreate()
  .sparkContext.parallelize([-1, 2], 2);
const print = async (rdd) => console.log(JSON.stringify(await rdd.collect()));

await print(numbers.map(onWorker));
await print(
  numbers
    .map(pointAt)
    .repartition(1)
    .map((point) => units.double(point.norm())),
);
await print(
  numbers.map(
    async (n) => path.basename((await import('node:util')).format('/a/%d', n)) + TaskContext.get().partitionId(),
  ),
);
await numbers.coalesce(1).foreach(console.log);
const failing = numbers.map((n) => {
  if (n > 0) throw new RangeError('too big');
  return n;
});
await failing.count().catch((error) => console.log(error.message));
