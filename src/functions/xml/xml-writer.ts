import { datetimePrinter } from '../../datasource/records/datetime-text.js';
import { type DataType, isNested } from '../../types/data-type.js';
import { textOf } from '../../types/printing/text.js';
import type { Value } from '../../types/value.js';
import { invalidParameter } from '../errors.js';
import type { XmlOptions } from './xml-options.js';

type Member = readonly [name: string, type: DataType, value: Value];

const NAME = /^[\p{L}_:][\p{L}\p{M}\p{N}_:.\u00b7-]*$/u;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const IN_TEXT = /[&<\r]|(?<=\]\])>/g;
const IN_ATTRIBUTE = /[&<"\t\n\r]/g;

const escaped = (text: string, special: RegExp): string =>
  text.replace(special, (character) => ENTITIES[character] ?? `&#x${character.charCodeAt(0).toString(16)};`);

function checkedName(name: string): string {
  if (NAME.test(name)) return name;
  throw invalidParameter('to_xml', 'STRING', `'${name}' cannot be the name of an element or an attribute`);
}

const partsOf = (value: Value): readonly Value[] => (Array.isArray(value) ? value : []);

export class XmlWriter {
  private readonly options: XmlOptions;
  private readonly printers = new Map<DataType, (value: Value) => string>();

  constructor(options: XmlOptions) {
    this.options = options;
  }

  record(type: DataType, value: Value): string {
    const xml = this.element([this.options.rowTag, type, value], 0);
    // Spark drops the line break that ends a record only when it indents.
    return this.options.indent === '' ? `${xml}\n` : xml;
  }

  private membersOf(type: DataType, value: Value): Member[] {
    const parts = partsOf(value);
    if (type.kind === 'struct') return type.fields.map((each, index) => [each.name, each.type, parts[index]]);
    if (type.kind === 'array') return parts.map((part) => [this.options.arrayElementName, type.element, part]);
    if (type.kind !== 'map') return [];
    return parts.map(partsOf).map(([key, part]) => [this.text(type.key, key), type.value, part]);
  }

  private text(type: DataType, value: Value): string {
    if (value === null) return this.options.nullValue ?? '';
    const { kind } = type;
    const isDatetime = kind === 'date' || kind === 'timestamp' || kind === 'timestamp_ntz';
    const print =
      this.printers.get(type) ??
      (isDatetime ? datetimePrinter(kind, this.options) : textOf(type, this.options.settings));
    this.printers.set(type, print);
    return print(value);
  }

  private element([name, type, value]: Member, depth: number): string {
    const { attributePrefix, valueTag, nullValue, indent } = this.options;
    const tag = checkedName(name);
    if (value === null || !isNested(type)) return `<${tag}>${escaped(this.text(type, value), IN_TEXT)}</${tag}>`;
    const lineAt = (level: number): string => (indent === '' ? '' : `\n${indent.repeat(level)}`);
    const isWritten = (part: Value): boolean => part !== null || nullValue !== undefined;
    let [attributes, content, ending] = ['', '', ''];
    for (const [key, partType, part] of this.membersOf(type, value).filter((member) => isWritten(member[2]))) {
      if (key === valueTag && !isNested(partType)) {
        content += escaped(this.text(partType, part), IN_TEXT);
        ending = '';
      } else if (attributePrefix !== '' && key.startsWith(attributePrefix) && key !== valueTag) {
        const text = escaped(this.text(partType, part), IN_ATTRIBUTE);
        attributes += ` ${checkedName(key.slice(attributePrefix.length))}="${text}"`;
      } else {
        // An array in a record repeats the element. Only one directly inside another needs a name for its items.
        const repeats = partType.kind === 'array' && type.kind !== 'array' && part !== null;
        for (const item of repeats ? partsOf(part).filter(isWritten) : [part]) {
          content += lineAt(depth + 1) + this.element([key, repeats ? partType.element : partType, item], depth + 1);
          ending = lineAt(depth);
        }
      }
    }
    return content === '' ? `<${tag}${attributes}/>` : `<${tag}${attributes}>${content}${ending}</${tag}>`;
  }
}
