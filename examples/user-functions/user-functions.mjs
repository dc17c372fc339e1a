// JavaScript functions in queries: node examples/user-functions/user-functions.mjs
import { fileURLToPath } from 'node:url';
import { Aggregator, functions as F, SparkSession } from 'firesteel';

const spark = SparkSession.builder().appName('user-functions').getOrCreate();
const staff = spark.createDataset([
  { name: 'Mira', team: 'ops', pay: 3100 },
  { name: '欧阳青', team: 'ops', pay: 4400 },
  { name: 'Tom', team: 'lab', pay: 5200 },
]);
await staff.createOrReplaceTempView('staff');

const band = F.udf((pay) => Math.floor(pay / 2000), 'int');
await staff.select('name', band('pay').as('band')).show();

spark.udf.register('greet', (name) => `Hello, ${name}`);
const module = fileURLToPath(new URL('masking.mjs', import.meta.url)).replace(/['\\]/g, '\\$&');
await spark.sql(`CREATE TEMPORARY FUNCTION mask_name AS 'mask' USING FILE '${module}'`);
await spark.sql('SELECT greet(mask_name(name)) AS greeting FROM staff').show();

class Average extends Aggregator {
  returnType = 'double';

  /** `numberIn` gives the number that an input stands for. */
  constructor(numberIn = Number) {
    super();
    this.numberIn = numberIn;
  }
  zero() {
    return { sum: 0, count: 0 };
  }
  reduce({ sum, count }, input) {
    return { sum: sum + this.numberIn(input), count: count + 1 };
  }
  merge(a, b) {
    return { sum: a.sum + b.sum, count: a.count + b.count };
  }
  finish({ sum, count }) {
    return sum / count;
  }
}

spark.udf.register('average', F.udaf(new Average()));
await spark.sql('SELECT team, average(pay) AS pay FROM staff GROUP BY team ORDER BY team').show();
await staff.select(new Average((person) => person.pay).toColumn().as('pay')).show();
