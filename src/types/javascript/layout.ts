// How the elements of an array or an RDD become rows.
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { catalogString, type DataType, field, type StructType, structType } from '../data-type.js';
import type { Value } from '../value.js';
import { inferRows, isRecord } from './inference.js';
import type { Shape } from './shapes.js';
import { valueConverter } from './values.js';

/** A type, which may be SQL text; or only the names of the columns. */
export type GivenSchema = DataType | string | readonly string[];

export interface RowLayout {
  /** Under the names by which the elements hold the values. */
  readonly columns: StructType;
  /** Each element is the value of the one column. */
  readonly isBare: boolean;
  /** The columns come from a sample, so a property that the sample lacked would be lost. */
  readonly isInferred: boolean;
}

export interface LaidOut {
  readonly layout: RowLayout;
  readonly schema: StructType;
  readonly shape?: Shape;
}

/** A type that is not a struct is that of a single column, `value`. */
export function declaredLayout(type: DataType): LaidOut {
  const isBare = type.kind !== 'struct';
  const schema = structType(type.kind === 'struct' ? type.fields : [field('value', type)]);
  return {
    layout: { columns: schema, isBare, isInferred: false },
    schema,
    shape: isBare ? { kind: 'value', parts: [] } : undefined,
  };
}

/** `names` replace the first of the inferred ones. */
export function inferredLayout(sample: readonly unknown[], names: readonly string[] = []): LaidOut {
  const blank = names.map(() => null);
  const { type: columns, shape } = inferRows(sample.length === 0 && names.length > 0 ? [blank] : sample);
  const { fields } = columns;
  if (names.length > fields.length)
    throw new SparkError(
      'ASSIGNMENT_ARITY_MISMATCH',
      `${names.length} column names are given for ${fields.length} columns.`,
    );
  return {
    layout: { columns, isBare: shape?.kind === 'value', isInferred: true },
    schema: structType(fields.map((each, index) => ({ ...each, name: names[index] ?? each.name }))),
    // An object whose properties have been renamed is no longer an instance of its class.
    shape: names.length > 0 && shape?.kind === 'object' ? undefined : shape,
  };
}

export function rowConverter(
  { columns, isBare, isInferred }: RowLayout,
  settings: Settings,
): (element: unknown) => readonly Value[] {
  const convert = valueConverter(columns, settings, isInferred);
  const takesValues = !isInferred && columns.fields.length === 1;
  const required = columns.fields.flatMap(({ nullable }, index) => (nullable ? [] : [index]));
  const toRow = (element: unknown): readonly Value[] => {
    const wraps = isBare || (takesValues && !Array.isArray(element) && !isRecord(element));
    // The value of a struct is an array of its fields.
    const row = convert(wraps ? [element] : element) as readonly Value[] | null;
    if (row === null) throw new SparkError('INVALID_EXTERNAL_TYPE', `A row cannot be ${element}.`);
    for (const index of required)
      if (row[index] === null)
        throw new SparkError('NOT_NULL_ASSERT_VIOLATION', `The column ${columns.fields[index].name} cannot be NULL.`);
    return row;
  };
  return (element) => {
    try {
      return toRow(element);
    } catch (error) {
      if (!isInferred || !(error instanceof SparkError)) throw error;
      const advice = `The first rows gave the schema ${catalogString(columns)}. Pass a schema that fits them all.`;
      throw error.with({ reason: `${error.reason} ${advice}` });
    }
  };
}
