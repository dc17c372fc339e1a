import { fullName, type StoredColumn, type TableEntry, type ViewEntry } from '../../../catalog/entries.js';
import { VIEW_SCHEMA_MODES } from '../../../common/config/catalog.js';
import type { Settings } from '../../../common/config/setting.js';
import { SparkError } from '../../../common/errors.js';
import { quoteIfNeeded } from '../../../common/identifiers.js';
import type { AnalyzedQuery } from '../../../plan/analyzed-query.js';
import type { Properties } from '../../../plan/unresolved/command.js';
import { type DataType, STRING, typeSql } from '../../../types/data-type.js';
import { quoteString } from '../../../types/printing/sql.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { commandResult } from '../result.js';
import { quotedName, resolveEntry } from '../targets.js';
import { shownProperties } from './details.js';

type Clause = string | false | undefined;

const block = (items: readonly string[]): string => `(\n  ${items.join(',\n  ')})`;
const nameList = (names: readonly string[]): string => `(${names.map(quoteIfNeeded).join(', ')})`;
const commentSql = (comment: string | undefined): Clause => comment !== undefined && `COMMENT ${quoteString(comment)}`;
const words = (...parts: Clause[]): string => parts.filter(Boolean).join(' ');

function propertiesSql(keyword: string, properties: Properties): Clause {
  const items = shownProperties(properties).map((entry) => entry.map(quoteString).join(' = '));
  return items.length > 0 && `${keyword} ${block(items)}`;
}

function typeDdl(type: DataType): string {
  if (type.kind === 'string') return `${typeSql(type)} COLLATE UTF8_BINARY`;
  if (type.kind === 'array') return `ARRAY<${typeDdl(type.element)}>`;
  if (type.kind === 'map') return `MAP<${typeDdl(type.key)}, ${typeDdl(type.value)}>`;
  if (type.kind !== 'struct') return typeSql(type);
  const fields = type.fields.map((each) =>
    words(`${quoteIfNeeded(each.name)}:`, typeDdl(each.type), commentSql(each.comment)),
  );
  return `STRUCT<${fields.join(', ')}>`;
}

function columnSql({ name, type, defaultValue, comment }: StoredColumn): string {
  return words(quoteIfNeeded(name), typeDdl(type), defaultValue && `DEFAULT ${defaultValue}`, commentSql(comment));
}

function formatClauses({ provider, format, options }: TableEntry): Clause[] {
  if (provider !== 'hive') return [`USING ${provider}`, propertiesSql('OPTIONS', options)];
  if (format === 'parquet') return ['STORED AS PARQUET', propertiesSql('OPTIONS', options)];
  const serde = "ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe'";
  return [serde, propertiesSql('WITH SERDEPROPERTIES', options), 'STORED AS TEXTFILE'];
}

function tableClauses(table: TableEntry): Clause[] {
  const { partitionBy, buckets, clusterBy, location } = table;
  return [
    `CREATE TABLE ${fullName(table).map(quoteIfNeeded).join('.')} ${block(table.columns.map(columnSql))}`,
    ...formatClauses(table),
    partitionBy.length > 0 && `PARTITIONED BY ${nameList(partitionBy)}`,
    clusterBy && `CLUSTER BY ${nameList(clusterBy)}`,
    buckets && `CLUSTERED BY ${nameList(buckets.columns)}`,
    buckets && buckets.sortColumns.length > 0 && `SORTED BY ${nameList(buckets.sortColumns)}`,
    buckets && `INTO ${buckets.count} BUCKETS`,
    commentSql(table.comment),
    table.external && location && `LOCATION ${quoteString(`file:${location}`)}`,
    propertiesSql('TBLPROPERTIES', table.properties),
  ];
}

function viewClauses(view: ViewEntry, settings: Settings): Clause[] {
  const columns = view.columns.map(({ name, comment }) => words(quoteIfNeeded(name), commentSql(comment)));
  return [
    `CREATE VIEW ${quoteIfNeeded(view.database)}.${quoteIfNeeded(view.name)} ${block(columns)}`,
    commentSql(view.comment),
    propertiesSql('TBLPROPERTIES', view.properties),
    VIEW_SCHEMA_MODES.get(settings) && `WITH SCHEMA ${view.schemaMode.toUpperCase()}`,
    `AS ${view.text}`,
  ];
}

export async function showCreateTable(
  { table, asSerde }: CommandOf<'ShowCreateTable'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const entry = await resolveEntry(table, invocation);
  if (entry.kind === 'temporary')
    throw new SparkError('EXPECT_PERMANENT_VIEW_NOT_TEMP', `${quotedName(entry)} is a temporary view.`);
  if (asSerde && entry.kind === 'table' && entry.provider !== 'hive') {
    const reason = `${quotedName(entry)} has no serde. Leave out AS SERDE.`;
    throw new SparkError('UNSUPPORTED_SHOW_CREATE_TABLE.ON_DATA_SOURCE_TABLE_WITH_AS_SERDE', reason);
  }
  const clauses =
    entry.kind === 'table' ? tableClauses(entry) : viewClauses(entry, invocation.state.configuration.current);
  return commandResult({ createtab_stmt: STRING }, [[`${clauses.filter(Boolean).join('\n')}\n`]]);
}
