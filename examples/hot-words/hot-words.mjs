// Every two seconds, adds the three most searched words of the last minute to a MySQL table.
// Each record of the topic `searches` is a user and a word, with a space between them.
// node examples/hot-words/hot-words.mjs localhost:9092 'jdbc:mysql://localhost/shop?user=me&password=…'
import { KafkaUtils, Minutes, Seconds, SparkSession, StreamingContext } from 'firesteel';

const [servers, url] = process.argv.slice(2);
const spark = SparkSession.builder().appName('hot words').getOrCreate();
const ssc = new StreamingContext(spark.sparkContext, Seconds(1));
const blocked = spark.sparkContext.parallelize([
  ['spam', true],
  ['广告', true],
]);

const searches = KafkaUtils.createDirectStream(ssc, ['searches'], {
  'bootstrap.servers': servers,
  'group.id': 'hot-words',
  'auto.offset.reset': 'earliest',
});

searches
  .map(({ value }) => [value.split(' ')[1], 1])
  .transform((words) =>
    words
      .leftOuterJoin(blocked)
      .filter(([, [, isBlocked]]) => !isBlocked)
      .mapValues(([count]) => count),
  )
  .reduceByKeyAndWindow((a, b) => a + b, Minutes(1), Seconds(2))
  .transform((counts) => counts.sortBy(([word, count]) => [-count, word]))
  .foreachRDD(async (counts, time) => {
    const rows = (await counts.take(3)).map(([word, count], index) => [new Date(time), index + 1, word, count]);
    const top = spark.createDataFrame(rows, 'at TIMESTAMP, place INT, word STRING, searches INT');
    await top.write.mode('append').jdbc(url, 'hot_words');
  });

// Outputs run in the order in which they were added, so this one comes last in each batch.
searches.foreachRDD(() => searches.commitAsync());

await ssc.start();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => ssc.stop(true, true));
await ssc.awaitTermination();
