import { SparkError } from '../../common/errors.js';
import type { Graph } from '../../streaming/discretized/graph-run.js';
import type { Output } from '../../streaming/discretized/stream-node.js';
import type { SparkContext } from '../rdd/spark-context.js';

/** What a context's DStreams add to, until it starts. */
export class StreamGraph {
  readonly outputs: Output[] = [];
  readonly cached = new Map<Output['node'], NonNullable<ReturnType<Graph['cached']['get']>>>();
  isFixed = false;

  constructor(readonly sc: SparkContext) {}

  checkOpen(): void {
    if (this.isFixed)
      throw new SparkError(
        'INVALID_OPERATION',
        'A StreamingContext cannot be changed or started once it has been started or stopped.',
      );
  }
}
