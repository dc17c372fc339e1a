import type { TableName } from '../dialect.js';

const PART = /`((?:[^`]|``)+)`|([^\s`.(),;]+)/g;
const NAME = new RegExp(`^(?:${PART.source})(?:\\.(?:${PART.source}))?$`);

export function quote(name: string | TableName): string {
  return [name]
    .flat()
    .map((part) => `\`${part.replaceAll('`', '``')}\``)
    .join('.');
}

/** `table` or `database.table`, where either may be in backticks. */
export function parseName(text: string): TableName | undefined {
  if (!NAME.test(text)) return undefined;
  return Array.from(text.matchAll(PART), ([, quoted, bare]) => bare ?? quoted.replaceAll('``', '`'));
}
