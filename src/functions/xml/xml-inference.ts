import type { Element } from '@xmldom/xmldom';
import { malformedRecord } from '../../datasource/records/malformed.js';
import { tightestCommonType } from '../../types/coercion.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  field,
  STRING,
  type StructField,
  type StructType,
  structType,
  TIMESTAMP,
  VOID,
} from '../../types/data-type.js';
import { documentParser } from './document.js';
import { type Content, membersOf, textOf } from './members.js';
import type { XmlOptions } from './xml-options.js';
import { scalarParser } from './xml-reader.js';

function textType(text: string | null, options: XmlOptions): DataType {
  if (!text) return VOID;
  // The parser of dates also takes a date with a time after it, which is better read whole.
  const mayBeDate = options.patterns.date !== undefined || /^\d{4}-\d\d-\d\d$/.test(text);
  const candidates = [
    BIGINT,
    ...(/[df]$/i.test(text) ? [] : [DOUBLE]),
    BOOLEAN,
    ...(mayBeDate ? [DATE] : []),
    TIMESTAMP,
  ];
  return candidates.find((type) => scalarParser(type, options)(text) !== undefined) ?? STRING;
}

const elementOf = (type: DataType): DataType => (type.kind === 'array' ? type.element : type);

function merged(a: DataType, b: DataType): DataType {
  if (a.kind === 'array' || b.kind === 'array') return arrayType(merged(elementOf(a), elementOf(b)));
  if (a.kind === 'struct' && b.kind === 'struct') return structOf([...a.fields, ...b.fields], merged);
  return tightestCommonType(a, b) ?? STRING;
}

/** The fields in order of name, with those of one name combined. */
function structOf(fields: readonly StructField[], combine: (a: DataType, b: DataType) => DataType): StructType {
  const types = new Map<string, DataType>();
  for (const { name, type } of fields) {
    const earlier = types.get(name);
    types.set(name, earlier ? combine(earlier, type) : type);
  }
  return structType([...types].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, type]) => field(name, type)));
}

function recordType(element: Element, options: XmlOptions): StructType {
  const fields = membersOf(element, options).map(({ name, content }) => field(name, contentType(content, options)));
  return structOf(fields, (earlier, repeated) => merged(earlier, arrayType(repeated)));
}

function contentType(content: Content, options: XmlOptions): DataType {
  const isRecord =
    typeof content !== 'string' && membersOf(content, options).some(({ name }) => name !== options.valueTag);
  return isRecord ? recordType(content, options) : textType(textOf(content, options), options);
}

function withoutVoid(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(withoutVoid(type.element));
  if (type.kind === 'struct') return structType(type.fields.map((each) => field(each.name, withoutVoid(each.type))));
  return type.kind === 'void' ? STRING : type;
}

export function inferXmlSchema(record: string, options: XmlOptions): DataType {
  const root = documentParser()(record)?.documentElement;
  if (root) return withoutVoid(recordType(root, options));
  if (options.mode === 'FAILFAST') throw malformedRecord({ record, problem: 'is not well-formed XML' });
  return structType([field(options.corruptColumn, STRING)]);
}
