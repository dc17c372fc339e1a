// Joins a big table with a small one, and caches: node examples/broadcast-join/broadcast-join.mjs
import { functions as F, SparkSession, StorageLevel } from 'firesteel';

const spark = SparkSession.builder().appName('broadcast-join').getOrCreate();
const sales = spark.range(100_000).selectExpr('id % 3 AS shop', 'id % 7 AS amount');
const shops = spark.createDataFrame(
  [
    [0, 'North'],
    [1, 'South'],
    [2, '西城'],
  ],
  'shop BIGINT, name STRING',
);
await sales.createOrReplaceTempView('sales');
await shops.createOrReplaceTempView('shops');

const report = async (what, frame, operator) =>
  console.log(`${what}: ${(await frame.explainString()).includes(operator)}`);

spark.conf.set('spark.sql.autoBroadcastJoinThreshold', -1);
await report('broadcast with the threshold off', sales.join(shops, 'shop'), 'BroadcastHashJoin');
await report('broadcast by function', sales.join(F.broadcast(shops), 'shop'), 'BroadcastHashJoin');
await report(
  'broadcast by hint',
  spark.sql('SELECT /*+ BROADCAST(a) */ * FROM sales JOIN shops a USING (shop)'),
  'BroadcastHashJoin',
);
spark.conf.set('spark.sql.autoBroadcastJoinThreshold', '10m');
await report('broadcast under the threshold', sales.join(shops, 'shop'), 'BroadcastHashJoin');

await spark.sql('CACHE TABLE sales');
await report('in memory after CACHE TABLE', spark.table('sales'), 'InMemory');
await spark.sql('UNCACHE TABLE sales');
await report('in memory after UNCACHE TABLE', spark.table('sales'), 'InMemory');

const totals = sales.join(shops, 'shop').groupBy('name').sum('amount').persist(StorageLevel.MEMORY_AND_DISK);
await report('in memory after persist', totals.orderBy('name'), 'InMemory');
await totals.orderBy('name').show();
