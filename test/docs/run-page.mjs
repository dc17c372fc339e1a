// Runs the snippets of one page in order, in one session. It is copied beside them, and run by spark-submit.
import { readFileSync } from 'node:fs';
import { functions as F, SparkSession } from 'firesteel';

const spark = SparkSession.builder().getOrCreate();
const orders = spark.read.options({ header: true, inferSchema: true }).csv('orders.csv');
const people = spark.read.json('people.json');
const df = spark.sql("SELECT 'nail' AS item, 1.50 AS total, 2024 AS year");
Object.assign(globalThis, { spark, F, orders, people, df });

await orders.createOrReplaceTempView('orders');
await people.createOrReplaceTempView('people');
await spark.sql('CREATE TEMP VIEW staff (id, boss) AS VALUES (1, NULL), (2, 1), (3, 2)');
await spark.sql("CREATE TEMP VIEW cities (name) AS VALUES ('Oslo')");

for (const file of process.argv.slice(2)) {
  if (!file.endsWith('.sql')) await import(`./${file}`);
  else for (const sql of readFileSync(file, 'utf8').split(/;$/m)) if (sql.trim()) await spark.sql(sql).collect();
}
