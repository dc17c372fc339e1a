import { ANSI_MODE, TIME_ZONE } from '../common/config/dialect.js';
import type { Attribute } from './expr.js';
import type { TableSource } from './table-source.js';

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

export function identityOf(thing: object): string {
  if (!identities.has(thing)) identities.set(thing, ++lastIdentity);
  return `@${identities.get(thing)}`;
}

/**
 * Text that is equal for two plans, or two operators, that compute the same. Attributes are numbered as they appear,
 * after those in `inputs`, and their names are ignored.
 */
export function canonicalText(
  node: object,
  sourceKey: (source: TableSource) => string,
  inputs: readonly Attribute[] = [],
): string {
  const numbers = new Map(inputs.map(({ id }, position) => [id, -1 - position]));
  const recursions: number[] = [];
  return JSON.stringify(node, (key, value) => {
    if (key === 'span' || key === 'nullable' || key === 'label' || key === 'draw') return undefined;
    if (typeof value === 'bigint' || typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
    if (typeof value === 'function') return identityOf(value);
    if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) return value;
    if (key === 'user') return value.id;
    if (key === 'settings') return [ANSI_MODE.get(value), TIME_ZONE.get(value)];
    if (key === 'source') return sourceKey(value);
    if (value.kind === 'Scan') return { ...value, columns: value.output.map(({ name }: { name: string }) => name) };
    if (value.kind === 'Recursion') recursions.push(value.id);
    if (value.kind === 'Recursion' || value.kind === 'PreviousRound')
      return { ...value, id: recursions.indexOf(value.id) };
    if (value.kind !== 'Attribute')
      return Object.getPrototypeOf(value) === Object.prototype ? value : identityOf(value);
    numbers.set(value.id, numbers.get(value.id) ?? numbers.size);
    return [numbers.get(value.id), value.type];
  });
}
