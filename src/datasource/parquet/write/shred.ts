// Takes a column apart into its leaves, each with its definition and repetition levels.
import { gather } from '../../../columnar/gather.js';
import { rowRange } from '../../../columnar/selection.js';
import { expectLayout, type ListVector, type Vector } from '../../../columnar/vector.js';
import type { Leaf, SchemaNode } from '../file-schema.js';

export interface LeafColumn {
  readonly leaf: Leaf;
  /** The entries that are not NULL. */
  readonly values: Vector;
  readonly definitions: Int32Array;
  readonly repetitions: Int32Array;
}

interface Entries {
  /** The row of the current vector, or ENDED where a NULL or an empty list has been met above it. */
  readonly rows: Int32Array;
  readonly definitions: Int32Array;
  readonly repetitions: Int32Array;
}

const ENDED = -1;

function definedBy({ nulls }: Vector, level: number, entries: Entries): Entries {
  const rows = entries.rows.slice();
  const definitions = entries.definitions.slice();
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] === ENDED || nulls?.[rows[i]]) rows[i] = ENDED;
    else definitions[i] = level;
  }
  return { rows, definitions, repetitions: entries.repetitions };
}

function elementsOf({ starts, ends }: ListVector, depth: number, outer: Entries): Entries {
  const sizeOf = (row: number): number => (row === ENDED ? 0 : ends[row] - starts[row]);
  const length = outer.rows.reduce((sum, row) => sum + Math.max(sizeOf(row), 1), 0);
  const rows = new Int32Array(length).fill(ENDED);
  const definitions = new Int32Array(length);
  const repetitions = new Int32Array(length).fill(depth);
  for (let i = 0, at = 0; i < outer.rows.length; i++) {
    const size = sizeOf(outer.rows[i]);
    repetitions[at] = outer.repetitions[i];
    if (size === 0) definitions[at++] = outer.definitions[i];
    for (let element = 0; element < size; element++, at++) {
      rows[at] = starts[outer.rows[i]] + element;
      definitions[at] = outer.definitions[i] + 1;
    }
  }
  return { rows, definitions, repetitions };
}

function* leafColumns(node: SchemaNode, vector: Vector, depth: number, outer: Entries): Generator<LeafColumn> {
  const entries = definedBy(vector, node.defined, outer);
  if (node.kind === 'leaf') {
    const { rows, definitions, repetitions } = entries;
    const present = rows.includes(ENDED) ? rows.filter((row) => row !== ENDED) : rows;
    yield { leaf: node, values: gather(vector, present), definitions, repetitions };
  } else if (node.kind === 'struct') {
    const { fields } = expectLayout(vector, 'struct');
    for (const [index, field] of node.fields.entries()) yield* leafColumns(field.node, fields[index], depth, entries);
  } else {
    const list = expectLayout(vector, 'list');
    yield* leafColumns(node.element, list.elements, depth + 1, elementsOf(list, depth + 1, entries));
  }
}

export function shred(node: SchemaNode, vector: Vector): Iterable<LeafColumn> {
  const zeros = new Int32Array(vector.length);
  if (node.kind === 'leaf' && vector.nulls === null) {
    const definitions = new Int32Array(vector.length).fill(node.defined);
    return [{ leaf: node, values: vector, definitions, repetitions: zeros }];
  }
  return leafColumns(node, vector, 0, { rows: rowRange(0, vector.length), definitions: zeros, repetitions: zeros });
}
