// Datasets with a row type, and RDDs beside them: npx tsx examples/typed-rows/typed-rows.ts
import { SparkSession } from 'firesteel';

interface Person {
  name: string;
  city: string;
  age: number;
}

const spark = SparkSession.builder().appName('typed-rows').getOrCreate();

const people = spark.createDataset<Person>([
  { name: 'Ines', city: 'Porto', age: 34 },
  { name: '李雷', city: '成都', age: 17 },
  { name: '韩梅', city: '成都', age: 41 },
]);
const more = spark.sql("SELECT 'Rui' AS name, 'Porto' AS city, 58 AS age").as<Person>();
const everyone = people.union(more);

await everyone
  .filter((person) => person.age >= 18)
  .map((person) => `${person.name} of ${person.city}`)
  .show();

await everyone
  .groupByKey((person) => person.city)
  .reduceGroups((a, b) => (a.age > b.age ? a : b))
  .map(([city, { name }]) => ({ city, oldest: name }))
  .orderBy('city')
  .show();

const decades = everyone.rdd.map((person) => [person.name, Math.floor(person.age / 10)] as const);
await decades.toDF('name', 'decade').where('decade > 3').show();
await decades.values().toDS().orderBy('value').show();
