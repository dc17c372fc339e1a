import { unresolvedColumn } from '../../../analyzer/errors.js';
import { partitionColumns, type StoredColumn, type TableEntry } from '../../../catalog/entries.js';
import { notImplemented, SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { warn } from '../../../common/warn.js';
import { literal } from '../../../plan/expr-builders.js';
import type { Alteration, ColumnChange } from '../../../plan/unresolved/command.js';
import { sameType, typeSql } from '../../../types/data-type.js';
import { hasFiles } from '../../table-origin.js';
import type { Invocation } from '../invocation.js';
import { findColumn, quotedName } from '../targets.js';
import { holdsData } from '../writes/table-files.js';
import { checkColumns, storedColumn } from './table-definition.js';

/** Files keep the names, order and types that they were written with. */
export function unsupportedChange(operation: string): SparkError {
  return new SparkError(
    'UNSUPPORTED_FEATURE.TABLE_OPERATION',
    `As in Spark, a table of files does not support ${operation}.`,
  );
}

function withChange(table: TableEntry, change: ColumnChange, invocation: Invocation): TableEntry {
  const { column: path, newName, type, nullable, comment, position, defaultValue } = change;
  const old = findColumn(table.columns, path[0], invocation);
  if (!old) {
    throw unresolvedColumn(
      path,
      table.columns.map(({ name, type }) => ({ name, qualifier: [], expr: literal(null, type) })),
    );
  }
  if (path.length > 1) throw unsupportedChange('changing a nested field');
  if (position) throw unsupportedChange('moving a column');
  if (nullable === false) throw unsupportedChange('NOT NULL');
  if (partitionColumns(table).includes(old)) {
    throw new SparkError(
      'CANNOT_ALTER_PARTITION_COLUMN',
      `${quoteName(old.name)} is a partition column, and cannot change.`,
    );
  }
  if ((type && !sameType(type, old.type)) || (newName !== undefined && !findColumn([old], newName, invocation))) {
    const reason = `The column ${quoteName(old.name)} of ${quotedName(table)} must keep its name and its type, ${typeSql(old.type)}.`;
    throw new SparkError('NOT_SUPPORTED_CHANGE_COLUMN', reason);
  }
  const text = defaultValue === 'drop' ? undefined : (defaultValue?.text ?? old.defaultValue);
  const changed: StoredColumn = { ...old, comment: comment ?? old.comment, defaultValue: text };
  return { ...table, columns: table.columns.map((column) => (column === old ? changed : column)) };
}

function withAlteration(table: TableEntry, change: Alteration, invocation: Invocation): TableEntry {
  if (change.kind === 'ChangeColumns')
    return change.changes.reduce((each, one) => withChange(each, one, invocation), table);
  if (change.kind !== 'AddColumns') throw unsupportedChange(change.kind.replace(/\B[A-Z]/, ' $&').toUpperCase());
  if (change.columns.some(({ parent }) => parent.length > 0)) throw unsupportedChange('adding a nested field');
  const hasRows = table.partitions.length > 0 || holdsData(invocation.state.catalog.tableFolder(table));
  if (hasRows && change.columns.some(({ defaultValue }) => defaultValue)) {
    throw notImplemented('Adding a column with a DEFAULT to a table that has rows');
  }
  // Spark accepts FIRST and AFTER here, and ignores them.
  if (change.columns.some(({ position }) => position))
    warn('FIRST and AFTER have no effect: new columns go after the others.');
  const end = table.columns.length - table.partitionBy.length;
  return { ...table, columns: table.columns.toSpliced(end, 0, ...change.columns.map(storedColumn)) };
}

export async function alterColumns(table: TableEntry, change: Alteration, invocation: Invocation): Promise<void> {
  if (!hasFiles(table)) throw notImplemented(`Changing the columns of a ${table.provider} table`);
  await checkColumns(withAlteration(table, change, invocation), invocation);
  invocation.state.catalog.alter(table, (latest) => withAlteration(latest, change, invocation));
}
