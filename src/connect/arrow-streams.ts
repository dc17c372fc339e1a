// Rows to and from Arrow's stream format. Loading apache-arrow is slow, so reach this module with `await import()`.
import { RecordBatchReader, type Table, tableToIPC } from 'apache-arrow';
import { fromArrowBatch, fromArrowSchema, toArrowTable } from '../columnar/arrow/index.js';
import { Batch } from '../columnar/batch.js';
import type { Relation } from '../plan/unresolved/query.js';
import { type StructType, structType } from '../types/data-type.js';
import { schemaJson } from '../types/printing/schema-json.js';
import type * as proto from './generated/messages.js';

export function* decodeBatches(bytes: Uint8Array): Generator<Batch> {
  // Arrow's buffers must be aligned, and inside a message they are not.
  for (const batch of RecordBatchReader.from(new Uint8Array(bytes))) yield* fromArrowBatch(batch).split();
}

function contentsOf(rows: Extract<Relation, { kind: 'LocalRelation' | 'ArrowTable' }>): [StructType, Batch[]] {
  if (rows.kind === 'LocalRelation') {
    const types = rows.schema.fields.map(({ type }) => type);
    return [rows.schema, [Batch.fromRows(types, rows.data)]];
  }
  // `createDataFrame` has seen that it is a table. Through our own vectors, it gets only the types that Spark reads.
  const { schema, batches } = rows.table as Table;
  return [fromArrowSchema(schema), batches.map(fromArrowBatch)];
}

export async function encodeRows(
  rows: Extract<Relation, { kind: 'LocalRelation' | 'ArrowTable' }>,
): Promise<proto.LocalRelation> {
  const [schema, batches] = contentsOf(rows);
  const filled = batches.filter(({ length }) => length > 0);
  if (filled.length === 0) return { schema: schemaJson(schema) };
  // apache-arrow confuses columns that share a name. The server takes the names from the schema.
  const numbered = structType(schema.fields.map((field, index) => ({ ...field, name: `_${index}` })));
  return { schema: schemaJson(schema), data: tableToIPC(await toArrowTable(numbered, 'UTC', filled), 'stream') };
}
