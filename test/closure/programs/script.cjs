const { basename } = require('node:path');
const firesteel = require('firesteel');
const { double } = require('./units.cjs');

async function main() {
  console.log('started');
  const numbers = firesteel.SparkSession.builder()
    .config('firesteel.scheduler.inline', false)
    .getOrCreate()
    .sparkContext.parallelize([-1, 2], 2);
  const print = async (rdd) => console.log(JSON.stringify(await rdd.collect()));

  await print(numbers.map(() => require('node:worker_threads').threadId > 0));
  await print(numbers.map(Math.abs).map(double));
  await print(numbers.map((n) => basename(`/a/${n}`) + firesteel.TaskContext.get().partitionId()));
  await numbers.coalesce(1).foreach(console.log);
  const failing = numbers.map((n) => {
    if (n > 0) throw new RangeError('too big');
    return n;
  });
  await failing.count().catch((error) => console.log(error.message));
}

main();
