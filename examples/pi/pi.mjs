// Estimates pi by throwing darts at a square: node examples/pi/pi.mjs [SLICES]
import { SparkSession } from 'firesteel';

const DARTS_PER_SLICE = 1_000_000;
const slices = Number(process.argv[2] ?? 4);
const sc = SparkSession.builder().appName('pi').getOrCreate().sparkContext;

const hits = await sc
  .parallelize(new Array(slices).fill(DARTS_PER_SLICE), slices)
  .map((darts) => {
    let inside = 0;
    for (let i = 0; i < darts; i++) if (Math.random() ** 2 + Math.random() ** 2 <= 1) inside++;
    return inside;
  })
  .reduce((a, b) => a + b);

console.log(`Pi is roughly ${(4 * hits) / (slices * DARTS_PER_SLICE)}`);
