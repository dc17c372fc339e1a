const CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };
/** A comment, or a line with those that backslashes join to it. */
const LOGICAL_LINE = /^[ \t\f]*(?:[#!].*|((?:\\[\s\S]|[^\\\n])+))/gm;
const ENTRY = /^((?:\\.|[^\s=:\\])*)\s*[=:]?\s*(.*)$/s;

function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code: string | undefined, character: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (CONTROLS[character] ?? character),
  );
}

/** The entries of a Java properties file, which is the format of spark-defaults.conf. Spark trims the values. */
export function parseProperties(text: string): [key: string, value: string][] {
  return [...text.matchAll(LOGICAL_LINE)].flatMap(([, line = '']) => {
    const [, key, value] = ENTRY.exec(line.replace(/\\\n\s*/g, '').trim()) ?? [];
    return key ? [[unescaped(key), unescaped(value)]] : [];
  });
}
