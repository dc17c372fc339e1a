import { internalError } from '../../common/errors.js';
import { literal } from '../../plan/expr-builders.js';
import { containsType, type DataType, STRING, typeSql } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { BoundCall, CallSite } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { ANY, exactly } from '../parameters.js';
import {
  checkOptions,
  checkParseMode,
  declaredType,
  firstArgumentOnly,
  OPTIONS,
  readOptions,
  STRUCT,
  sampleOf,
} from '../record-arguments.js';
import { inferXmlSchema } from './xml-inference.js';
import { xmlOptions } from './xml-options.js';
import { xmlRecordParser } from './xml-reader.js';
import { XmlWriter } from './xml-writer.js';

function parsedType(site: CallSite): DataType {
  const type = declaredType(site);
  if (type.kind !== 'struct') throw typeMismatch(site, 'INVALID_XML_SCHEMA', 'the schema must be a struct');
  if (containsType(type, (part) => part.kind === 'map' && part.key.kind !== 'string'))
    throw typeMismatch(site, 'INVALID_XML_MAP_KEY_TYPE', 'the keys of an XML map are strings');
  checkParseMode(site, readOptions(site, 2, xmlOptions).mode);
  return type;
}

function parser(call: BoundCall): (text: string) => Value {
  if (call.type.kind !== 'struct') throw internalError('from_xml was given a type that is not a struct.');
  return xmlRecordParser(call.type, readOptions(call, 2, xmlOptions));
}

function writer(call: BoundCall): (record: Value) => string {
  const xml = new XmlWriter(readOptions(call, 1, xmlOptions));
  return (record) => xml.record(call.types[0], record);
}

export const fromXml = defineFunction({
  name: 'from_xml',
  usage: 'from_xml(xml, schema[, options])',
  doc: "Parses one XML element as a struct. An attribute's field starts with `_`, and text beside attributes is `_VALUE`. The options are `attributePrefix`, `valueTag`, `excludeAttribute`, `ignoreNamespace`, `ignoreSurroundingSpaces`, `nullValue`, `mode` and the datetime formats.",
  examples: [
    { sql: "from_xml('<r id=\"4\"><x>1</x><x>2</x></r>', '_id INT, x ARRAY<INT>')", result: '{"_id":4,"x":[1,2]}' },
  ],
  coerce: checkOptions(2, xmlOptions),
  display: firstArgumentOnly,
  overloads: [scalar({ args: [exactly(STRING), ANY, OPTIONS], returns: parsedType, nullable: true, bind: parser })],
});

export const toXml = defineFunction({
  name: 'to_xml',
  usage: 'to_xml(struct[, options])',
  doc: 'A struct as one XML element. The options are those of `from_xml`, and `rowTag`, `arrayElementName` and `indent`.',
  examples: [{ sql: "to_xml(named_struct('_id', 4))", result: '<ROW id="4"/>' }],
  coerce: checkOptions(1, xmlOptions),
  display: firstArgumentOnly,
  overloads: [scalar({ args: [STRUCT, OPTIONS], returns: STRING, nullable: true, bind: writer })],
});

export const schemaOfXml = defineFunction({
  name: 'schema_of_xml',
  usage: 'schema_of_xml(xml[, options])',
  doc: 'The type that a sample XML element would be read as.',
  examples: [{ sql: "schema_of_xml('<r><x>4.5</x></r>')", result: 'STRUCT<x: DOUBLE>' }],
  coerce: checkOptions(1, xmlOptions),
  display: firstArgumentOnly,
  overloads: [
    macro({
      args: [ANY, OPTIONS],
      expand: (_, site) => literal(typeSql(inferXmlSchema(sampleOf(site), readOptions(site, 1, xmlOptions))), STRING),
    }),
  ],
});
