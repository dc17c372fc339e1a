import { scan } from '../../analyzer/relations/tables/table.js';
import { internalError, notImplemented } from '../../common/errors.js';
import { findFormat } from '../../datasource/registry.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { TableSource } from '../../plan/table-source.js';
import type { SourceRequest, StreamSource } from './stream-source.js';

/** A source as the analyzer sees it. */
export class StreamTable implements TableSource {
  readonly isStreaming = true;
  readonly statistics = { sizeInBytes: Number.MAX_SAFE_INTEGER, rowCount: Number.MAX_SAFE_INTEGER, columns: new Map() };
  readonly format: string;
  readonly location: string;
  readonly schema: TableSource['schema'];

  constructor(readonly stream: StreamSource) {
    ({ format: this.format, location: this.location, schema: this.schema } = stream);
  }

  pushdown(): 'unsupported' {
    return 'unsupported';
  }

  planScan(): never {
    throw internalError('A stream is scanned a batch at a time.');
  }
}

async function openSource(request: SourceRequest): Promise<StreamSource> {
  const format = request.format.toLowerCase();
  if (format === 'socket') return (await import('./socket.js')).openSocket(request);
  if (format === 'rate') return (await import('./rate.js')).openRate(request);
  if (format === 'kafka') return (await import('./kafka.js')).openKafka(request);
  if (format === 'rate-micro-batch' || !(await findFormat(format)).writer)
    throw notImplemented(`Reading the ${format} data source as a stream`);
  return (await import('./files.js')).openFiles({ ...request, format });
}

export async function openStream(request: SourceRequest): Promise<AnalyzedQuery> {
  const table = new StreamTable(await openSource(request));
  return { plan: scan(table).plan, schema: table.schema };
}
