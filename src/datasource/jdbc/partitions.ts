// The WHERE clauses that share a table out among tasks.
import { positiveInteger, type Settings } from '../../common/config/setting.js';
import { quoteName } from '../../common/identifiers.js';
import { BIGINT, type DataType, isNumeric, typeSql } from '../../types/data-type.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../types/datetime/parse.js';
import { sessionZone } from '../../types/datetime/zone.js';
import { invalidOption, type Options } from '../options.js';
import { nameFolder } from '../schemas.js';
import type { Database, RemoteColumn, Statement } from './dialect.js';
import { optionsProblem } from './server.js';

const WHOLE_TABLE: readonly Statement[] = [{ sql: '1 = 1', parameters: [] }];

function boundValue(text: string, type: DataType, settings: Settings): bigint | number | undefined {
  if (type.kind === 'date') return parseDate(text);
  if (type.kind === 'timestamp') return parseTimestamp(text, sessionZone(settings));
  if (type.kind === 'timestamp_ntz') return parseTimestampNtz(text);
  return /^[+-]?\d+$/.test(text.trim()) ? BigInt(text) : undefined;
}

function byPredicates(text: string): Statement[] {
  let predicates: unknown;
  try {
    predicates = JSON.parse(text);
  } catch {
    predicates = undefined;
  }
  if (!Array.isArray(predicates)) throw invalidOption('predicates', text, 'a JSON array of conditions');
  return predicates.map((sql) => ({ sql: `${sql}\n`, parameters: [] }));
}

/** The bounds only set the stride: the first part takes everything below them, with the NULLs, and the last the rest. */
export function partitionsOf(
  options: Options,
  columns: readonly RemoteColumn[],
  database: Database,
  settings: Settings,
): readonly Statement[] {
  const predicates = options.text('predicates');
  if (predicates !== undefined) return byPredicates(predicates);
  const [name, ...boundTexts] = ['partitionColumn', 'lowerBound', 'upperBound'].map((each) => options.text(each));
  const wanted = options.parsed('numPartitions', positiveInteger);
  if (name === undefined && boundTexts.every((text) => text === undefined)) return WHOLE_TABLE;
  if (name === undefined || wanted === undefined || boundTexts.includes(undefined)) {
    throw optionsProblem('The options partitionColumn, lowerBound, upperBound and numPartitions go together.');
  }
  const fold = nameFolder(settings);
  const column = columns.find((each) => fold(each.name) === fold(database.parseName(name)?.[0] ?? name));
  if (!column || !(isNumeric(column.type) || /^(date|timestamp)/.test(column.type.kind))) {
    throw invalidOption('partitionColumn', name, 'a column of numbers, dates or timestamps');
  }
  const type = isNumeric(column.type) ? BIGINT : column.type;
  const [lower, upper] = boundTexts.map((text = '', index) => {
    const value = boundValue(text, type, settings);
    if (value !== undefined) return BigInt(value);
    throw invalidOption(index === 0 ? 'lowerBound' : 'upperBound', text, `a ${typeSql(type)}`);
  });
  if (lower > upper) throw optionsProblem(`The lowerBound of ${quoteName(name)} is above its upperBound.`);
  const count = upper - lower < wanted ? Number(upper - lower) : wanted;
  if (count <= 1) return WHOLE_TABLE;
  const encode = database.encoder({ ...column, type });
  const cutAt = (index: number): bigint => lower + ((upper - lower) * BigInt(index)) / BigInt(count);
  // Clocks that go back can put two cuts out of order, and the database compares them as clocks.
  const encoded = Array.from({ length: count - 1 }, (_, i) =>
    encode(type.kind === 'date' ? Number(cutAt(i + 1)) : cutAt(i + 1)),
  );
  const cuts = type === BIGINT ? encoded : encoded.toSorted();
  const quoted = database.quote(column.name);
  return Array.from({ length: count }, (_, index): Statement => {
    if (index === 0) return { sql: `${quoted} < ? OR ${quoted} IS NULL`, parameters: [cuts[0]] };
    const parameters = cuts.slice(index - 1, index + 1);
    return { sql: `${quoted} >= ?${parameters.length > 1 ? ` AND ${quoted} < ?` : ''}`, parameters };
  });
}
