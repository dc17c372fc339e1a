import { createRequire } from 'node:module';
import type { Document, Node } from '@xmldom/xmldom';
import { converterFor } from '../../types/cast/converter.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
} from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { defineFunction, scalar } from '../define.js';
import type { BoundCall, FunctionDefinition } from '../definition.js';
import { invalidParameter } from '../errors.js';
import { constant } from '../parameters.js';
import { documentParser } from './document.js';

interface Result {
  stringValue(): string;
  numberValue(): number;
  booleanValue(): boolean;
  nodeset(): { toArray(): Node[] };
}

interface XPathLibrary {
  parse(path: string): { evaluate(options: { node: Document; allowAnyNamespaceForNoPrefix: boolean }): Result };
}

type Reader = (call: BoundCall) => (result: Result) => Value;

function evaluator(name: string, call: BoundCall, read: (result: Result) => Value): (xml: string) => Value {
  const path = String(call.constant(1) ?? '');
  if (path === '') return () => null;
  const library: XPathLibrary = createRequire(import.meta.url)('xpath');
  const parseDocument = documentParser();
  const ofPath = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw invalidParameter(name, 'PATTERN', `'${path}' is not a path that it can use (${error})`);
    }
  };
  const compiled = ofPath(() => library.parse(path));
  return (xml) => {
    if (xml === '') return null;
    const node = parseDocument(xml);
    if (!node) throw invalidParameter(name, 'STRING', `'${xml.slice(0, 80)}' is not well-formed XML`);
    // Spark knows no namespaces here: a name in the path matches an element with any prefix.
    for (const element of node.getElementsByTagName('*'))
      Object.assign(element, { prefix: null, nodeName: element.localName });
    return ofPath(() => read(compiled.evaluate({ node, allowAnyNamespaceForNoPrefix: true })));
  };
}

function pathFunction(
  name: string,
  returns: DataType,
  reader: Reader,
  [doc, path, result]: readonly [doc: string, examplePath: string, exampleResult: string],
): FunctionDefinition {
  return {
    name,
    usage: `${name}(xml, path)`,
    doc,
    examples: [{ sql: `${name}('<a><b>1</b><b>2.5</b></a>', '${path}')`, result }],
    overloads: [
      scalar({
        args: [STRING, constant(STRING)],
        returns,
        nullable: true,
        bind: (call) => evaluator(name, call, reader(call)),
      }),
    ],
  };
}

/** Narrows as Java does, which is how CAST does outside ANSI mode. */
const asNumber: Reader = ({ type, settings }) => {
  const narrow = converterFor(DOUBLE, type, 'legacy', settings);
  return (result) => narrow(result.numberValue());
};

const asTexts: Reader = () => (result) =>
  result
    .nodeset()
    .toArray()
    .map((node) => node.nodeValue);

const numeric = (name: string, type: DataType, result: string): FunctionDefinition =>
  pathFunction(name, type, asNumber, [
    `The value of an XPath 1.0 expression, or ${result.includes('.') ? 'NaN' : '0'} when it is not a number.`,
    'sum(a/b)',
    result,
  ]);

export const xpath = defineFunction(
  pathFunction('xpath', arrayType(STRING), asTexts, [
    'The texts and attributes that an XPath 1.0 expression selects. An element gives NULL.',
    'a/b/text()',
    '["1","2.5"]',
  ]),
);

export const xpathString = defineFunction(
  pathFunction('xpath_string', STRING, () => (result) => result.stringValue(), [
    'The text of the first node that an XPath 1.0 expression selects.',
    'a/b',
    '1',
  ]),
);

export const xpathBoolean = defineFunction(
  pathFunction('xpath_boolean', BOOLEAN, () => (result) => result.booleanValue(), [
    'Whether an XPath 1.0 expression is true, or selects anything.',
    'a/c',
    'false',
  ]),
);

export const xpathShort = defineFunction(numeric('xpath_short', SMALLINT, '3'));
export const xpathInt = defineFunction(numeric('xpath_int', INT, '3'));
export const xpathLong = defineFunction(numeric('xpath_long', BIGINT, '3'));
export const xpathFloat = defineFunction(numeric('xpath_float', FLOAT, '3.5'));
export const xpathDouble = defineFunction({ ...numeric('xpath_double', DOUBLE, '3.5'), aliases: ['xpath_number'] });
