import { type DataType, STRING } from './data-type.js';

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
