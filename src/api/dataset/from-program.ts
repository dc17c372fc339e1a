// The relations of rows that the program holds: arrays and Arrow tables.
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import type { Relation } from '../../plan/unresolved/query.js';
import { parseTypeOrSchema } from '../../session/analysis.js';
import {
  declaredLayout,
  type GivenSchema,
  inferredLayout,
  type LaidOut,
  rowConverter,
} from '../../types/javascript/layout.js';
import type { Encoder } from '../../types/javascript/shapes.js';

/** A `Table` of `apache-arrow`. */
export interface ArrowTable {
  readonly schema: object;
  readonly batches: readonly object[];
}

export const isArrowTable = (data: unknown): data is ArrowTable => Array.isArray(Object(data).batches);

export function arrowRelation(table: ArrowTable, schema?: GivenSchema): Relation {
  const input: Relation = { kind: 'ArrowTable', table };
  if (schema === undefined) return input;
  if (Array.isArray(schema)) return { kind: 'ToDF', input, names: schema };
  throw new SparkError('INVALID_OPERATION', 'An Arrow table has its own types. Give only names, and cast afterwards.');
}

function layOut(elements: readonly unknown[], schema: GivenSchema | undefined, settings: Settings): LaidOut {
  if (typeof schema === 'string') return declaredLayout(parseTypeOrSchema(schema, settings));
  return schema && 'kind' in schema ? declaredLayout(schema) : inferredLayout(elements, schema);
}

/** The elements are converted at once, so a later change to them has no effect. */
export function localRelation(
  data: Iterable<unknown>,
  given: GivenSchema | undefined,
  settings: Settings,
): { relation: Relation; encoder: Encoder } {
  if (typeof data === 'string' || !(Symbol.iterator in Object(data)))
    throw new SparkError(
      'INVALID_OPERATION',
      'The data must be an array or another iterable, an RDD or an Arrow table.',
    );
  const elements = [...data];
  if (elements.length === 0 && (given === undefined || Array.isArray(given)))
    throw new SparkError('UNABLE_TO_INFER_SCHEMA', 'With no rows there are no types to infer. Pass a schema.');
  const { layout, schema, shape } = layOut(elements, given, settings);
  const convert = rowConverter({ ...layout, isInferred: false }, settings);
  return {
    relation: { kind: 'LocalRelation', schema, data: elements.map((each) => convert(each)) },
    encoder: { shape },
  };
}
