// The ten categories with the most clicks, then orders, then payments, found in two ways, and the ten sessions that
// clicked each most: node examples/user-visits/top-categories.mjs
import { AccumulatorV2, SparkSession } from 'firesteel';
import { parseVisit, VISITS } from './visit.mjs';

const ACTIONS = ['clicked', 'ordered', 'paid'];
const sc = SparkSession.builder().appName('top-categories').getOrCreate().sparkContext;
const visits = sc.textFile(VISITS).map(parseVisit).cache();
const rank = ([category, counts]) => [...counts, -category];
const print = (ranking) => console.log(...ranking.map(([category, counts]) => `${category}:${counts.join('/')}`));

const [clicks, orders, payments] = ACTIONS.map((action) =>
  visits.flatMap((visit) => visit[action].map((category) => [category, 1])).reduceByKey((a, b) => a + b),
);
const topTen = await clicks
  .cogroup(orders, payments)
  .mapValues((groups) => groups.map(([count = 0]) => count))
  .top(10, rank);
print(topTen);

/** The same counts in one pass, with no shuffle. */
class CategoryCounts extends AccumulatorV2 {
  value = new Map();

  add([category, counts]) {
    const before = this.value.get(category) ?? [0, 0, 0];
    this.value.set(
      category,
      before.map((count, index) => count + counts[index]),
    );
  }
  merge(other) {
    for (const entry of other.value) this.add(entry);
  }
  copy() {
    return Object.assign(new CategoryCounts(), { value: new Map(this.value) });
  }
  reset() {
    this.value.clear();
  }
}

const counted = sc.register(new CategoryCounts());
await visits.foreach((visit) => {
  for (const action of ACTIONS)
    for (const category of visit[action]) counted.add([category, ACTIONS.map((each) => Number(each === action))]);
});
print(await sc.parallelize(counted.value).top(10, rank));

const leaders = new Set(topTen.map(([category]) => category));
const topSessions = await visits
  .flatMap(({ clicked, session }) => clicked.filter((each) => leaders.has(each)).map((each) => [[each, session], 1]))
  .reduceByKey((a, b) => a + b)
  .map(([[category, session], count]) => [category, { session, count }])
  .groupByKey()
  .mapValues((all) => all.sort((a, b) => b.count - a.count || a.session.localeCompare(b.session)).slice(0, 10))
  .collectAsMap();
for (const category of leaders)
  console.log(category, ...topSessions.get(category).map(({ session, count }) => `${session}:${count}`));
