// The programs of the `programs` suite, for Firesteel. spark-process.py has the same ones for PySpark.

const PARTITIONS = 16;

function isPrime(number) {
  for (let divisor = 2; divisor * divisor <= number; divisor++) if (number % divisor === 0) return false;
  return number > 1;
}

/** Each gives its answer as lines of tab-separated cells. */
export const PROGRAMS = {
  async wordCount(spark, path) {
    const counts = await spark.sparkContext
      .textFile(path)
      .flatMap((line) => line.split(' '))
      .map((word) => [word, 1])
      .reduceByKey((a, b) => a + b)
      .collect();
    return [`${counts.length}\t${counts.reduce((sum, [word, count]) => sum + word.length * count, 0)}`];
  },
  async scalarUdf(spark, rows) {
    await spark.udf.register('scramble', (id) => (id * 31 + 7) % 1000, 'bigint');
    return spark.sql(`SELECT sum(scramble(id)) FROM range(${rows})`).collectLines();
  },
  async countPrimes(spark, end) {
    const flags = spark.sparkContext.range(0, end, 1, PARTITIONS).map((number) => Number(isPrime(number)));
    return [String(await flags.reduce((a, b) => a + b))];
  },
};
