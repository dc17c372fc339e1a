// Firesteel's side of streaming.mjs. It prints each batch's rows and time or, with `memoryBatches`, five looks at its memory.
import { SparkSession } from 'firesteel';

const job = JSON.parse(process.argv[2]);
const spark = SparkSession.builder().master(`local[${job.threads}]`).getOrCreate();
const events = spark.readStream.format('kafka').options(job.source).load().selectExpr(job.parse).select('event.*');
await events.withWatermark('at', '5 seconds').createOrReplaceTempView('events');
const writer = spark.sql(job.count).writeStream.option('checkpointLocation', job.checkpoint);
const query = await writer.trigger({ availableNow: true }).start(job.output);

if (job.memoryBatches) {
  const looks = [];
  while (looks.length < 5 && !(await query.awaitTermination(20))) {
    const batchId = query.lastProgress?.batchId ?? 0;
    if (batchId < (job.memoryBatches * (looks.length + 1)) / 5) continue;
    globalThis.gc();
    looks.push({ batchId, ...process.memoryUsage() });
  }
  await query.stop();
  console.log(JSON.stringify(looks));
} else {
  await query.awaitTermination();
  console.log(
    JSON.stringify(query.recentProgress.map((each) => ({ rows: each.numInputRows, ms: each.batchDuration }))),
  );
}
