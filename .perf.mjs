import { SparkSession, functions as F } from 'firesteel';
const spark = SparkSession.builder().getOrCreate();
const time = async (name, f) => { const t = performance.now(); let r; try { r = await f(); } catch (e) { r = e.stack.slice(0, 500) } console.log(name, Math.round(performance.now() - t), JSON.stringify(r).slice(0, 500)); };
if (process.argv[2] === 'udf') for (let i = 0; i < 2; i++) {
await time('udf', () => spark.range(1e7).select(F.sum(F.udf((x) => x * 2 + 1, 'bigint')('id'))).collect());
await time('udf str', () => spark.range(1e7).select(F.max(F.udf((x) => (x % 2 ? 'a' : 'b'))('id'))).collect());
await time('map', () => spark.range(2e6).map((r) => ({ a: r.id + 1 })).agg(F.sum('a')).collect());
} else {
const chain = (f) => { let d = spark.range(3).withColumn('c0', F.col('id')); for (let i = 1; i <= 1000; i++) d = f(d, i); return d.collectArrays().then((r) => r[2].slice(-2)); };
await time('indep', () => chain((d, i) => d.withColumn('c' + i, F.col('id').plus(i))));
await time('same', () => chain((d, i) => d.withColumn('c0', F.col('c0').plus(i))));
await time('dep', () => chain((d, i) => d.withColumn('c' + i, F.col('c' + (i - 1)).plus(1))));
}
