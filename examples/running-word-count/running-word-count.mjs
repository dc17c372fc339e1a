// Counts the words that a server has sent so far. Start one with `nc -lk 9999`, and type into it.
// node examples/running-word-count/running-word-count.mjs localhost 9999 CHECKPOINT_FOLDER
import { Seconds, SparkSession, StreamingContext } from 'firesteel';

const [host, port, checkpoint] = process.argv.slice(2);
const { sparkContext } = SparkSession.builder().appName('running word count').getOrCreate();

// The counts survive a restart, because the context comes from getOrCreate.
const ssc = await StreamingContext.getOrCreate(checkpoint, () => {
  const context = new StreamingContext(sparkContext, Seconds(1));
  context.checkpoint(checkpoint);
  context
    .socketTextStream(host, Number(port))
    .flatMap((line) => line.split(' ').filter(Boolean))
    .map((word) => [word, 1])
    .updateStateByKey((ones, count = 0) => count + ones.length)
    .transform((counts) => counts.sortByKey())
    .print();
  return context;
});

await ssc.start();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => ssc.stop(true, true));
await ssc.awaitTermination();
