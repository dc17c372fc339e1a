// Ten rounds of PageRank: node examples/page-rank/page-rank.mjs
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { HashPartitioner, SparkSession } from 'firesteel';

const sc = SparkSession.builder().appName('page-rank').getOrCreate().sparkContext;
const checkpoints = mkdtempSync(join(tmpdir(), 'page-rank-'));
sc.setCheckpointDir(checkpoints);
const damping = sc.broadcast(0.85);

// The links and the ranks share a partitioner, so the join moves neither.
const partitioner = new HashPartitioner(2);
const links = sc
  .textFile(fileURLToPath(new URL('links.txt', import.meta.url)))
  .map((line) => line.split(' '))
  .groupByKey(partitioner)
  .cache();

let ranks = links.mapValues(() => 1);
for (let round = 1; round <= 10; round++) {
  ranks = links
    .join(ranks)
    .flatMap(([, [targets, rank]]) => targets.map((target) => [target, rank / targets.length]))
    .reduceByKey((a, b) => a + b, partitioner)
    .mapValues((sum) => 1 - damping.value + damping.value * sum);
  if (round === 5) ranks.checkpoint();
}

for (const [page, rank] of await ranks.sortByKey().collect()) console.log(page, rank.toFixed(6));
rmSync(checkpoints, { recursive: true });
