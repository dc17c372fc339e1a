import { catalogString } from '../../types/data-type.js';
import { operatorChain } from '../unresolved/operator-chain.js';
import type { Expression, FunctionCall, Relation } from '../unresolved/query.js';
import { valueText } from './expr-text.js';
import { treeText } from './tree-text.js';

/** Inputs have lines of their own, options may hold a password, and the program's data may be large. */
const HIDDEN_FIELDS = new Set([
  'kind',
  'span',
  'input',
  'aggregate',
  'left',
  'right',
  'tables',
  'origin',
  'options',
  'data',
  'table',
  'node',
  'encoder',
]);

function inputsOf(relation: Relation): Relation[] {
  if ('left' in relation) return [relation.left, relation.right];
  if (relation.kind === 'NumericAggregate') return [relation.aggregate];
  if (relation.kind === 'With') return [...relation.tables.map(({ query }) => query), relation.input];
  return 'input' in relation ? [relation.input] : [];
}

function fieldsText(node: object): string {
  return Object.entries(node)
    .filter(([key, value]) => !HIDDEN_FIELDS.has(key) && value !== undefined && value !== false)
    .map(([key, value]) => `${key}=${partText(value)}`)
    .join(', ');
}

const nameText = (name: unknown): string => (Array.isArray(name) ? name.join('.') : partText(name));

function callText(call: FunctionCall): string {
  const links = operatorChain(call);
  if (links.length === 0) return `'${nameText(call.name)}(${call.args.map(partText).join(', ')})`;
  return links.reduce(
    (left, { name, args }) => `'${nameText(name)}(${left}, ${partText(args[1])})`,
    partText(links[0].args[0]),
  );
}

function partText(part: unknown): string {
  if (typeof part !== 'object' || part === null) return String(part);
  if (Array.isArray(part) || part instanceof Map) return `[${[...part].map(partText).join(', ')}]`;
  if (!('kind' in part)) return `(${fieldsText(part)})`;
  // Only the kinds named below are read as expressions; every other node is printed field by field.
  const node = part as Expression;
  switch (node.kind) {
    case 'Literal':
      return valueText(node.value, node.type);
    case 'ColumnName':
      return `'${nameText(node.name)}`;
    case 'FunctionCall':
      return callText(node);
    case 'Alias':
      return `${partText(node.child)} AS ${node.names.join(', ')}`;
    case 'Cast':
      return `cast(${partText(node.child)} as ${typeof node.type === 'string' ? node.type : catalogString(node.type)})`;
    default:
      return `${node.kind}(${fieldsText(node)})`;
  }
}

/** The plan before analysis. As in Spark, a quote marks what is not resolved yet. */
export function relationText(relation: Relation): string {
  return treeText(relation, inputsOf, (node) => `'${node.kind} ${fieldsText(node)}`.trimEnd());
}
