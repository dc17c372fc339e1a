// Rebuilds lists and structs from their leaves' definition and repetition levels (Melnik and others, "Dremel").
import { constantVector } from '../../../columnar/builder.js';
import { listFromOffsets } from '../../../columnar/list.js';
import { type Nulls, structVector, type Vector } from '../../../columnar/vector.js';
import type { ColumnChunk } from './column-chunk.js';
import type { ColumnPlan, LeafPlan } from './column-plan.js';

/** Which of a leaf's entries are rows of the vector being built: those in no deeper list, and in no empty outer one. */
interface Scope {
  readonly depth: number;
  readonly exists: number;
  readonly length: number;
}

interface Entries {
  readonly chunk: ColumnChunk;
  readonly definitions: Int32Array;
  readonly repetitions: Int32Array;
}

function rowEntries({ definitions, repetitions }: Entries, { depth, exists, length }: Scope): Int32Array {
  const rows = new Int32Array(definitions.length);
  let count = 0;
  for (let i = 0; i < definitions.length; i++)
    if (repetitions[i] <= depth && definitions[i] >= exists) rows[count++] = i;
  if (count !== length) throw new Error('the fields of a nested column disagree about its rows');
  return rows.subarray(0, count);
}

function nullsBelow(defined: number, { definitions }: Entries, rows: Int32Array): Nulls {
  const nulls = new Uint8Array(rows.length);
  for (let row = 0; row < rows.length; row++) nulls[row] = (definitions[rows[row]] - defined) >>> 31;
  return nulls.includes(1) ? nulls : null;
}

function elementOffsets(
  { definitions, repetitions }: Entries,
  rows: Int32Array,
  depth: number,
  exists: number,
): Int32Array {
  const offsets = new Int32Array(rows.length + 1);
  for (let row = 0, count = 0; row < rows.length; row++) {
    const end = row + 1 < rows.length ? rows[row + 1] : definitions.length;
    for (let i = rows[row]; i < end; i++) if (repetitions[i] <= depth && definitions[i] >= exists) count++;
    offsets[row + 1] = count;
  }
  return offsets;
}

/** A column of a whole row group. */
export function assemble(root: ColumnPlan, rowCount: number, openChunk: (plan: LeafPlan) => ColumnChunk): Vector {
  const opened = new Map<LeafPlan, Entries>();
  const entriesOf = (plan: LeafPlan): Entries => {
    const known = opened.get(plan);
    if (known) return known;
    const chunk = openChunk(plan);
    const entries = { chunk, definitions: chunk.levels('definitions'), repetitions: chunk.levels('repetitions') };
    opened.set(plan, entries);
    return entries;
  };
  const build = (plan: ColumnPlan, scope: Scope): Vector => {
    if (plan.kind === 'missing') return constantVector(plan.type, null, scope.length);
    const entries = entriesOf(plan.kind === 'leaf' ? plan : plan.guide);
    const rows = rowEntries(entries, scope);
    if (plan.kind === 'leaf') return entries.chunk.read(0, entries.definitions.length, rows);
    const nulls = nullsBelow(plan.defined, entries, rows);
    if (plan.kind === 'struct') {
      const fields = plan.fields.map((field) => build(field, scope));
      return structVector(scope.length, fields, nulls);
    }
    const [depth, exists] = [scope.depth + 1, plan.defined + 1];
    const offsets = elementOffsets(entries, rows, depth, exists);
    return listFromOffsets(build(plan.element, { depth, exists, length: offsets[rows.length] }), offsets, nulls);
  };
  return build(root, { depth: 0, exists: 0, length: rowCount });
}
