// The paths of get_json_object, which follow Hive's: `$.name`, `$['name']`, `$[0]` and `$[*]`.

import { quoteJson } from '../../datasource/json/json-writer.js';
import type { JsonScanner } from '../../datasource/json/scanner.js';
import { formatDouble } from '../../types/printing/numbers.js';

const EVERY = Symbol('every element');
/** `.*` is valid, and matches nothing. */
const NOTHING = Symbol('no field');
export type Step = string | number | typeof EVERY | typeof NOTHING;

/** `raw` drops the quotes of a string, and `flat` the brackets of an array. */
type Style = 'raw' | 'quoted' | 'flat';

export function parsePath(path: string): Step[] | undefined {
  const matches = [...path.slice(1).matchAll(/\[(\d+)\]|(\[\*\])|\.\*|\['\*'\]|\.\s*([^.[]+)|\['\s*([^'?]+)'\]/gy)];
  if (`$${matches.map(([whole]) => whole).join('')}` !== path) return undefined;
  return matches.map(([, index, every, dotted, bracketed]) =>
    index ? Number(index) : every ? EVERY : (dotted ?? bracketed ?? NOTHING),
  );
}

/** What `visit` gives for each member of the object or array that comes next. It must consume the member. */
export function mapMembers<T>(scanner: JsonScanner, visit: (key: string | number) => T): T[] {
  const isObject = scanner.kind() === 'object';
  const results: T[] = [];
  for (let more = scanner.enter(); more; more = isObject ? scanner.nextField() : scanner.nextElement()) {
    if (isObject) scanner.scanName();
    results.push(visit(isObject ? scanner.text() : results.length));
  }
  return results;
}

/** The next value as compact JSON. */
export function copyValue(scanner: JsonScanner, quotesString = true): string {
  const kind = scanner.kind();
  if (kind === 'array') return `[${mapMembers(scanner, () => copyValue(scanner))}]`;
  if (kind === 'object') return `{${mapMembers(scanner, (key) => `${quoteJson(String(key))}:${copyValue(scanner)}`)}}`;
  if (kind !== 'string' && kind !== 'number') return String(scanner.readWord());
  scanner.skipValue();
  if (kind === 'string') return quotesString ? quoteJson(scanner.text()) : scanner.text();
  const text = scanner.text();
  if (!scanner.isInteger) return formatDouble(Number(text));
  return text === '-0' ? '0' : text;
}

function skip(scanner: JsonScanner): string[] {
  scanner.skipValue();
  return [];
}

/** Consumes the next value, and gives the texts that the path selects in it. */
export function select(scanner: JsonScanner, path: readonly Step[], style: Style = 'raw'): string[] {
  const kind = scanner.kind();
  const [step, ...rest] = path;
  const inEach = (steps: readonly Step[], inner: Style): string[][] =>
    mapMembers(scanner, () => select(scanner, steps, inner));
  if (step === undefined)
    return kind === 'array' && style === 'flat' ? inEach([], style).flat() : [copyValue(scanner, style !== 'raw')];
  if (kind === 'object' && typeof step === 'string') {
    const found = mapMembers(scanner, (key) =>
      key === step && scanner.kind() !== 'null' ? select(scanner, rest, style) : skip(scanner),
    );
    return found.find((texts) => texts.length > 0) ?? [];
  }
  if (kind !== 'array' || typeof step === 'string' || step === NOTHING) return skip(scanner);
  if (step !== EVERY)
    return mapMembers(scanner, (index) =>
      index === step ? select(scanner, rest, rest[0] === EVERY ? 'quoted' : style) : skip(scanner),
    ).flat();
  const isDouble = rest[0] === EVERY;
  const found = (isDouble ? inEach(rest.slice(1), 'flat') : inEach(rest, style === 'flat' ? style : 'quoted')).filter(
    (texts) => texts.length > 0,
  );
  if (found.length === 0) return [];
  // At the top, a single match stands without brackets.
  return found.length === 1 && style !== 'quoted' && !isDouble ? [found[0].join()] : [`[${found.flat()}]`];
}
