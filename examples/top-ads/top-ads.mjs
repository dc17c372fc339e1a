// The three most clicked ads in each province: node examples/top-ads/top-ads.mjs
// A line of the log is a time, a province, a city, a user and an ad.
import { fileURLToPath } from 'node:url';
import { SparkSession } from 'firesteel';

const sc = SparkSession.builder().appName('top-ads').getOrCreate().sparkContext;

const topAds = sc
  .textFile(fileURLToPath(new URL('clicks.log', import.meta.url)))
  .map((line) => line.split(' '))
  .map(([, province, , , ad]) => [[province, Number(ad)], 1])
  .reduceByKey((a, b) => a + b)
  .map(([[province, ad], clicks]) => [province, { ad, clicks }])
  .groupByKey()
  .mapValues((ads) => ads.sort((a, b) => b.clicks - a.clicks || a.ad - b.ad).slice(0, 3))
  .sortByKey();

for await (const [province, ads] of topAds) console.log(province, ...ads.map(({ ad, clicks }) => `${ad}:${clicks}`));
