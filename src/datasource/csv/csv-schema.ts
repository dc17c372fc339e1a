import { type DataType, type StructType, VOID } from '../../types/data-type.js';
import type { FilesRequest } from '../files/file-format.js';
import { layoutAdvice, type Sample } from './advice.js';
import { CsvInference, columnNames, inferredSchema } from './csv-inference.js';
import type { CsvOptions } from './csv-options.js';
import { firstFields, tokenizeRange } from './file-records.js';
import { type Fields, headOf, optionsForFile, sampleRecords } from './layout.js';
import { stringAdvice } from './string-advice.js';
import { CsvTokenizer, firstPositions } from './tokenizer.js';

/** The first record is a header when it is all text, or has text above a column of another type. */
function startsWithHeader({ head, options }: Sample): boolean {
  const [first, ...rest] = sampleRecords(head, options).map(({ fields }) => fields);
  const inference = new CsvInference(options);
  const kindOf = (records: readonly Fields[], index: number): DataType['kind'] =>
    records
      .flatMap((fields) => fields[index] ?? [])
      .reduce((type: DataType, text) => inference.withText(type, text), VOID).kind;
  const isText = (kind: DataType['kind']): boolean => kind === 'string' || kind === 'void';
  if (!first) return false;
  if (first.every((_, index) => isText(kindOf([first], index)))) return true;
  return first.some((_, index) => kindOf([first], index) === 'string' && !isText(kindOf(rest, index)));
}

async function inferSchema({ files, warn }: FilesRequest, given: CsvOptions): Promise<StructType> {
  let names: string[] = [];
  let types: DataType[] = [];
  const inference = new CsvInference(given);
  for (const file of files) {
    const options = await optionsForFile(file, given, names.length || undefined);
    if (names.length === 0) {
      names = columnNames(await firstFields(file, options), options);
      types = names.map(() => VOID);
    }
    if (!options.inferSchema && names.length > 0) break;
    const tokenizer = new CsvTokenizer(options, firstPositions(names.length));
    for await (const { columns, records } of tokenizeRange(
      file.path,
      { start: 0, end: file.size },
      options,
      tokenizer,
    )) {
      for (const [index, before] of types.entries()) {
        types[index] = inference.withColumn(before, columns[index]);
        if (!options.detect || before.kind === 'string' || types[index].kind !== 'string') continue;
        const advice = await stringAdvice(
          { name: names[index], before, texts: columns[index], records },
          file.path,
          options,
        );
        if (advice) warn(advice);
      }
    }
  }
  return inferredSchema(names, types);
}

/** The table's columns, and `given` with the question of a header settled. It warns of what is ambiguous. */
export async function csvSchema(
  request: FilesRequest,
  given: CsvOptions,
): Promise<{ readonly schema: StructType; readonly options: CsvOptions }> {
  const {
    files: [file],
    schema: declared,
    warn,
  } = request;
  if (!file || (declared && !given.detectsHeader))
    return { schema: declared ?? inferredSchema([], []), options: given };
  const ofFile = await optionsForFile(file, given, declared?.fields.length);
  const unsettled = { path: file.path, head: await headOf(file, given), options: ofFile };
  const header = given.detectsHeader ? startsWithHeader(unsettled) : given.header;
  const [options, sample] = [
    { ...given, header },
    { ...unsettled, options: { ...ofFile, header } },
  ];
  if (declared) return { schema: declared, options };
  const advice = options.detect && (await layoutAdvice(sample));
  if (advice) warn(advice);
  return { schema: await inferSchema(request, options), options };
}
