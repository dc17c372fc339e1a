// Reads the tables that load.sql made: node examples/warehouse/report.mjs [WAREHOUSE]
import { SparkSession } from 'firesteel';

const spark = SparkSession.builder()
  .config('spark.sql.warehouse.dir', process.argv[2] ?? 'spark-warehouse')
  .enableHiveSupport()
  .getOrCreate();

await spark.table('visits').groupBy('day').pivot('page').count().na.fill(0).orderBy('day').show();
