// A file's schema as a tree of structs, lists and leaves, with the many spellings of lists and maps resolved.

import { SparkError } from '../../common/errors.js';
import { overLimit, TYPE_NESTING } from '../../common/limits.js';
import type { Annotation, PhysicalType, SchemaElement } from './metadata.js';

export interface Leaf {
  readonly kind: 'leaf';
  /** Its place among a row group's chunks. */
  readonly index: number;
  readonly names: readonly string[];
  /** The names as messages show them. */
  readonly path: string;
  readonly physical: PhysicalType;
  readonly typeLength: number;
  readonly annotation: Annotation;
  /** The definition level from which this node is not NULL. */
  readonly defined: number;
  /** The number of lists around it. */
  readonly depth: number;
}

export interface StructNode {
  readonly kind: 'struct';
  readonly defined: number;
  readonly fields: readonly { readonly name: string; readonly node: SchemaNode }[];
}

/** A map's element is a struct of its key and value. A row is empty at level `defined`, and has an element above it. */
export interface ListNode {
  readonly kind: 'list' | 'map';
  readonly defined: number;
  readonly element: SchemaNode;
}

export type SchemaNode = Leaf | StructNode | ListNode;

interface Tree extends SchemaElement {
  readonly children: readonly Tree[];
  readonly leafIndex: number;
  readonly names: readonly string[];
}

function buildTree(elements: readonly SchemaElement[]): Tree {
  let next = 0;
  let leaves = 0;
  const build = (parents: readonly string[] | undefined): Tree => {
    if (next >= elements.length) throw new Error('its schema is cut short');
    const element = elements[next++];
    const names = parents ? [...parents, element.name] : [];
    // A list or a map takes two levels here.
    if (names.length > 2 * TYPE_NESTING.max) throw overLimit(TYPE_NESTING, 'The schema of a Parquet file');
    const leafIndex = element.physical ? leaves++ : -1;
    const children: Tree[] = [];
    while (children.length < element.childCount) children.push(build(names));
    return { ...element, children, leafIndex, names };
  };
  return build(undefined);
}

function structOf(group: Tree, defined: number, depth: number): StructNode {
  const fields = group.children.map((child) => ({ name: child.name, node: fieldNode(child, defined, depth) }));
  return { kind: 'struct', defined, fields };
}

/** In the layouts from before the standard, the repeated node is the element and not a wrapper around it. */
function isElement(repeated: Tree, list: Tree): boolean {
  return repeated.children.length !== 1 || repeated.name === 'array' || repeated.name === `${list.name}_tuple`;
}

/** The node for `tree`, whose own repetition is already counted in the levels. */
function valueNode(tree: Tree, defined: number, depth: number): SchemaNode {
  const { physical, annotation, children, names } = tree;
  const path = names.join('.');
  if (physical) {
    const typeLength = physical === 'INT96' ? 12 : (tree.typeLength ?? 0);
    return { kind: 'leaf', index: tree.leafIndex, names, path, physical, typeLength, annotation, defined, depth };
  }
  const isMap = annotation.kind === 'map' || annotation.kind === 'mapEntry';
  if (annotation.kind !== 'list' && !isMap) return structOf(tree, defined, depth);
  const [repeated] = children;
  if (children.length !== 1 || repeated.repetition !== 'repeated') {
    throw new SparkError('PARQUET_TYPE_ILLEGAL', `The Parquet list or map ${path} does not hold one repeated field.`);
  }
  if (isMap && repeated.children.length === 2) {
    return { kind: 'map', defined, element: structOf(repeated, defined + 1, depth + 1) };
  }
  const element = isElement(repeated, tree)
    ? valueNode(repeated, defined + 1, depth + 1)
    : fieldNode(repeated.children[0], defined + 1, depth + 1);
  return { kind: 'list', defined, element };
}

function fieldNode(tree: Tree, defined: number, depth: number): SchemaNode {
  if (tree.repetition === 'repeated')
    return { kind: 'list', defined, element: valueNode(tree, defined + 1, depth + 1) };
  return valueNode(tree, tree.repetition === 'optional' ? defined + 1 : defined, depth);
}

export function fileSchema(elements: readonly SchemaElement[]): StructNode {
  return structOf(buildTree(elements), 0, 0);
}

export function leavesOf(node: SchemaNode): Leaf[] {
  if (node.kind === 'leaf') return [node];
  return node.kind === 'struct' ? node.fields.flatMap((field) => leavesOf(field.node)) : leavesOf(node.element);
}
