import type { BytesVector } from '../../columnar/vector.js';
import { tightestCommonType } from '../../types/coercion.js';
import {
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  field,
  INT,
  isDatetime,
  STRING,
  type StructType,
  structType,
  TIMESTAMP,
  VOID,
} from '../../types/data-type.js';
import { defaultTimestampType } from '../../types/literals.js';
import { datetimeParser } from '../records/datetime-text.js';
import { INTEGER_TEXT, integerFromText, integerTextType, mergeWithDecimal } from '../records/number-text.js';
import { nameFolder } from '../schemas.js';
import type { CsvOptions } from './csv-options.js';
import { plainValues, singleRecord, textAt } from './csv-reader.js';
import { booleanFromText, doubleFromText } from './field-parser.js';
import { firstRecord } from './tokenizer.js';

type TypeTest = (text: string) => DataType | undefined;

/** Finds the narrowest type of a column, as Spark does: each value is tried from the type so far upwards. */
export class CsvInference {
  private readonly options: CsvOptions;
  private readonly ladder: readonly { readonly kinds: readonly DataType['kind'][]; readonly test: TypeTest }[];

  constructor(options: CsvOptions) {
    this.options = options;
    const rung = (type: DataType, parse: (text: string) => unknown): CsvInference['ladder'][number] => ({
      kinds: [type.kind],
      test: (text) => (parse(text) === undefined ? undefined : type),
    });
    const strictDates = { ...options, patterns: { ...options.patterns, date: options.patterns.date ?? 'yyyy-MM-dd' } };
    const timestamp = defaultTimestampType(options.settings);
    this.ladder = [
      rung(INT, (text) => integerFromText(text, INT)),
      { kinds: ['bigint', 'decimal'], test: (text) => (INTEGER_TEXT.test(text) ? integerTextType(text) : undefined) },
      rung(DOUBLE, (text) => doubleFromText(text, options)),
      ...(options.preferDate ? [rung(DATE, datetimeParser('date', strictDates))] : []),
      ...[...new Set([timestamp, TIMESTAMP])].map((type) => rung(type, datetimeParser(type.kind, options))),
      rung(BOOLEAN, booleanFromText),
    ];
  }

  withText(type: DataType, text: string): DataType {
    const { ladder } = this;
    for (
      let i = Math.max(
        ladder.findIndex(({ kinds }) => kinds.includes(type.kind)),
        0,
      );
      i < ladder.length;
      i++
    ) {
      const found = ladder[i].test(text);
      if (found) return this.merge(type, found);
    }
    return STRING;
  }

  withColumn(soFar: DataType, texts: BytesVector): DataType {
    let type = soFar;
    // A plain spelling of the type so far cannot widen it, except that a decimal's digits must be counted.
    const others = type.kind === 'decimal' ? undefined : plainValues(texts, type, this.options)?.others;
    for (const row of others ?? texts.starts.keys()) {
      if (type.kind === 'string') break;
      if (!texts.nulls?.[row]) type = this.withText(type, textAt(texts, row));
    }
    return type;
  }

  private merge(a: DataType, b: DataType): DataType {
    const { date, timestamp } = this.options.patterns;
    // Dates can be read as timestamps only by the default, lenient, parser.
    const mixesPatterns = a.kind !== b.kind && isDatetime(a) && isDatetime(b) && (date ?? timestamp) !== undefined;
    return mixesPatterns ? STRING : (tightestCommonType(a, b) ?? mergeWithDecimal(a, b) ?? STRING);
  }
}

/** A blank name becomes `_c` and its position, and a repeated one gets its position added. */
export function columnNames(first: readonly (string | null)[], options: CsvOptions): string[] {
  const fold = nameFolder(options.settings);
  const names = first.map((name) => (options.header && name ? fold(name) : undefined));
  return first.map((name, position) => {
    if (names[position] === undefined) return `_c${position}`;
    return names.indexOf(names[position]) === names.lastIndexOf(names[position]) ? `${name}` : `${name}${position}`;
  });
}

export function inferredSchema(names: readonly string[], types: readonly DataType[]): StructType {
  return structType(names.map((name, index) => field(name, types[index].kind === 'void' ? STRING : types[index])));
}

/** For `schema_of_csv`. */
export function schemaOfCsv(text: string, given: CsvOptions): StructType {
  const { options, block } = singleRecord({ ...given, header: false });
  const fields = firstRecord(block(text), true, options)?.fields ?? [null];
  const inference = new CsvInference(options);
  const types = fields.map((each) => (each === null ? VOID : inference.withText(VOID, each)));
  return inferredSchema(columnNames(fields, options), types);
}
