import { SparkError } from '../../common/errors.js';
import { histogram } from '../../dataflow/transforms/histogram.js';
import { moments } from '../../dataflow/transforms/summaries.js';
import type { ActionOptions } from '../options.js';
import { RddActions } from './actions.js';

export interface Statistics {
  readonly count: number;
  readonly sum: number;
  readonly mean: number;
  /** Of the whole population. */
  readonly variance: number;
  readonly stdev: number;
}

type Numbers = RddStatistics<number>;

/** The actions of an RDD of numbers. */
export abstract class RddStatistics<T> extends RddActions<T> {
  async stats(this: Numbers, options?: ActionOptions): Promise<Statistics> {
    const parts = await this.driver.gather(this.node, moments, null, options);
    const [count, sum] = [0, 2].map((index) => parts.reduce((total, part) => total + part[index], 0));
    const mean = sum / count;
    const variance =
      parts.reduce((total, [size, own, , squares]) => total + squares + size * (own - mean) ** 2, 0) / count;
    return { count, sum, mean, variance, stdev: Math.sqrt(variance) };
  }

  async sum(this: Numbers, options?: ActionOptions): Promise<number> {
    return (await this.stats(options)).sum;
  }

  async mean(this: Numbers, options?: ActionOptions): Promise<number> {
    return (await this.stats(options)).mean;
  }

  /** Of the whole population. */
  async variance(this: Numbers, options?: ActionOptions): Promise<number> {
    return (await this.stats(options)).variance;
  }

  async stdev(this: Numbers, options?: ActionOptions): Promise<number> {
    return (await this.stats(options)).stdev;
  }

  async sampleVariance(this: Numbers, options?: ActionOptions): Promise<number> {
    const { variance, count } = await this.stats(options);
    return (variance * count) / (count - 1);
  }

  async sampleStdev(this: Numbers, options?: ActionOptions): Promise<number> {
    return Math.sqrt(await this.sampleVariance(options));
  }

  /** Takes the buckets' edges, or how many even buckets to have between the least number and the greatest. */
  async histogram(
    this: Numbers,
    buckets: number | readonly number[],
    options?: ActionOptions,
  ): Promise<[edges: number[], counts: number[]]> {
    const edges = typeof buckets === 'number' ? await this.evenEdges(buckets, options) : [...buckets];
    const ascend = edges.every((edge, index) => index === 0 || edge >= edges[index - 1]);
    if (edges.length < 2 || !ascend)
      throw new SparkError('INVALID_OPERATION', 'A histogram needs two or more edges, in ascending order.');
    const parts = await this.driver.gather(this.node, histogram, edges, options);
    return [edges, edges.slice(1).map((_, bucket) => parts.reduce((sum, counts) => sum + counts[bucket], 0))];
  }

  private async evenEdges(this: Numbers, count: number, options?: ActionOptions): Promise<number[]> {
    const [least, most] = await Promise.all([this.min(undefined, options), this.max(undefined, options)]);
    const length = least === most ? 1 : count;
    return [...Array.from({ length }, (_, index) => least + ((most - least) / count) * index), most];
  }
}
