import type { StreamHappening } from './events.js';

export interface BatchRecord {
  /** When it ended. */
  readonly time: number;
  readonly batchId: number;
  readonly inputRows: number;
  readonly ms: number;
}

export interface StreamRecord {
  readonly name: string;
  /** The latest, oldest first. */
  readonly batches: BatchRecord[];
  inputRows: number;
  outcome?: 'stopped' | 'failed';
}

const RETAINED_BATCHES = 300;
const RETAINED_STREAMS = 20;

/** `streams` is by the id of the run. */
export function applyToStreams(
  streams: Map<string, StreamRecord>,
  event: StreamHappening & { readonly time: number },
): void {
  const known = streams.get(event.runId);
  if (event.kind === 'streamEnd') {
    if (known) known.outcome = event.hasFailed ? 'failed' : 'stopped';
    for (const [id, { outcome }] of streams) if (outcome && streams.size > RETAINED_STREAMS) streams.delete(id);
    return;
  }
  const stream: StreamRecord = known ?? { name: event.name, batches: [], inputRows: 0 };
  streams.set(event.runId, stream);
  stream.inputRows += event.inputRows;
  if (stream.batches.push(event) > RETAINED_BATCHES) stream.batches.shift();
}
