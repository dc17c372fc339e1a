// Files are opened, planned and read as a scan does it, and each value is printed.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { objectFile } from '../../../src/dataflow/transforms/files.js';
import { findFormat } from '../../../src/datasource/registry.js';
import { recycling, resetScratch } from '../../../src/memory/scratch.js';
import { parseSchema } from '../../../src/parser/index.js';
import { cliTextOf } from '../../../src/types/printing/text.js';
import type { Random } from '../random.js';
import { mutateBytes, mutateText } from './mutate.js';
import { filesIn, SETTINGS, type Target } from './target.js';

const warn = (): void => undefined;

export async function scan(name: string, path: string, options: Record<string, string>, ddl?: string): Promise<void> {
  const format = await findFormat(name);
  const parse = (text: string) => parseSchema(text, SETTINGS);
  const schema = ddl === undefined ? undefined : parse(ddl);
  const source = await format.open({ paths: [path], options, schema, settings: SETTINGS, warn, parseSchema: parse });
  const { fields } = source.schema;
  const columns = fields.map((field) => field.name);
  const { task, splits } = await source.planScan({ columns, filters: [], parallelism: 1, settings: SETTINGS });
  const types = fields.map(({ type }) => type);
  const printers = types.map((type) => cliTextOf(type, SETTINGS));
  // As on a worker, where the WebAssembly loops run.
  resetScratch(64 << 20);
  for (const split of splits) {
    for await (const batch of recycling(format.read(task, split, { warn }))) {
      // A few rows take another path through the pages than all of them.
      batch.keep(Int32Array.of(batch.length - 1)).vectors();
      for (const row of batch.detach().toRows(types).slice(0, 8)) row.map((value, index) => printers[index](value));
    }
  }
  source.statistics;
}

function fileCase(path: string, bytes: Buffer, read: () => unknown, details: object = {}) {
  writeFileSync(path, bytes);
  return { input: { base64: bytes.toString('base64'), ...details }, run: read };
}

interface TextFormat {
  readonly seeds: readonly string[];
  readonly schema: string;
  readonly vocabulary: readonly string[];
  readonly options: Readonly<Record<string, readonly string[]>>;
}

function someOptions(choices: TextFormat['options'], random: Random): Record<string, string> {
  const chosen = Object.entries(choices).filter(() => random.chance(1 / 5));
  return Object.fromEntries(chosen.map(([name, values]) => [name, random.pick(values)]));
}

const textFiles =
  (name: string, { seeds, schema, vocabulary, options: choices }: TextFormat): Target =>
  (folder) =>
  (random) => {
    const seed = random.pick(seeds);
    const bytes = random.chance(1 / 5)
      ? mutateBytes(Buffer.from(seed), random)
      : Buffer.from(mutateText(seed, vocabulary, random));
    const [options, ddl] = [someOptions(choices, random), random.pick([schema, undefined])];
    if (name === 'csv') options.inferSchema = 'true';
    const path = join(folder, `case.${name}`);
    return fileCase(path, bytes, () => scan(name, path, options, ddl), { options, ddl });
  };

const ON = ['true'];
const SHARED_OPTIONS = {
  mode: ['FAILFAST', 'DROPMALFORMED'],
  multiLine: ['true', 'false'],
  encoding: ['UTF-8', 'UTF-8', 'ISO-8859-1', 'UTF-16LE'],
  timestampFormat: ['yyyy-MM-dd[ HH:mm]'],
};

export const csv = textFiles('csv', {
  seeds: [
    'id,name,price,day,at,ok\n1,Ann,3.50,2024-01-31,2024-03-10 02:30:00,true\n-2,"B, ""b""",1e3,,1969-12-31T23:59:59.5Z,false\n',
    '1,"two\r\nlines",-0.01,0001-01-01,2024-01-01,TRUE\r\n# note\r\n\r\n9223372036854775807, né ,NaN,2024-02-29,,\r\n',
    '\ufeffReport\n\nid;name;price\n1;"a\\"b";1.234,50\n2;\'c\';7,5',
    'sep=\t\nid\tname\n1\tx\n2\t"y\n',
  ],
  schema: 'id BIGINT, name STRING, price DECIMAL(9, 2), day DATE, at TIMESTAMP, ok BOOLEAN, _corrupt_record STRING',
  vocabulary: [...',,;\t""\'\\#\n\r.-+eE:TZ', '""', '\r\n', '||', 'Inf', '+18:00'],
  options: {
    ...SHARED_OPTIONS,
    header: ['true', 'auto'],
    sep: [';', '||', 'é'],
    quote: ["'", ''],
    escape: ['"', ''],
    comment: ['#'],
    lineSep: ['\n', ';'],
    nullValue: ['Ann'],
    skipRows: ['2'],
    decimalSeparator: [','],
    ignoreLeadingWhiteSpace: ON,
    ignoreTrailingWhiteSpace: ON,
    unescapedQuoteHandling: ['STOP_AT_CLOSING_QUOTE', 'BACK_TO_DELIMITER', 'SKIP_VALUE', 'RAISE_ERROR'],
  },
});

export const json = textFiles('json', {
  seeds: [
    '{"id":1,"name":"a\\u00e9\\n\\ud83d\\udd25","tags":[1.5,null,-2e3],"at":"2024-03-10T02:30:00Z"}\n{"id":-7,"inner":{"ok":true,"price":3.25}}\n',
    '[\n  {"id": 12345678901234567890, "map": {"k": [1], "l": []}},\n  {"name": {"x": [{}]}, "bytes": "AQID", "day": "2024-02-29"}\n]\n',
    '{id:007,/* note */\'name\':\'b\',"tags":[NaN,"-Infinity"]} {"at":1700000000}\r\n',
  ],
  schema:
    'id INT, name STRING, tags ARRAY<DOUBLE>, at TIMESTAMP, day DATE, bytes BINARY, inner STRUCT<ok: BOOLEAN, price: DECIMAL(5, 2)>, map MAP<STRING, ARRAY<TINYINT>>',
  vocabulary: [...'{}[]{}[]"",,::\\\n.-+eE/*', '\\u', '\\ud800', 'null', 'true', '"id":', '{"a":', '[]', '{}', '//'],
  options: {
    ...SHARED_OPTIONS,
    lineSep: ['}'],
    allowComments: ON,
    allowUnquotedFieldNames: ON,
    allowNumericLeadingZeros: ON,
    allowBackslashEscapingAnyCharacter: ON,
    allowUnquotedControlChars: ON,
    primitivesAsString: ON,
    prefersDecimal: ON,
    inferTimestamp: ON,
    dropFieldIfAllNull: ON,
  },
});

/** `part` is the stretch of a file that is damaged. A footer keeps a true length after it, so that it is read. */
const parquet =
  (part: 'footer' | 'pages'): Target =>
  (folder) => {
    const own = filesIn('test/fuzz/parsers/fixtures', '.parquet').map((file) => readFileSync(file));
    // These have every type, and old layouts of lists, but take longer to read.
    const fromSpark = ['spark', 'spark-legacy'].map((name) => readFileSync(`test/datasource/fixtures/${name}.parquet`));
    const path = join(folder, 'case.parquet');
    return (random) => {
      const seed = random.pick(random.chance(1 / 25) ? fromSpark : own);
      const footerStart = seed.length - 8 - seed.readUint32LE(seed.length - 8);
      const parts = { pages: seed.subarray(0, footerStart), footer: seed.subarray(footerStart, -8) };
      parts[part] = mutateBytes(parts[part], random);
      const bytes = Buffer.concat([parts.pages, parts.footer, seed.subarray(-8)]);
      bytes.writeUint32LE(parts.footer.length, bytes.length - 8);
      const whole = random.chance(1 / 10) ? mutateBytes(bytes, random) : bytes;
      return fileCase(path, whole, () => scan('parquet', path, {}));
    };
  };

export const parquetFooters = parquet('footer');
export const parquetPages = parquet('pages');

export async function readObjects(path: string): Promise<void> {
  const task = { split: path, pause: () => undefined } as Parameters<typeof objectFile>[2];
  const Point = class Point {};
  for await (const chunk of objectFile(null, { classes: [Point], isCheckpoint: false }, task))
    chunk.map(() => 0).join();
}

export const objectFiles: Target = (folder) => {
  const seed = readFileSync('test/stored-formats/fixtures/objects-v1.bin');
  const path = join(folder, 'case.bin');
  return (random) => fileCase(path, mutateBytes(seed, random), () => readObjects(path));
};
