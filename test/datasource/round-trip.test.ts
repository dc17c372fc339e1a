// Random tables, written and read back.
import fc from 'fast-check';
import { test } from 'vitest';
import * as sql from '../../src/types/data-type.js';
import type { Value } from '../../src/types/value.js';
import { folderWith, read, write } from './tables.js';

const MICROS_PATTERN = "yyyy-MM-dd'T'HH:mm:ss.SSSSSS";
const EXACT_TIMES = { timestampFormat: `${MICROS_PATTERN}XXX`, timestampNTZFormat: MICROS_PATTERN };

const signed = (bits: number) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
const within = (limit: bigint) => fc.bigInt({ min: -limit, max: limit });
const awkwardText = fc.string({
  unit: fc.oneof(fc.constantFrom(...'",;\t\n\\ #\''), fc.string({ unit: 'grapheme', maxLength: 1 })),
});

function valuesOf(type: sql.DataType, text: fc.Arbitrary<string>): fc.Arbitrary<Value> {
  const inner = (each: sql.DataType) => fc.option(valuesOf(each, text));
  switch (type.kind) {
    case 'boolean':
      return fc.boolean();
    case 'tinyint':
      return signed(8);
    case 'smallint':
      return signed(16);
    case 'int':
      return signed(32);
    case 'bigint':
      return within(2n ** 63n - 1n);
    case 'float':
      return fc.float();
    case 'double':
      return fc.double();
    case 'decimal':
      return within(10n ** BigInt(type.precision) - 1n);
    case 'binary':
      return fc.uint8Array();
    case 'date':
      return signed(20);
    case 'timestamp':
    case 'timestamp_ntz':
      return within(2n ** 55n);
    case 'array':
      return fc.array(inner(type.element), { maxLength: 3 });
    case 'map':
      return fc.uniqueArray(fc.tuple(text, inner(type.value)), { maxLength: 3, selector: ([key]) => key });
    case 'struct':
      return fc.tuple(...type.fields.map((field) => inner(field.type)));
    default:
      return text;
  }
}

const decimals = fc
  .tuple(fc.integer({ min: 1, max: 38 }), fc.nat())
  .map(([digits, n]) => sql.decimalType(digits, n % (digits + 1)));
const textualTypes = fc.oneof(
  { arbitrary: decimals, weight: 1 },
  { arbitrary: fc.constant(sql.STRING), weight: 2 },
  {
    arbitrary: fc.constantFrom<sql.DataType>(
      sql.BOOLEAN,
      sql.TINYINT,
      sql.SMALLINT,
      sql.INT,
      sql.BIGINT,
      sql.FLOAT,
      sql.DOUBLE,
      sql.DATE,
      sql.TIMESTAMP,
      sql.TIMESTAMP_NTZ,
    ),
    weight: 5,
  },
);
const structsOf = (types: fc.Arbitrary<sql.DataType>) =>
  fc
    .array(types, { minLength: 1, maxLength: 4 })
    .map((all) => sql.structType(all.map((type, i) => sql.field(`c${i}`, type))));

function nestedTypes(depth: number): fc.Arbitrary<sql.DataType> {
  const flat = fc.oneof({ arbitrary: textualTypes, weight: 8 }, { arbitrary: fc.constant(sql.BINARY), weight: 1 });
  if (depth === 0) return flat;
  const inner = nestedTypes(depth - 1);
  return fc.oneof(
    flat,
    inner.map((type) => sql.arrayType(type)),
    inner.map((type) => sql.mapType(sql.STRING, type)),
    structsOf(inner),
  );
}

const FORMATS = [
  {
    format: 'parquet',
    types: nestedTypes(3),
    options: ['none', 'snappy', 'lz4', 'lz4_raw'].map((compression) => ({ compression })),
  },
  { format: 'arrow', types: nestedTypes(3), options: [{}] },
  { format: 'json', types: nestedTypes(3), options: [EXACT_TIMES, { ...EXACT_TIMES, compression: 'gzip' }] },
  {
    format: 'csv',
    types: textualTypes,
    // As in Spark, the empty string comes back as NULL, and writing trims unless it is told not to.
    text: awkwardText.filter((text) => text.trim() !== ''),
    options: [{}, { header: 'true', sep: ';' }, { escape: '"', multiLine: 'true' }].map((options) => ({
      ...options,
      ...EXACT_TIMES,
      ignoreLeadingWhiteSpace: 'false',
      ignoreTrailingWhiteSpace: 'false',
    })),
  },
];

test.for(FORMATS)(
  '$format gives back the rows that were written',
  async ({ format, types, text = awkwardText, options: all }, { expect }) => {
    const tables = structsOf(types).chain((schema) =>
      fc.tuple(fc.constant(schema), fc.array(valuesOf(schema, text), { minLength: 1 })),
    );
    const property = fc.asyncProperty(
      tables,
      fc.constantFrom<Record<string, string>>(...all),
      async ([columns, values], options) => {
        // The first column keeps a row of NULLs from being a blank line.
        const schema = sql.structType([sql.field('n', sql.INT), ...columns.fields]);
        const rows = values.map((row, n) => [n, ...(row as Value[])]);
        const folder = folderWith();
        await write(format, folder, schema, rows, { options });
        const declared = format === 'csv' || format === 'json' ? sql.catalogString(schema) : undefined;
        const result = await read(format, folder, { options, schema: declared });
        expect([result.schema, result.rows, result.warnings]).toEqual([sql.catalogString(schema), rows, []]);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 120 });
  },
);
