// PARTITION clauses, matched against a table's partition columns.

import { EMPTY_SCOPE } from '../../../analyzer/scope.js';
import {
  type Partition,
  type PartitionValues,
  partitionColumns,
  type StoredColumn,
  type TableEntry,
} from '../../../catalog/entries.js';
import { evaluateConstant } from '../../../codegen/compile.js';
import { STORE_ASSIGNMENT } from '../../../common/config/catalog.js';
import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { NULL_PARTITION } from '../../../datasource/files/partition-names.js';
import { castTo } from '../../../functions/cast.js';
import type { Literal } from '../../../plan/expr.js';
import { literal } from '../../../plan/expr-builders.js';
import type { PartitionSpec } from '../../../plan/unresolved/command.js';
import { STRING } from '../../../types/data-type.js';
import { textOf } from '../../../types/printing/text.js';
import { boundsFitter, withoutBounds } from '../../../types/string-bounds.js';
import { withContext } from '../../routines/evaluation.js';
import { partitionPath } from '../../table-origin.js';
import type { Invocation } from '../invocation.js';
import { findColumn, quotedName } from '../targets.js';

/** A clause's values, which may be for only some of the partition columns. */
export interface PartitionFilter {
  readonly fixed: ReadonlyMap<StoredColumn, Literal>;
  /** For each partition column, as a partition holds it, or undefined if the clause gives no value. */
  readonly values: readonly (string | null | undefined)[];
}

export function resolvePartitionFilter(
  table: TableEntry,
  spec: PartitionSpec,
  invocation: Invocation,
): Promise<PartitionFilter> {
  const columns = partitionColumns(table);
  return withContext(invocation, (context) => {
    const { settings } = context;
    const mode = STORE_ASSIGNMENT.get(settings) === 'LEGACY' ? 'legacy' : 'ansi';
    const fixed = new Map<StoredColumn, Literal>();
    for (const { column: name, value } of spec) {
      const column = findColumn(columns, name, invocation);
      if (!column) {
        throw new SparkError(
          'PARTITIONS_NOT_FOUND',
          `${quoteName(name)} is not a partition column of ${quotedName(table)}.`,
        );
      }
      if (fixed.has(column)) throw new SparkError('DUPLICATE_KEY', `${quoteName(name)} is given twice.`);
      if (!value) continue;
      // Spark takes each value as text, whatever its literal's type.
      const text = castTo(context.resolveExpression(value, EMPTY_SCOPE, context), STRING, settings);
      const type = withoutBounds(column.type);
      const typed =
        evaluateConstant(text) === NULL_PARTITION ? null : evaluateConstant(castTo(text, type, settings, mode));
      fixed.set(column, literal(boundsFitter(column.type, 'write')(typed), type));
    }
    const values = columns.map((column) => {
      const given = fixed.get(column);
      return given && (given.value === null ? null : textOf(given.type, settings, true)(given.value) || null);
    });
    return { fixed, values };
  });
}

/** The values of a clause that must name one partition. */
export async function resolvePartition(
  table: TableEntry,
  spec: PartitionSpec,
  invocation: Invocation,
): Promise<PartitionValues> {
  const { values } = await resolvePartitionFilter(table, spec, invocation);
  if (values.every((value) => value !== undefined)) return values;
  const reason = `A partition of ${quotedName(table)} needs a value for each of ${table.partitionBy.join(', ')}.`;
  throw new SparkError('INVALID_PARTITION_SPEC', reason);
}

export function matchingPartitions({ partitions }: TableEntry, values: PartitionFilter['values']): Partition[] {
  return partitions.filter((each) => values.every((value, i) => value === undefined || value === each.values[i]));
}

export function partitionNotFound(table: TableEntry, values: PartitionFilter['values']): SparkError {
  const clause = table.partitionBy.flatMap((name, i) => (values[i] === undefined ? [] : `${name} = ${values[i]}`));
  return new SparkError('PARTITIONS_NOT_FOUND', `${quotedName(table)} has no partition (${clause.join(', ')}).`);
}

export async function existingPartition(
  table: TableEntry,
  spec: PartitionSpec,
  invocation: Invocation,
): Promise<Partition> {
  const values = await resolvePartition(table, spec, invocation);
  const [partition] = matchingPartitions(table, values);
  if (!partition) throw partitionNotFound(table, values);
  return partition;
}

/** `table` without the partitions `dropped`, and with those of `added` that it then lacks. */
export function withPartitions(
  table: TableEntry,
  added: readonly Partition[],
  dropped: readonly Partition[] = [],
): TableEntry {
  const pathOf = ({ values }: Partition): string => partitionPath(table, values);
  const partitions = new Map(table.partitions.map((each) => [pathOf(each), each]));
  for (const each of dropped) partitions.delete(pathOf(each));
  for (const each of added) partitions.set(pathOf(each), partitions.get(pathOf(each)) ?? each);
  const isSame = dropped.length === 0 && partitions.size === table.partitions.length;
  return isSame ? table : { ...table, partitions: [...partitions.values()] };
}
