// Reads JSON values as given SQL types.
import { SparkError } from '../../common/errors.js';
import { converterFor } from '../../types/cast/converter.js';
import { BIGINT, type DataType, type MapType, STRING, type StructType, typeSql } from '../../types/data-type.js';
import { MICROS_PER_SECOND } from '../../types/datetime/micros.js';
import { fitsLong } from '../../types/long.js';
import { formatDouble } from '../../types/printing/numbers.js';
import type { Value } from '../../types/value.js';
import { datetimeParser } from '../records/datetime-text.js';
import { badValue } from '../records/malformed.js';
import { decimalFromText, integerFromText } from '../records/number-text.js';
import { hasDecimalComma } from '../records/spellings.js';
import { FieldIndex } from './field-index.js';
import type { JsonOptions } from './json-options.js';
import { quoteJson } from './json-writer.js';
import { JsonScanner } from './scanner.js';

/** Consumes the next value, and gives undefined when it is not one of the type. */
export type ValueReader = () => Value | undefined;
type FromText = (text: string) => Value | undefined;

const NUMBER_WORDS = new Map([
  ['NaN', Number.NaN],
  ...['Infinity', '+Infinity', '+INF'].map((word) => [word, Infinity] as const),
  ...['-Infinity', '-INF'].map((word) => [word, -Infinity] as const),
]);

const doubleOf = (text: string): number => NUMBER_WORDS.get(text) ?? Number(text);
const single = (value: number | undefined): number | undefined => (value === undefined ? value : Math.fround(value));

function secondsAsMicros(text: string): bigint | undefined {
  const seconds = integerFromText(text, BIGINT);
  return seconds !== undefined && fitsLong(BigInt(seconds) * MICROS_PER_SECOND)
    ? BigInt(seconds) * MICROS_PER_SECOND
    : undefined;
}

/** What a JSON number and a JSON string mean for a type that is neither nested nor STRING. */
export function scalarParsers(type: DataType, options: JsonOptions): { number?: FromText; string?: FromText } {
  const word = (text: string): number | undefined =>
    options.allowNonNumericNumbers ? NUMBER_WORDS.get(text) : undefined;
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return { number: (text) => integerFromText(text, type) };
    case 'double':
      return { number: doubleOf, string: word };
    case 'float':
      return { number: (text) => single(doubleOf(text)), string: (text) => single(word(text)) };
    case 'decimal':
      return {
        number: (text) => decimalFromText(text, type),
        string: (text) => (options.detect && hasDecimalComma(text) ? undefined : decimalFromText(text, type)),
      };
    case 'timestamp':
      return { number: secondsAsMicros, string: datetimeParser(type.kind, options) };
    case 'date':
    case 'timestamp_ntz':
      return { string: datetimeParser(type.kind, options) };
    case 'binary':
      return {
        string: (text) => (/^[\w+/\s]*={0,2}$/.test(text) ? new Uint8Array(Buffer.from(text, 'base64')) : undefined),
      };
    case 'interval':
    case 'year_month_interval':
    case 'day_time_interval': {
      const cast = converterFor(STRING, type, 'try', options.settings);
      return { string: (text) => cast(text) ?? undefined };
    }
    default:
      return {};
  }
}

/** Makes readers over one scanner. A struct keeps the fields that fit, and `problem` tells of the first that did not. */
export class ValueReaders {
  readonly scanner: JsonScanner;
  problem: string | undefined;
  private readonly options: JsonOptions;
  /** Spark keeps a file's own text for a STRING that is not a JSON string, but writes a column's value anew. */
  private readonly keepsSource: boolean;

  constructor(options: JsonOptions, keepsSource: boolean) {
    this.scanner = new JsonScanner(options);
    this.options = options;
    this.keepsSource = keepsSource;
  }

  reader(type: DataType): ValueReader {
    const { scanner } = this;
    const when = (kind: 'object' | 'array', read: ValueReader): ValueReader => {
      return () => (scanner.kind() === kind ? read() : this.unexpected());
    };
    switch (type.kind) {
      case 'struct':
        return when('object', this.structReader(type));
      case 'map':
        return when('object', this.mapReader(type));
      case 'array':
        return when('array', this.arrayReader(type.element));
      case 'string':
        return () => this.readText();
      case 'boolean':
        return () => (scanner.kind() === 'boolean' ? scanner.readWord() : this.unexpected());
      default:
        return this.scalarReader(type);
    }
  }

  /** Reads a field's value, and gives NULL for one that does not fit. */
  fieldReader(field: StructType['fields'][number]): () => Value {
    const { scanner } = this;
    const read = this.reader(field.type);
    return () => {
      const start = scanner.position;
      const value = read();
      if (value === undefined)
        this.problem ??= badValue(scanner.data.toString('utf8', start, scanner.position).trim(), field);
      return value ?? null;
    };
  }

  private unexpected(): null | undefined {
    const isNull = this.scanner.kind() === 'null';
    this.scanner.skipValue();
    return isNull ? null : undefined;
  }

  private readText(): Value {
    const { scanner } = this;
    const kind = scanner.kind();
    if (kind === 'null') return scanner.readWord();
    if (kind !== 'string') return this.keepsSource ? scanner.readSource() : this.rewrite();
    scanner.scanString();
    return scanner.text();
  }

  /** The next value as compact JSON. */
  private rewrite(): string {
    const { scanner } = this;
    const kind = scanner.kind();
    const parts: string[] = [];
    if (kind === 'array') {
      for (let more = scanner.enter(); more; more = scanner.nextElement()) parts.push(this.rewrite());
      return `[${parts.join(',')}]`;
    }
    if (kind === 'object') {
      for (let more = scanner.enter(); more; more = scanner.nextField()) {
        scanner.scanName();
        parts.push(`${quoteJson(scanner.text())}:${this.rewrite()}`);
      }
      return `{${parts.join(',')}}`;
    }
    if (kind === 'boolean' || kind === 'null') return String(scanner.readWord());
    scanner.skipValue();
    if (kind === 'string') return quoteJson(scanner.text());
    if (scanner.isInteger) return String(BigInt(scanner.text()));
    const value = doubleOf(scanner.text());
    return Number.isFinite(value) ? formatDouble(value) : `"${value}"`;
  }

  private scalarReader(type: DataType): ValueReader {
    const { scanner } = this;
    const parsers = scalarParsers(type, this.options);
    return () => {
      const kind = scanner.kind();
      const parse = kind === 'number' || kind === 'string' ? parsers[kind] : undefined;
      if (!parse) return this.unexpected();
      scanner.skipValue();
      return parse(scanner.text());
    };
  }

  private arrayReader(element: DataType): ValueReader {
    const { scanner } = this;
    const read = this.reader(element);
    return () => {
      const values: Value[] = [];
      let fits = true;
      for (let more = scanner.enter(); more; more = scanner.nextElement()) {
        const value = read();
        if (value === undefined) fits = false;
        else values.push(value);
      }
      return fits ? values : undefined;
    };
  }

  private mapReader(type: MapType): ValueReader {
    if (type.key.kind !== 'string') {
      throw new SparkError(
        'INVALID_JSON_SCHEMA_MAP_TYPE',
        `JSON keys are strings, so it cannot hold a ${typeSql(type)}.`,
        {
          parameters: { jsonSchema: `"${typeSql(type)}"` },
        },
      );
    }
    const { scanner } = this;
    const read = this.reader(type.value);
    return () => {
      const entries: Value[] = [];
      let fits = true;
      for (let more = scanner.enter(); more; more = scanner.nextField()) {
        scanner.scanName();
        const key = scanner.text();
        const value = read();
        if (value === undefined) fits = false;
        else entries.push([key, value]);
      }
      return fits ? entries : undefined;
    };
  }

  private structReader({ fields }: StructType): ValueReader {
    const { scanner } = this;
    const index = new FieldIndex(fields.map(({ name }) => name));
    const readers = fields.map((field) => this.fieldReader(field));
    return () => {
      const values: Value[] = fields.map(() => null);
      index.startObject();
      for (let more = scanner.enter(); more; more = scanner.nextField()) {
        const place = index.scanName(scanner);
        if (place >= readers.length) scanner.skipValue();
        else values[place] = readers[place]();
      }
      return values;
    };
  }
}
