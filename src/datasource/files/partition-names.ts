// Hive's folder names, `column=value`, in which the characters that trouble file systems are written as %XX.
import { isUtf8 } from 'node:buffer';

export const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

const RESERVED = `"#%'*/:=?\\{[]^\x7f${process.platform === 'win32' ? ' <>|' : ''}`;

function escapeName(text: string): string {
  const escaped = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return Array.from(text, (char) => (char < ' ' || RESERVED.includes(char) ? escaped(char) : char)).join('');
}

/** Hive escapes only ASCII. DuckDB and pyarrow also escape the bytes of UTF-8, which Spark reads as a character each. */
function unescapeName(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Buffer.from(escapes.replaceAll('%', ''), 'hex');
    return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  });
}

/** The empty string shares its folder with NULL, and reads back as NULL. */
export function partitionFolder(column: string, value: string | null): string {
  const name = `${escapeName(column)}=${value ? escapeName(value) : NULL_PARTITION}`;
  // Readers would skip the folder as hidden or unfinished.
  return name.replace(/^\.|\.(?=_COPYING_$)/g, '%2E');
}

export function parsePartitionFolder(name: string): { column: string; value: string | null } | undefined {
  const equals = name.indexOf('=');
  if (equals <= 0) return undefined;
  const value = name.slice(equals + 1);
  const column = unescapeName(name.slice(0, equals));
  return { column, value: value === NULL_PARTITION || value === '' ? null : unescapeName(value) };
}
