// Keeps each shop's sales for each minute up to date in MySQL. It can be killed at any moment and started again.
// The topic `orders` has records such as {"at": "2025-03-01T09:00:05Z", "shop": "北京", "amount": 12.5}.
// node examples/sales-board/sales-board.mjs localhost:9092 'jdbc:mysql://localhost/shop?user=me&password=…' CHECKPOINT_FOLDER
//
// CREATE TABLE sales_board (minute DATETIME, shop VARCHAR(40), orders BIGINT, total DECIMAL(20, 2), PRIMARY KEY (minute, shop))
import { functions as F, SparkSession } from 'firesteel';

const [servers, url, checkpoint] = process.argv.slice(2);
const spark = SparkSession.builder().appName('sales board').config('spark.sql.session.timeZone', 'UTC').getOrCreate();

const orders = spark.readStream
  .format('kafka')
  .option('kafka.bootstrap.servers', servers)
  .option('subscribe', 'orders')
  .option('startingOffsets', 'earliest')
  .load()
  .select(F.from_json(F.col('value').cast('string'), 'at TIMESTAMP, shop STRING, amount DECIMAL(10, 2)').as('sale'))
  .select('sale.*');

const totals = orders
  .withWatermark('at', '2 minutes')
  .groupBy(F.window('at', '1 minute'), 'shop')
  .agg(F.count('*').as('orders'), F.sum('amount').as('total'))
  .select(F.col('window.start').as('minute'), 'shop', 'orders', 'total');

const query = await totals.writeStream
  .outputMode('update')
  .option('checkpointLocation', checkpoint)
  // A batch that runs again after a failure upserts the same totals, so nothing is counted twice.
  .foreachBatch((batch) => batch.write.mode('append').option('upsert', true).jdbc(url, 'sales_board'))
  .start();

await query.awaitTermination();
