import {
  type AccumulatorV2,
  CollectionAccumulator,
  DoubleAccumulator,
  LongAccumulator,
  registerAccumulator,
} from '../../closure/accumulator.js';
import { type Broadcast, createBroadcast } from '../../closure/broadcast.js';
import { DRIVER_ONLY } from '../../closure/shared.js';
import { newCheckpointFolder } from '../../dataflow/checkpoint-folder.js';
import type { Driver } from '../../dataflow/driver.js';
import { RddNode, type Recipe } from '../../dataflow/node.js';
import { checkedCount } from '../../dataflow/partitioner.js';
import { unionRecipe } from '../../dataflow/recipes/narrow.js';
import { setParallelism } from '../../dataflow/recipes/partitioning.js';
import {
  arrayRecipe,
  listPaths,
  objectFileRecipe,
  rangeRecipe,
  textFileRecipe,
  wholeTextFilesRecipe,
} from '../../dataflow/recipes/sources.js';
import { RDD } from './rdd.js';

export interface TextFileOptions {
  /** The files' charset, such as `gbk`. By default UTF-8, or what a byte-order mark says. */
  readonly encoding?: string;
}

/** Makes RDDs, and the variables that their closures share. Get it from `spark.sparkContext`. */
export class SparkContext {
  /** @internal */
  readonly driver: Driver;
  /** @internal */
  readonly [DRIVER_ONLY] = 'a SparkContext';

  /** @internal */
  constructor(driver: Driver) {
    this.driver = driver;
  }

  /** `spark.default.parallelism`, or else the number of threads. */
  get defaultParallelism(): number {
    return setParallelism(this.driver.configuration.current) ?? this.driver.scheduler.master.threads;
  }

  get defaultMinPartitions(): number {
    return Math.min(this.defaultParallelism, 2);
  }

  /** An RDD of a copy of `elements`, in even slices. */
  parallelize<T>(elements: Iterable<T>, slices = this.defaultParallelism): RDD<T> {
    return this.from(arrayRecipe([...elements], checkedCount(slices)));
  }

  makeRDD<T>(elements: Iterable<T>, slices?: number): RDD<T> {
    return this.parallelize(elements, slices);
  }

  /** The whole numbers from `start` up to `end`. With one argument, from zero up to it. */
  range(start: number, end?: number, step = 1, slices = this.defaultParallelism): RDD<number> {
    return this.from(rangeRecipe(end === undefined ? 0 : start, end ?? start, step, checkedCount(slices)));
  }

  /** An RDD with no partitions. */
  emptyRDD<T = never>(): RDD<T> {
    return this.union([]);
  }

  union<T>(rdds: readonly RDD<T>[]): RDD<T> {
    return this.from(unionRecipe(rdds.map(({ node }) => node)));
  }

  /** The lines of files, folders and globs, with commas between the paths. A `.gz` file is one partition. */
  textFile(paths: string, minPartitions = this.defaultMinPartitions, { encoding }: TextFileOptions = {}): RDD<string> {
    return this.from(textFileRecipe(paths, checkedCount(minPartitions), encoding));
  }

  /** Each file's URL and its text. */
  wholeTextFiles(
    paths: string,
    minPartitions = this.defaultMinPartitions,
    { encoding }: TextFileOptions = {},
  ): RDD<[string, string]> {
    return this.from(wholeTextFilesRecipe(paths, checkedCount(minPartitions), encoding));
  }

  /** What `saveAsObjectFile` wrote, with a partition for each file. `classes` are those of the instances in it. */
  objectFile<T = unknown>(paths: string, { classes = [] }: { readonly classes?: readonly unknown[] } = {}): RDD<T> {
    return this.from(objectFileRecipe(() => listPaths(paths), classes, false));
  }

  broadcast<T>(value: T): Broadcast<T> {
    return createBroadcast(value);
  }

  longAccumulator(name?: string): LongAccumulator {
    return this.register(new LongAccumulator(), name);
  }

  doubleAccumulator(name?: string): DoubleAccumulator {
    return this.register(new DoubleAccumulator(), name);
  }

  collectionAccumulator<T = unknown>(name?: string): CollectionAccumulator<T> {
    return this.register(new CollectionAccumulator<T>(), name);
  }

  /** Lets closures use an accumulator of your own. */
  register<A extends AccumulatorV2<never, unknown>>(accumulator: A, name?: string): A {
    registerAccumulator(accumulator, name);
    return accumulator;
  }

  /** Checkpoints go into a new folder inside `folder`, and stay there after the program ends. */
  setCheckpointDir(folder: string): void {
    this.driver.checkpointFolder = newCheckpointFolder(folder);
  }

  getCheckpointDir(): string | undefined {
    return this.driver.checkpointFolder;
  }

  /** Puts the RDD jobs that start from now on in a group. */
  setJobGroup(group: string): void {
    this.driver.group = group;
  }

  clearJobGroup(): void {
    this.driver.group = undefined;
  }

  cancelJobGroup(group: string): void {
    this.driver.scheduler.cancelJobs(group);
  }

  cancelAllJobs(): void {
    this.driver.scheduler.cancelJobs();
  }

  private from<T>(recipe: Recipe<T>): RDD<T> {
    return new RDD(this.driver, new RddNode(recipe));
  }
}
