// ANALYZE records figures for DESCRIBE to show. Planning takes its own from the files.
import { type ColumnSummary, fullName, type StoredColumn, type TableEntry } from '../../../catalog/entries.js';
import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { warn } from '../../../common/warn.js';
import { type DataType, isNested, STRING } from '../../../types/data-type.js';
import { analyzeQuery } from '../../analysis.js';
import { onlyRow } from '../../routines/evaluation.js';
import { tableOrigin } from '../../table-origin.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { findColumn, quotedName, resolveDatabase, resolveEntry } from '../targets.js';
import { resolvePartitionFilter } from './partition-specs.js';

const WIDTHS: Partial<Record<DataType['kind'], number>> = {
  boolean: 1,
  tinyint: 1,
  smallint: 2,
  int: 4,
  float: 4,
  date: 4,
};

/** SQL for each figure of a `ColumnSummary`. */
function figuresOf({ name, type }: StoredColumn): string[] {
  const column = quoteName(name);
  const counts = [`count(*) - count(${column})`, `count(DISTINCT ${column})`];
  if (type.kind === 'string' || type.kind === 'binary')
    return ['NULL', 'NULL', ...counts, `ceil(avg(length(${column})))`, `max(length(${column}))`];
  const width = String(WIDTHS[type.kind] ?? (type.kind === 'decimal' && type.precision > 18 ? 16 : 8));
  return [`min(${column})`, `max(${column})`, ...counts, width, width];
}

async function compute(
  table: TableEntry,
  items: readonly string[],
  invocation: Invocation,
): Promise<(string | null)[]> {
  const query = await analyzeQuery(invocation.state, {
    kind: 'Select',
    input: { kind: 'Table', name: fullName(table) },
    items: items.map((text) => ({ kind: 'SqlExpression', text })),
  });
  const row = await onlyRow(
    query,
    items.map(() => STRING),
    invocation,
  );
  return row.map((value) => (value === null ? null : String(value)));
}

async function analyze(
  table: TableEntry,
  noScan: boolean,
  columns: readonly StoredColumn[],
  invocation: Invocation,
): Promise<void> {
  const { catalog, sources, configuration } = invocation.state;
  const bytes = (await sources.open(tableOrigin(catalog, table), configuration.current)).statistics.sizeInBytes;
  const old = table.statistics?.bytes === bytes ? table.statistics : undefined;
  const rows = noScan ? old?.rows : Number((await compute(table, ['count(*)'], invocation))[0]);
  const summaries: ColumnSummary[] = (old?.columns ?? []).filter(
    ({ name }) => !columns.some((each) => each.name === name),
  );
  for (const column of columns)
    summaries.push({ name: column.name, figures: await compute(table, figuresOf(column), invocation) });
  catalog.alter(table, (latest) => ({ ...latest, statistics: { bytes, rows, columns: summaries } }));
}

export async function analyzeTable(command: CommandOf<'AnalyzeTable'>, invocation: Invocation): Promise<void> {
  const table = await resolveEntry(command.table, invocation);
  if (table.kind !== 'table')
    throw new SparkError(
      'UNSUPPORTED_FEATURE.ANALYZE_VIEW',
      `${quotedName(table)} is a view, which has no statistics.`,
    );
  if (command.partition) {
    await resolvePartitionFilter(table, command.partition, invocation);
    warn('Statistics are kept only for whole tables, so the PARTITION clause has no effect.');
  }
  const names = command.columns === 'all' ? table.columns.map(({ name }) => name) : (command.columns ?? []);
  const columns = names.map((name) => {
    const column = findColumn(table.columns, name, invocation);
    if (!column) throw new SparkError('COLUMN_NOT_FOUND', `${quotedName(table)} has no column ${quoteName(name)}.`);
    if (!isNested(column.type)) return column;
    throw new SparkError(
      'UNSUPPORTED_FEATURE.ANALYZE_UNSUPPORTED_COLUMN_TYPE',
      `The nested column ${quoteName(name)} has no statistics.`,
    );
  });
  await analyze(table, command.noScan, columns, invocation);
}

export async function analyzeTables(
  { database, noScan }: CommandOf<'AnalyzeTables'>,
  invocation: Invocation,
): Promise<void> {
  for (const table of invocation.state.catalog.relationsIn(await resolveDatabase(database, invocation)))
    if (table.kind === 'table') await analyze(table, noScan, [], invocation);
}
