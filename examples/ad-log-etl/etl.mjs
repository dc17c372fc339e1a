// Cleans ad logs into a Parquet table, and sums them up by region into MySQL:
// node examples/ad-log-etl/etl.mjs 'jdbc:mysql://localhost:3306/ads?user=me&password=secret' [warehouse folder]
import { fileURLToPath } from 'node:url';
import { SparkSession } from 'firesteel';

const [url, warehouse = 'spark-warehouse'] = process.argv.slice(2);
const spark = SparkSession.builder().appName('ad-log-etl').config('spark.sql.warehouse.dir', warehouse).getOrCreate();

// A line holds one record or an array of them.
const events = spark.read.json(fileURLToPath(new URL('events.jsonl', import.meta.url)));

await events
  .where("id IS NOT NULL AND kind IN ('view', 'click')")
  .selectExpr(
    'id',
    'kind',
    'name.first AS first_name',
    "coalesce(trim(place.region), '未知') AS region",
    'CAST(coalesce(cents, 0) / 100 AS DECIMAL(10, 2)) AS cost',
    'to_date(left(at, 10)) AS day',
  )
  .distinct()
  .write.mode('overwrite')
  .partitionBy('day')
  .saveAsTable('ad_events');

await spark
  .sql(`SELECT region, count(DISTINCT day) AS days, count_if(kind = 'view') AS views,
          count_if(kind = 'click') AS clicks, sum(cost) AS cost
        FROM ad_events GROUP BY region`)
  .write.mode('overwrite')
  .option('createTableColumnTypes', 'region VARCHAR(20)')
  .jdbc(url, 'region_summary');

await spark.read.jdbc(url, 'region_summary').orderBy('region').show();
