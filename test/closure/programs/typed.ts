import { threadId } from 'node:worker_threads';
import { type RDD, SparkSession, TaskContext } from 'firesteel';
import { label } from './labels.js';

enum Scale {
  Double = 2,
}

class Length {
  constructor(private readonly signed: number) {}
  scaled(): number {
    const absolute = (n: number): number => Math.abs(n);
    return absolute(this.signed) * Scale.Double;
  }
}

async function main(): Promise<void> {
  console.log('started');
  const numbers = SparkSession.builder()
    .config('firesteel.scheduler.inline', false)
    .getOrCreate()
    .sparkContext.parallelize([-1, 2], 2);
  const print = async (rdd: RDD<unknown>) => console.log(JSON.stringify(await rdd.collect()));
  const caller = threadId;

  await print(numbers.map(async () => (await import('node:worker_threads')).threadId !== caller));
  await print(
    numbers
      .map((n) => new Length(n))
      .repartition(1)
      .map((length) => length.scaled()),
  );
  await print(numbers.map((n) => label(n).slice(1) + TaskContext.get()?.partitionId()));
  await numbers.coalesce(1).foreach(console.log);
  const failing = numbers.map((n) => {
    if (n > 0) throw new RangeError('too big');
    return n;
  });
  await failing.count().catch((error) => console.log(error.message));
}

main();
