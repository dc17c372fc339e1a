import { DRIVER_ONLY } from '../../closure/shared.js';
import { SparkError } from '../../common/errors.js';
import type { Awaitable } from '../../dataflow/transform.js';
import { backendOf } from '../../session/local-backend.js';
import { type Clock, type ManualClock, SYSTEM_CLOCK } from '../../streaming/clock.js';
import type { Graph, GraphRun } from '../../streaming/discretized/graph-run.js';
import { socketInput, textFileInput } from '../../streaming/discretized/inputs.js';
import type { RDD } from '../rdd/rdd.js';
import type { SparkContext, TextFileOptions } from '../rdd/spark-context.js';
import { SparkSession } from '../spark-session.js';
import { DStream } from './dstream.js';
import { type Duration, millisOf } from './duration.js';
import { localBackend, stopStreams, stopWithSession } from './running.js';
import { StreamGraph } from './stream-graph.js';

/** Makes DStreams and runs them. Once started, it keeps the process alive until it is stopped or fails. */
export class StreamingContext {
  readonly sparkContext: SparkContext;
  /** @internal */
  readonly graph: StreamGraph;
  /** @internal */
  readonly batchMillis: number;
  /** @internal */
  readonly [DRIVER_ONLY] = 'a StreamingContext';
  private readonly clock: Clock;
  private location?: string;
  private resumes?: Graph['resumes'];
  private running?: Promise<GraphRun>;

  /** `clock` is for tests. */
  constructor(sparkContext: SparkContext, batchDuration: Duration, { clock }: { readonly clock?: ManualClock } = {}) {
    this.sparkContext = sparkContext;
    this.graph = new StreamGraph(sparkContext);
    this.batchMillis = millisOf(batchDuration);
    this.clock = clock ?? SYSTEM_CLOCK;
    if (this.batchMillis === 0) throw new SparkError('INVALID_OPERATION', 'A batch must last at least a millisecond.');
  }

  /**
   * Calls `setUp` to build the DStreams, every time, and has them go on from the checkpoint in `folder` if there is one.
   * `classes` are those of the instances in their state.
   */
  static async getOrCreate(
    folder: string,
    setUp: () => Awaitable<StreamingContext>,
    { classes = [] }: { readonly classes?: readonly unknown[] } = {},
  ): Promise<StreamingContext> {
    const context = await setUp();
    if (!(context instanceof StreamingContext))
      throw new SparkError('INVALID_OPERATION', 'The set-up function must return its StreamingContext.');
    context.checkpoint(folder);
    context.resumes = { classes };
    return context;
  }

  /** Stores offsets and state in `folder` after each batch. Only `getOrCreate` reads them; any other start replaces them. */
  checkpoint(folder: string): void {
    this.graph.checkOpen();
    this.location = folder;
  }

  /** Lines of UTF-8 from a server. It connects again whenever the connection ends. */
  socketTextStream(host: string, port: number): DStream<string> {
    return new DStream(this.graph, socketInput({ host, port }, this.batchMillis));
  }

  /** The lines of the files that appear in `folder` after the start. Each must appear whole, by a rename. */
  textFileStream(folder: string, { encoding }: TextFileOptions = {}): DStream<string> {
    return new DStream(this.graph, textFileInput(folder, encoding ? { encoding } : {}, this.batchMillis));
  }

  /** Each batch takes the first RDD out of `queue`, or all of them. The program may push more at any time. */
  queueStream<T>(queue: RDD<T>[], oneAtATime = true, whenEmpty?: RDD<T>): DStream<T> {
    const compute = async (): Promise<RDD<T>['node']> => {
      const taken = queue.splice(0, oneAtATime ? 1 : queue.length);
      return this.sparkContext.union(taken.length === 0 && whenEmpty ? [whenEmpty] : taken).node;
    };
    return new DStream(this.graph, {
      kind: 'derived',
      name: 'queueStream',
      parents: [],
      slideMillis: this.batchMillis,
      compute,
    });
  }

  union<T>([first, ...others]: readonly [DStream<T>, ...DStream<T>[]]): DStream<T> {
    return others.reduce((all, each) => all.union(each), first);
  }

  /** Resolves once the sources are open and the checkpoint has been read. */
  async start(): Promise<void> {
    const { graph, clock, batchMillis, location, resumes } = this;
    const { outputs, cached } = graph;
    graph.checkOpen();
    if (outputs.length === 0)
      throw new SparkError('INVALID_OPERATION', 'No DStream has an output, such as print() or foreachRDD().');
    graph.isFixed = true;
    const backend = localBackend(backendOf(this.sparkContext.driver));
    this.running = import('../../streaming/discretized/graph-run.js').then(({ GraphRun }) =>
      GraphRun.start({ backend, clock, batchMillis, outputs, cached, location, resumes }),
    );
    const run = await this.running;
    stopWithSession(backend, () => run.stop(false), run.termination.ended);
  }

  /** Resolves when the context has been stopped, and rejects if a batch has failed. */
  async awaitTermination(): Promise<void> {
    await this.awaitTerminationOrTimeout();
  }

  /** Gives whether it has stopped. */
  async awaitTerminationOrTimeout(timeoutMillis?: number): Promise<boolean> {
    if (!this.running) throw new SparkError('INVALID_OPERATION', 'The StreamingContext has not been started.');
    return (await this.running).termination.within(timeoutMillis);
  }

  /** Lets the running batch end. With `gracefully`, it then runs batches until all that sockets have sent is through. */
  async stop(stopSparkContext = true, gracefully = false): Promise<void> {
    this.graph.isFixed = true;
    await (await this.running?.catch(() => undefined))?.stop(gracefully);
    if (!stopSparkContext) return;
    const [backend, session] = [backendOf(this.sparkContext.driver), SparkSession.getActiveSession()];
    await stopStreams(backend);
    await (session?.backend === backend ? session : backend).stop();
  }
}
