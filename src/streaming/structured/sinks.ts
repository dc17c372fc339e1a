import { scan } from '../../analyzer/relations/tables/table.js';
import { Batch } from '../../columnar/batch.js';
import { SparkError } from '../../common/errors.js';
import { MemoryTable } from '../../datasource/memory-table.js';
import { findFormat } from '../../datasource/registry.js';
import { findSink } from '../../datasource/sinks.js';
import { runPlan } from '../../session/engine.js';
import { currentPlan } from '../../session/freshness.js';
import type { LocalBackend } from '../../session/local-backend.js';
import { sourceServices } from '../../session/sources.js';
import { finishWrite } from '../../session/writing.js';
import type { SinkBatch, SinkRequest, StreamSink } from './stream-sink.js';

async function* batchesOf({ state }: LocalBackend, { query, ...request }: SinkBatch): AsyncGenerator<Batch> {
  yield* runPlan(await currentPlan(state, query.plan), state.scheduler, state.configuration.current, request);
}

function memorySink({ backend, name, mode, schema }: SinkRequest): StreamSink<void> {
  if (!name) throw new SparkError('INVALID_OPERATION', 'The memory sink needs a queryName, which names its table.');
  const table = new MemoryTable(name, schema.fields, []);
  const input = { kind: 'Prepared', open: async () => ({ plan: scan(table).plan, schema }) } as const;
  return {
    description: `memory ${name}`,
    open: () => backend.createTemporaryView({ name, input, isGlobal: false, replace: true }),
    async add(batch) {
      const added: Batch[] = [];
      for await (const rows of batchesOf(backend, batch))
        added.push(
          Batch.concat(
            schema.fields.map(({ type }) => type),
            [rows],
          ),
        );
      table.batches = mode === 'complete' ? added : [...table.batches, ...added];
    },
  };
}

function noopSink({ backend }: SinkRequest): StreamSink<void> {
  return {
    description: 'noop',
    async add(batch) {
      for await (const _ of batchesOf(backend, batch));
    },
  };
}

async function kafkaSink({ backend: { state }, ...request }: SinkRequest): Promise<StreamSink<void>> {
  const sink = await findSink('kafka');
  // It has nothing to commit, so one write serves every batch.
  const pending = await sink.begin({ ...request, mode: 'append', ...sourceServices(state.configuration.current) });
  return {
    description: 'kafka',
    needsCheckpoint: true,
    add: async ({ query, signal, statement }) =>
      pending && finishWrite(query, { format: 'kafka', places: ['kafka:'] }, pending, { state, signal, statement }),
  };
}

export async function openSink(request: SinkRequest): Promise<StreamSink> {
  const { format } = request;
  if (format === 'memory') return memorySink(request);
  if (format === 'noop') return noopSink(request);
  if (format === 'kafka') return kafkaSink(request);
  if ((await findFormat(format)).writer) return (await import('./file-sink.js')).fileSink(request);
  throw new SparkError(
    'DATA_SOURCE_STREAMING_WRITE_NOT_SUPPORTED',
    `A stream cannot be written to ${format}. Use foreachBatch.`,
  );
}
