// The two computations between batches of columns and chunks of JavaScript values.
import { BATCH_ROWS, Batch } from '../../columnar/batch.js';
import type { Settings } from '../../common/config/setting.js';
import { CHUNK_LENGTH } from '../../dataflow/transform.js';
import type { Computation } from '../../rdd/rdd.js';
import type { StructField } from '../../types/data-type.js';
import { type RowLayout, rowConverter } from '../../types/javascript/layout.js';
import { type Encoder, elementConverter } from '../../types/javascript/shapes.js';
import type { Value } from '../../types/value.js';

interface Reading {
  readonly fields: readonly StructField[];
  readonly settings: Settings;
  readonly encoder: Encoder;
  /** The classes in the encoder's shape. A spec that holds one is shipped, and so keeps its prototypes. */
  readonly classes: readonly unknown[];
}

export const toElements: Computation<Reading, Batch, unknown[], null> = {
  kind: 'DeserializeToObject',
  async *compute({ fields, settings, encoder }, { parents: [batches] }) {
    const convert = elementConverter(fields, settings, encoder);
    const types = fields.map(({ type }) => type);
    for await (const batch of batches) {
      const rows = batch.toRows(types);
      for (let start = 0; start < rows.length; start += CHUNK_LENGTH)
        yield rows.slice(start, start + CHUNK_LENGTH).map(convert);
    }
  },
};

interface Writing {
  readonly layout: RowLayout;
  readonly settings: Settings;
  /** Of the columns that the query reads. */
  readonly positions: readonly number[];
}

export const toBatches: Computation<Writing, unknown[], Batch, null> = {
  kind: 'SerializeFromObject',
  async *compute({ layout, settings, positions }, { parents: [chunks] }) {
    const convert = rowConverter(layout, settings);
    const types = positions.map((position) => layout.columns.fields[position].type);
    let rows: Value[][] = [];
    for await (const chunk of chunks) {
      for (const element of chunk) {
        const row = convert(element);
        if (rows.push(positions.map((position) => row[position])) < BATCH_ROWS) continue;
        yield Batch.fromRows(types, rows);
        rows = [];
      }
    }
    if (rows.length > 0) yield Batch.fromRows(types, rows);
  },
};
