// Orders and revenue per year, with the DataFrame API: node examples/sales-report/report.mjs
import { fileURLToPath } from 'node:url';
import { functions as F, SparkSession } from 'firesteel';

const spark = SparkSession.builder().appName('sales-report').getOrCreate();
const csv = (name, schema) => spark.read.schema(schema).csv(fileURLToPath(new URL(name, import.meta.url)));

const orders = csv('orders.csv', 'number STRING, location STRING, day DATE');
const lines = csv(
  'order-lines.csv',
  'number STRING, line INT, item STRING, quantity INT, price DECIMAL(10, 2), amount DECIMAL(10, 2)',
);

await orders
  .join(lines, 'number')
  .groupBy(F.year('day').as('year'))
  .agg(F.countDistinct('number').as('orders'), F.sum('amount').as('revenue'))
  .orderBy('year')
  .show();
