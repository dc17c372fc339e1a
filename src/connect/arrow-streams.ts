// Rows to and from Arrow's stream format. Loading apache-arrow is slow, so reach this module with `await import()`.
import { RecordBatchReader, type Table, tableToIPC } from 'apache-arrow';
import { fromArrowBatch, fromArrowSchema, toArrowTable } from '../columnar/arrow/index.js';
import { Batch } from '../columnar/batch.js';
import type { Relation } from '../plan/unresolved/query.js';
import {
  containsType,
  DAY_TIME_INTERVAL,
  type DataType,
  isAnsiInterval,
  type StructType,
  sameType,
  structType,
  YEAR_MONTH_INTERVAL,
} from '../types/data-type.js';
import { schemaJson } from '../types/printing/schema-json.js';
import { toProtoType } from './data-types.js';
import type * as proto from './generated/messages.js';

type Rows = Extract<Relation, { kind: 'LocalRelation' | 'ArrowTable' }>;

export function* decodeBatches(bytes: Uint8Array): Generator<Batch> {
  // Arrow's buffers must be aligned, and inside a message they are not.
  for (const batch of RecordBatchReader.from(new Uint8Array(bytes))) yield* fromArrowBatch(batch).split();
}

function contentsOf(rows: Rows): [StructType, Batch[]] {
  if (rows.kind === 'LocalRelation') {
    const types = rows.schema.fields.map(({ type }) => type);
    return [rows.schema, [Batch.fromRows(types, rows.data)]];
  }
  // `createDataFrame` has seen that it is a table. Through our own vectors, it gets only the types that Spark reads.
  const { schema, batches } = rows.table as Table;
  return [fromArrowSchema(schema), batches.map(fromArrowBatch)];
}

/** Arrow has no type for an interval such as INTERVAL HOUR, and the server will not narrow one by itself. */
const isNarrowInterval = (type: DataType): boolean =>
  isAnsiInterval(type) && !sameType(type, YEAR_MONTH_INTERVAL) && !sameType(type, DAY_TIME_INTERVAL);

export async function encodeRows(rows: Rows): Promise<proto.Relation> {
  const [schema, batches] = contentsOf(rows);
  const filled = batches.filter(({ length }) => length > 0);
  if (filled.length === 0) return { localRelation: { schema: schemaJson(schema) } };
  // apache-arrow confuses columns that share a name, so the names travel apart.
  const numbered = structType(schema.fields.map((field, index) => ({ ...field, name: `_${index}` })));
  const data = tableToIPC(await toArrowTable(numbered, 'UTC', filled), 'stream');
  if (!containsType(schema, isNarrowInterval)) return { localRelation: { data, schema: schemaJson(schema) } };
  const expressions = schema.fields.map(({ name, type }, index) => {
    const cast = { expr: { unresolvedAttribute: { unparsedIdentifier: `_${index}` } }, type: toProtoType(type) };
    return { alias: { expr: { cast }, name: [name] } };
  });
  return { project: { input: { localRelation: { data } }, expressions } };
}
