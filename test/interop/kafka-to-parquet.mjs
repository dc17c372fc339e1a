// The job that kafka-recovery.test.ts kills. It prints the id and the watermark of the batches that it commits.
import { functions as F, SparkSession } from 'firesteel';

const [servers, checkpoint, output] = process.argv.slice(2);
const query = await SparkSession.builder()
  .getOrCreate()
  .readStream.format('kafka')
  .options({
    'kafka.bootstrap.servers': servers,
    subscribe: 'events',
    startingOffsets: 'earliest',
    maxOffsetsPerTrigger: 75,
  })
  .load()
  .selectExpr('bigint(string(value)) AS id')
  .withColumn('at', F.expr('timestamp_millis(id * 10)'))
  .withWatermark('at', '5 seconds')
  .groupBy(F.window('at', '1 second'), F.expr('id % 2').as('side'))
  .agg(F.count('*').as('n'), F.collect_list('id').as('ids'))
  .writeStream.partitionBy('side')
  .option('checkpointLocation', checkpoint)
  .start(output);

for (let shown; !(await query.awaitTermination(2)); shown = query.lastProgress)
  if (query.lastProgress !== shown)
    console.log(`batch ${query.lastProgress.batchId} ${query.lastProgress.eventTime.watermark}`);
