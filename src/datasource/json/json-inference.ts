import { COLUMN_COUNT, checkLimit } from '../../common/limits.js';
import { tightestCommonType } from '../../types/coercion.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  field,
  MAX_PRECISION,
  STRING,
  type StructField,
  structType,
  TIMESTAMP,
  VOID,
} from '../../types/data-type.js';
import { digitCount, parseDecimal } from '../../types/decimal.js';
import { defaultTimestampType } from '../../types/literals.js';
import { datetimeParser } from '../records/datetime-text.js';
import { malformedRecord } from '../records/malformed.js';
import { integerTextType, mergeWithDecimal } from '../records/number-text.js';
import { FieldIndex } from './field-index.js';
import type { JsonOptions } from './json-options.js';
import { JsonScanner, JsonSyntaxError } from './scanner.js';

/** Every integer of this many characters is a BIGINT. */
const SAFE_DIGITS = 18;

function decimalTextType(text: string): DataType | undefined {
  const parsed = parseDecimal(text);
  if (!parsed || parsed.scale < 0) return undefined;
  const precision = Math.max(digitCount(parsed.unscaled), parsed.scale);
  return precision <= MAX_PRECISION ? decimalType(precision, parsed.scale) : undefined;
}

function mergeScalars(a: DataType, b: DataType): DataType {
  return a === b ? a : (tightestCommonType(a, b) ?? mergeWithDecimal(a, b) ?? STRING);
}

/** All that has been seen at one place in the documents. Values of kinds that do not go together make a STRING. */
class Shape {
  scalar: DataType = VOID;
  fields?: FieldIndex;
  element?: Shape;

  private readonly fieldShapes: Shape[] = [];

  private static ofField(place: number): Shape {
    checkLimit(COLUMN_COUNT, place + 1, 'The schema of the JSON');
    return new Shape();
  }

  startObject(): FieldIndex {
    this.fields ??= new FieldIndex([], Infinity);
    this.fields.startObject();
    return this.fields;
  }

  field(place: number): Shape {
    this.fieldShapes[place] ??= Shape.ofField(place);
    return this.fieldShapes[place];
  }

  /** Undefined for what Spark leaves out of a schema, such as an object that never has a field. */
  type(dropsNulls: boolean): DataType | undefined {
    const { scalar, fields, element } = this;
    if ([scalar.kind !== 'void', fields, element].filter(Boolean).length > 1) return STRING;
    if (element) {
      const type = element.type(dropsNulls);
      return type && arrayType(type);
    }
    if (!fields) return scalar.kind !== 'void' ? scalar : dropsNulls ? undefined : STRING;
    const typed = fields.names.flatMap((name, place): StructField[] => {
      const type = this.field(place).type(dropsNulls);
      return type ? [field(name, type)] : [];
    });
    return typed.length > 0 ? structType(typed.sort((a, b) => (a.name < b.name ? -1 : 1))) : undefined;
  }
}

/** Finds a type that holds every document that it is shown. Fields come out in the order of their names. */
export class JsonInference {
  private readonly root = new Shape();
  private readonly scanner: JsonScanner;
  private readonly options: JsonOptions;
  private readonly timestampTests: readonly { readonly type: DataType; parse(text: string): unknown }[];

  constructor(options: JsonOptions) {
    this.options = options;
    this.scanner = new JsonScanner(options);
    const types = options.inferTimestamp ? [defaultTimestampType(options.settings), TIMESTAMP] : [];
    this.timestampTests = types.map((type) => ({ type, parse: datetimeParser(type.kind, options) }));
  }

  type(): DataType | undefined {
    return this.root.type(this.options.dropFieldIfAllNull);
  }

  /** Takes in any one value. */
  addValue(data: Buffer): void {
    this.scanner.reset(data, 0, data.length);
    try {
      if (!this.scanner.atEnd()) this.observe(this.root);
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      throw malformedRecord({ record: data.toString(), problem: error.problem ?? 'is not valid JSON' });
    }
  }

  /** Takes in a document of a file. A malformed one adds only the column for corrupt records. */
  addRecords(data: Buffer, start: number, end: number, path: string): void {
    const { scanner, options } = this;
    try {
      // A first pass keeps the fields of a document that turns out to be malformed out of the schema.
      scanner.reset(data, start, end);
      this.eachRecord(() => scanner.skipValue());
      scanner.reset(data, start, end);
      this.eachRecord(() => this.observe(this.root));
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      const malformed = {
        record: data.toString('utf8', start, end),
        problem: error.problem ?? 'is not a valid JSON object',
      };
      if (options.mode === 'FAILFAST') throw malformedRecord(malformed, path);
      if (options.mode === 'PERMISSIVE')
        this.root.field(this.root.startObject().placeOf(options.corruptColumn)).scalar = STRING;
    }
  }

  private eachRecord(visit: () => void): void {
    const { scanner } = this;
    const visitObject = (): void => {
      if (scanner.kind() !== 'object') throw new JsonSyntaxError();
      visit();
    };
    if (scanner.atEnd()) return;
    do {
      if (scanner.kind() !== 'array') visitObject();
      else for (let more = scanner.enter(); more; more = scanner.nextElement()) visitObject();
    } while (this.options.detect && scanner.atContainer());
  }

  private observe(shape: Shape): void {
    const { scanner } = this;
    const kind = scanner.kind();
    if (kind === 'array') {
      shape.element ??= new Shape();
      for (let more = scanner.enter(); more; more = scanner.nextElement()) this.observe(shape.element);
    } else if (kind === 'object') {
      const index = shape.startObject();
      for (let more = scanner.enter(); more; more = scanner.nextField()) {
        this.observe(shape.field(index.scanName(scanner)));
      }
    } else {
      scanner.skipValue();
      if (kind !== 'null' && shape.scalar !== STRING) shape.scalar = mergeScalars(shape.scalar, this.scalarType(kind));
    }
  }

  private scalarType(kind: 'string' | 'number' | 'boolean'): DataType {
    const { scanner, options } = this;
    if (kind === 'string') {
      const text = scanner.text();
      // Spark takes an empty string for a missing value of whatever type the other records show.
      if (text === '') return VOID;
      const decimal = options.prefersDecimal ? decimalTextType(text) : undefined;
      return decimal ?? this.timestampTests.find(({ parse }) => parse(text) !== undefined)?.type ?? STRING;
    }
    if (options.primitivesAsString) return STRING;
    if (kind === 'boolean') return BOOLEAN;
    if (scanner.isInteger)
      return scanner.stop - scanner.start <= SAFE_DIGITS ? BIGINT : integerTextType(scanner.text());
    return (options.prefersDecimal ? decimalTextType(scanner.text()) : undefined) ?? DOUBLE;
  }
}

/** For `schema_of_json`. */
export function schemaOfJson(text: string, options: JsonOptions): DataType {
  const inference = new JsonInference(options);
  inference.addValue(Buffer.from(text));
  const empty = structType([]);
  return inference.type() ?? (/^\s*\[/.test(text) ? arrayType(empty) : /^\s*\{/.test(text) ? empty : STRING);
}
