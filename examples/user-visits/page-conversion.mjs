// For each two pages that follow one another in a session, the share of visits to the first that went on to the
// second: node examples/user-visits/page-conversion.mjs
import { SparkSession } from 'firesteel';
import { parseVisit, VISITS } from './visit.mjs';

const sc = SparkSession.builder().appName('page-conversion').getOrCreate().sparkContext;
const visits = sc.textFile(VISITS).map(parseVisit).cache();
const visitsByPage = await visits.map(({ page }) => page).countByValue();

const shares = visits
  .groupBy(({ session }) => session)
  .flatMap(([, own]) => {
    const pages = own.sort((a, b) => a.time.localeCompare(b.time)).map(({ page }) => page);
    return pages.slice(1).map((page, index) => [[pages[index], page], 1]);
  })
  .reduceByKey((a, b) => a + b)
  .map(([[from, to], count]) => [[from, to], count / visitsByPage.get(from)])
  .sortByKey();

for await (const [[from, to], share] of shares) console.log(`${from} -> ${to} ${share.toFixed(3)}`);
