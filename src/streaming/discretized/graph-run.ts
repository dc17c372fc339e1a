import { randomUUID } from 'node:crypto';
import { decode, encode } from '../../closure/codec.js';
import type { RddNode } from '../../dataflow/node.js';
import { classesByName } from '../../dataflow/transforms/files.js';
import { estimateRows } from '../../plan/estimates.js';
import { queryNode } from '../../session/bridges.js';
import type { LocalBackend } from '../../session/local-backend.js';
import { BatchLog, type MicroBatch, type Offsets } from '../batch-log.js';
import type { Clock } from '../clock.js';
import type { StreamSource } from '../sources/stream-source.js';
import { Termination } from '../termination.js';
import { type InputNode, nodesUnder, type Output, type StreamNode, type Tick } from './stream-node.js';

export interface Graph {
  readonly backend: LocalBackend;
  readonly clock: Clock;
  readonly batchMillis: number;
  readonly outputs: readonly Output[];
  /** The nodes whose RDDs are kept while their batch runs. */
  readonly cached: ReadonlyMap<StreamNode, NonNullable<RddNode['cache']>['storage']>;
  readonly location?: string;
  /** Set to go on from the checkpoint. The classes are those of the instances in its state. */
  readonly resumes?: { readonly classes: readonly unknown[] };
}

/** The state of each node, encoded. */
type Stored = Uint8Array | undefined;

const isInput = (node: StreamNode): node is InputNode => node.kind === 'input';

/** A running graph of DStreams. It has a batch for every tick of its clock, so after a delay it runs those that it owes. */
export class GraphRun {
  readonly termination: Termination;
  private readonly runId = randomUUID();
  private readonly stopping = new AbortController();
  private readonly states: unknown[];
  private isGraceful = false;

  private constructor(
    private readonly graph: Graph,
    private readonly nodes: readonly StreamNode[],
    private readonly sources: readonly StreamSource[],
    private readonly log: BatchLog<Stored>,
  ) {
    const { state } = log.last;
    this.states = state ? decode(state, classesByName(graph.resumes?.classes ?? [])) : [];
    this.termination = new Termination('The StreamingContext', this.run());
    this.termination.report(graph.backend, this.runId);
  }

  static async start(graph: Graph): Promise<GraphRun> {
    const { backend, clock, batchMillis, outputs, location, resumes } = graph;
    const nodes = nodesUnder(outputs);
    const sources = await Promise.all(nodes.filter(isInput).map((node) => node.open(backend.configuration.current)));
    const shape = [
      `batches of ${batchMillis} ms`,
      ...nodes.map(
        ({ name, parents }, place) => `#${place} ${name}(${parents.map((each) => `#${nodes.indexOf(each)}`)})`,
      ),
    ];
    const readers = sources.map((source) => source.reader(clock));
    try {
      const time = Math.floor(clock.now() / batchMillis) * batchMillis;
      const log = await BatchLog.open<Stored>({
        readers,
        location,
        shape,
        time,
        state: undefined,
        startsOver: !resumes,
      });
      return new GraphRun(graph, nodes, sources, log);
    } catch (error) {
      for (const reader of readers) reader.close?.();
      throw error;
    }
  }

  stop(isGraceful: boolean): Promise<void> {
    this.isGraceful = isGraceful;
    this.stopping.abort();
    return this.termination.ended;
  }

  private get nextTime(): number {
    return this.log.last.time + this.graph.batchMillis;
  }

  private async run(): Promise<void> {
    const { log } = this;
    const { signal } = this.stopping;
    const step = async (): Promise<number> => {
      await this.runBatch(log.next(this.nextTime, await log.available(signal)));
      return this.nextTime;
    };
    try {
      await this.graph.clock.repeat(this.nextTime, step, signal).catch((error) => {
        if (!signal.aborted || !(error instanceof Error && error.name === 'AbortError')) throw error;
      });
    } finally {
      for (const reader of log.readers) reader.close?.();
    }
    // What has been received and exists nowhere else does not wait for the clock.
    const received = (): Promise<Offsets> =>
      Promise.all(
        log.readers.map((reader, at) =>
          reader.close ? reader.latest(log.last.offsets[at], signal) : log.last.offsets[at],
        ),
      );
    while (this.isGraceful) {
      const batch = log.next(this.nextTime, await received());
      if (!log.hasRows(batch)) return;
      await this.runBatch(batch);
    }
  }

  private async runBatch(batch: MicroBatch): Promise<void> {
    const { log, nodes, states } = this;
    const { backend, batchMillis, outputs, cached, location } = this.graph;
    const started = performance.now();
    const rdds = new Map<StreamNode, Promise<RddNode>>();
    let inputRows = 0;
    const compute = async (node: StreamNode): Promise<RddNode> => {
      if (node.kind === 'derived') return node.compute(tick);
      if (node.kind === 'stateful') return node.elementsOf(states[nodes.indexOf(node)]);
      const at = nodes.filter(isInput).indexOf(node);
      const rows = await log.newRows(at, batch, this.sources[at].schema);
      inputRows += Math.round(rows.kind === 'LocalRelation' ? rows.rows.length : estimateRows(rows));
      return queryNode(
        backend.state,
        Promise.resolve(node.select(rows, log.last.offsets[at], batch.offsets[at])),
        node.encoder,
      );
    };
    const kept: RddNode[] = [];
    const withCache = (node: StreamNode, rdd: RddNode): RddNode => {
      const storage = cached.get(node);
      if (storage && !rdd.cache && kept.push(rdd)) rdd.cache = { storage };
      return rdd;
    };
    const tick: Tick = {
      time: batch.time,
      isRepeat: batch === log.unfinished,
      isDue: ({ slideMillis }) => ((batch.id + 1) * batchMillis) % slideMillis === 0,
      rddOf<T>(node: StreamNode<T>) {
        const rdd = rdds.get(node) ?? compute(node).then((made) => withCache(node, made));
        rdds.set(node, rdd);
        // It was stored under this node, whose type it has.
        return rdd as Promise<RddNode<T>>;
      },
    };
    log.begin(batch);
    try {
      for (const [place, node] of nodes.entries())
        if (node.kind === 'stateful' && tick.isDue(node.parents[0]))
          states[place] = await node.advance(states[place], tick);
      for (const output of outputs) if (tick.isDue(output.node)) await output.run(tick);
    } finally {
      for (const rdd of kept) {
        if (rdd.cache) backend.state.scheduler.store.forget(rdd.cache);
        rdd.cache = undefined;
      }
    }
    log.commit(batch, location === undefined ? undefined : encode(states, classesByName([])));
    const figures = { batchId: batch.id, inputRows, ms: performance.now() - started };
    backend.monitor?.announce({ kind: 'streamBatch', runId: this.runId, name: 'StreamingContext', ...figures });
  }
}
