// An element as Spark sees it: a record whose members are its attributes, its children and its runs of text.
import type { Element, Node } from '@xmldom/xmldom';
import type { XmlOptions } from './xml-options.js';

export type Content = Element | string;

export interface Member {
  readonly name: string;
  readonly content: Content;
}

const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;
const isText = (node: Node): boolean => node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE;

const hasChildElements = (element: Element): boolean => [...element.childNodes].some(isElement);

export function membersOf(element: Element, options: XmlOptions): Member[] {
  const nameOf = (node: Node): string => (options.ignoreNamespace && node.localName) || node.nodeName;
  const members: Member[] = [];
  for (const attribute of options.excludeAttribute ? [] : element.attributes)
    members.push({ name: options.attributePrefix + nameOf(attribute), content: attribute.value });
  let text = '';
  const endText = (): void => {
    if (text.trim() !== '') members.push({ name: options.valueTag, content: text });
    text = '';
  };
  for (const node of element.childNodes) {
    if (isText(node)) text += node.nodeValue;
    if (!isElement(node)) continue;
    endText();
    members.push({ name: nameOf(node), content: node });
  }
  endText();
  return members;
}

/** The markup between an element's tags, if it has children, and otherwise its text. Null for the option `nullValue`. */
export function textOf(content: Content, options: XmlOptions): string | null {
  const raw =
    typeof content === 'string'
      ? content
      : hasChildElements(content)
        ? [...content.childNodes].join('')
        : (content.textContent ?? '');
  const text = options.ignoreSurroundingSpaces ? raw.trim() : raw;
  return text === options.nullValue ? null : text;
}
