import type { Backend } from '../../backend/backend.js';
import type { StreamingQuery } from '../../streaming/structured/streaming-query.js';

/** A session's streaming queries. */
export class StreamingQueryManager {
  private readonly running = new Set<StreamingQuery>();
  private firstEnded!: Promise<StreamingQuery>;
  private noteEnd!: (query: StreamingQuery) => void;

  /** @internal */
  constructor() {
    this.resetTerminated();
  }

  get active(): StreamingQuery[] {
    return [...this.running].filter(({ isActive }) => isActive);
  }

  get(id: string): StreamingQuery | undefined {
    return this.active.find((query) => query.id === id);
  }

  /** Resolves once any query has ended since `resetTerminated`, and rejects if that query failed. */
  async awaitAnyTermination(): Promise<void> {
    await (await this.firstEnded).awaitTermination();
  }

  resetTerminated(): void {
    this.firstEnded = new Promise((resolve) => {
      this.noteEnd = resolve;
    });
  }

  /** @internal */
  add(query: StreamingQuery): void {
    this.running.add(query);
    query.termination.ended.then(() => this.running.delete(query) && this.noteEnd(query));
  }
}

const managers = new WeakMap<Backend, StreamingQueryManager>();

export function streamsOf(backend: Backend): StreamingQueryManager {
  const manager = managers.get(backend) ?? new StreamingQueryManager();
  managers.set(backend, manager);
  return manager;
}
