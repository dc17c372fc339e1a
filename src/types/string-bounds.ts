import { SparkError } from '../common/errors.js';
import { containsType, type DataType, innerTypes, STRING, type StringType } from './data-type.js';
import type { Value } from './value.js';

/** `type` as a query sees it, with CHAR(n) and VARCHAR(n) as STRING at every depth. */
export function withoutBounds(type: DataType): DataType {
  switch (type.kind) {
    case 'string':
      return STRING;
    case 'array':
      return { ...type, element: withoutBounds(type.element) };
    case 'map':
      return { ...type, key: withoutBounds(type.key), value: withoutBounds(type.value) };
    case 'struct':
      return { ...type, fields: type.fields.map((each) => ({ ...each, type: withoutBounds(each.type) })) };
    default:
      return type;
  }
}

export function hasBounds(type: DataType, name?: 'char'): boolean {
  return containsType(
    type,
    (each) => each.kind === 'string' && each.bound !== undefined && each.bound.name === (name ?? each.bound.name),
  );
}

function stringFitter({ name, length }: NonNullable<StringType['bound']>, use: 'read' | 'write') {
  return (text: string): string => {
    if (name === 'varchar' && text.length <= length) return text;
    const excess = [...text].length - length;
    if (excess <= 0) return name === 'char' ? text + ' '.repeat(-excess) : text;
    if (use === 'read') return text;
    if (text.endsWith(' '.repeat(excess))) return text.slice(0, -excess);
    const reason = `A string of ${length + excess} characters does not fit in ${name.toUpperCase()}(${length}).`;
    throw new SparkError('EXCEED_LIMIT_LENGTH', reason, { parameters: { limit: String(length) } });
  };
}

/** Pads each CHAR in a value of `type`. For a write, a string that is too long also loses trailing spaces, or fails. */
export function boundsFitter(type: DataType, use: 'read' | 'write'): (value: Value) => Value {
  if (!hasBounds(type)) return (value) => value;
  if (type.kind === 'string' && type.bound) {
    const fit = stringFitter(type.bound, use);
    return (value) => (typeof value === 'string' ? fit(value) : value);
  }
  const fitters = innerTypes(type).map((inner) => boundsFitter(inner, use));
  const byPosition = (parts: Value): Value => (Array.isArray(parts) ? parts.map((part, i) => fitters[i](part)) : parts);
  if (type.kind === 'struct') return byPosition;
  const fitItem = type.kind === 'map' ? byPosition : fitters[0];
  return (items) => (Array.isArray(items) ? items.map(fitItem) : items);
}
