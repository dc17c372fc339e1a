// Never run: the test is that this compiles against the published declarations, and that each marked line does not.
import { Aggregator, type DataFrame, type Dataset, functions as F, SparkSession, Window } from 'firesteel';

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
declare function hasRows<Expected>(): <T>(
  dataset: Dataset<T>,
  ...proof: Same<T, Expected> extends true ? [] : [never]
) => void;

interface Person {
  id: number;
  name: string;
  age: number | null;
}

const spark = SparkSession.builder().getOrCreate();
const people = spark.read.json('people.json').as<Person>();
const pets = spark.createDataset([{ id: 1, pet: 'cat' }]);

hasRows<Person>()(
  people
    .where('age > 1')
    .where((person) => person.id > 0)
    .orderBy('name', F.desc('age'))
    .limit(1)
    .distinct(),
);
hasRows<{ name: string; age: number | null }>()(people.select('name', 'age'));
hasRows<{ id: number; who: string }>()(people.select(people.col('id'), people.col('name').as('who')));
hasRows<{ name: string }>()(people.drop('id', 'age'));
hasRows<{ id: number; name: string; years: number | null }>()(people.withColumnRenamed('age', 'years'));
hasRows<{ id: number; name: string; age: string }>()(people.withColumn('age', people.col('name')));
hasRows<{ id: number; name: string; age: number | null; pet: string }>()(people.join(pets, 'id'));
hasRows<{ id: number; name: string; age: number | null; pet: string | null }>()(
  people.join(F.broadcast(pets), ['id'], 'left'),
);
hasRows<{ id: number; pet: string }>()(pets.join(people, pets.col('id').equalTo(people.col('id')), 'left_anti'));
hasRows<string>()(people.map(async ({ name }) => name).orderBy('value'));
hasRows<string>()(people.select('name').as(String));
hasRows<[string, number]>()(people.groupByKey(({ name }) => name).count());
hasRows<{ n: number }>()(
  spark.sparkContext
    .range(3)
    .map((n) => ({ n }))
    .toDS(),
);
people.withColumn('next', F.col('id').plus(1)).select('next', F.upper('name').as('loud')).orderBy('loud');

// @ts-expect-error
hasRows<{ name: number }>()(people.select('name'));
// @ts-expect-error
people.select('nmae');
// @ts-expect-error
people.col('nmae');
// @ts-expect-error
people.drop('nmae');
// @ts-expect-error
people.orderBy('nmae');
// @ts-expect-error
people.groupBy('nmae');
// @ts-expect-error
people.withColumnRenamed('nmae', 'x');
// @ts-expect-error
people.where((person) => person.nmae);
// @ts-expect-error
people.drop('age').select('age');
// @ts-expect-error
people.withColumnRenamed('age', 'years').orderBy('age');
// @ts-expect-error
people.withColumn('next', F.lit(1)).select('nxet');
// @ts-expect-error
people.join(pets, 'name');
// @ts-expect-error
people.na.fill({ nmae: 'x' });

class Animal {
  legs = 4;
  speak(): void {}
}
hasRows<Animal>()(spark.table('animals').as(Animal).orderBy('legs'));
// @ts-expect-error
spark.createDataset([new Animal()]).select('speak');

class Total extends Aggregator<Person, number, number> {
  zero = () => 0;
  reduce = (sum: number, { id }: Person) => sum + id;
  merge = (a: number, b: number) => a + b;
  finish = (sum: number) => sum;
}
hasRows<{ total: number }>()(people.select(new Total().toColumn('bigint').as('total')));
hasRows<[string, number]>()(people.groupByKey(({ name }) => name).agg(new Total().toColumn()));

// Untyped use needs no casts.
declare const names: string[];
let frame: DataFrame = spark.sql('SELECT 1').where((row) => row.age !== null);
for (const name of names)
  frame = frame
    .withColumn(name, F.rank().over(Window.orderBy(name)))
    .drop(name)
    .select(...names);
frame = frame.select('a', F.col('b')).withColumnRenamed('A', 'c').join(people, 'id').orderBy('anything').na.fill(0);
frame = people.join(frame, 'id').select('anything');
frame = people.toDF();
frame = frame
  .as<{ a: string; b: number }>()
  .rdd.map((row) => [row.a.toUpperCase(), row.b + 1])
  .toDF('a', 'b');
spark.udf.register('shout', (text: string) => text.toUpperCase());
spark.udf.register('total', F.udaf(new Total()));
export const first: Promise<unknown> = frame.collect().then(([row]) => row.b);
