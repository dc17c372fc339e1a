import { CASE_SENSITIVE } from '../../common/config/dialect.js';
import { SparkError } from '../../common/errors.js';
import { datetimeParser } from '../../datasource/records/datetime-text.js';
import { corruptColumnIndex, malformedRecord } from '../../datasource/records/malformed.js';
import { decimalFromText, integerFromText } from '../../datasource/records/number-text.js';
import { parseDouble } from '../../types/cast/parse-scalars.js';
import { type DataType, type StructType, typeSql } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { documentParser } from './document.js';
import { type Content, membersOf, textOf } from './members.js';
import type { XmlOptions } from './xml-options.js';

type Reader = (content: Content) => Value;

/** Abandons a record, from however deep in it. */
class Mismatch {
  readonly problem: string;

  constructor(problem: string) {
    this.problem = problem;
  }
}

const BOOLEANS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

/** Its result gives undefined for text that is not a value of the type. */
export function scalarParser(type: DataType, options: XmlOptions): (text: string) => Value | undefined {
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return (text) => Buffer.from(text);
    case 'void':
      return () => null;
    case 'boolean':
      return (text) => BOOLEANS.get(text.toLowerCase());
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (text) => integerFromText(text, type);
    case 'decimal':
      return (text) => decimalFromText(text, type);
    case 'double':
      return parseDouble;
    case 'float':
      return (text) => {
        const value = parseDouble(text);
        return value && Math.fround(value);
      };
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return datetimeParser(type.kind, options);
    default:
      throw new SparkError('UNSUPPORTED_DATATYPE', `XML cannot hold the type ${typeSql(type)}.`);
  }
}

function scalarReader(type: DataType, options: XmlOptions): Reader {
  const parse = scalarParser(type, options);
  return (content) => {
    const text = textOf(content, options);
    const value = text === null || (text === '' && type.kind !== 'string') ? null : parse(text);
    if (value === undefined) throw new Mismatch(`has a value that is not a valid ${typeSql(type)}`);
    return value;
  };
}

const membersIn = (content: Content, options: XmlOptions): ReturnType<typeof membersOf> =>
  typeof content === 'string' ? [{ name: options.valueTag, content }] : membersOf(content, options);

/** An array field collects the members of its name. Any other field keeps the last. */
function structReader({ fields }: StructType, options: XmlOptions): Reader {
  const fold = (name: string): string => (CASE_SENSITIVE.get(options.settings) ? name : name.toLowerCase());
  const positions = new Map(fields.map(({ name }, index) => [fold(name), index]));
  const readers = fields.map(({ type }) => readerFor(type.kind === 'array' ? type.element : type, options));
  return (element) => {
    const found: Value[][] = fields.map(() => []);
    for (const { name, content } of membersIn(element, options)) {
      const index = positions.get(fold(name));
      if (index !== undefined) found[index].push(readers[index](content));
    }
    return found.map((values, i) =>
      values.length > 0 && fields[i].type.kind === 'array' ? values : (values.at(-1) ?? null),
    );
  };
}

function readerFor(type: DataType, options: XmlOptions): Reader {
  if (type.kind === 'struct') return structReader(type, options);
  if (type.kind !== 'map' && type.kind !== 'array') return scalarReader(type, options);
  const read = readerFor(type.kind === 'map' ? type.value : type.element, options);
  return (element) => {
    const entries = membersIn(element, options).map(({ name, content }) => [name, read(content)] as const);
    if (entries.length === 0) return null;
    return type.kind === 'map' ? [...new Map(entries)] : entries.map(([, value]) => value);
  };
}

/** A malformed record has NULL in every field but the one for corrupt records. */
export function xmlRecordParser(schema: StructType, options: XmlOptions): (text: string) => Value {
  const parseDocument = documentParser();
  const read = structReader(schema, options);
  const corrupt = corruptColumnIndex(schema.fields, options);
  return (record) => {
    try {
      const root = parseDocument(record)?.documentElement;
      if (!root) throw new Mismatch('is not well-formed XML');
      return read(root);
    } catch (thrown) {
      if (!(thrown instanceof Mismatch)) throw thrown;
      if (options.mode === 'FAILFAST') throw malformedRecord({ record, problem: thrown.problem });
      return schema.fields.map((_, index) => (index === corrupt ? record : null));
    }
  };
}
