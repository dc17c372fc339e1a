// `groupBy`, `rollup`, `cube`, `groupingSets` and `pivot` as Spark Connect's one Aggregate.
import { notImplemented, SparkError } from '../common/errors.js';
import type { Expression, GroupingElement, Pivot, Relation, Select } from '../plan/unresolved/query.js';
import { isNumeric, type StructType } from '../types/data-type.js';
import type { ExpressionWriter } from './expressions.js';
import type * as proto from './generated/messages.js';
import { toLiteral } from './literals.js';

function onlyInSql(): never {
  throw notImplemented('Sending this grouping to a cluster, other than as SQL text,');
}

function groupsOf(groupBy: readonly GroupingElement[], { all }: ExpressionWriter): proto.Aggregate {
  const [first] = groupBy;
  if (!first || first.kind === 'expression' || groupBy.length > 1) {
    const keys = groupBy.map((each) => (each.kind === 'expression' ? each.expression : onlyInSql()));
    return { groupType: 'GROUP_TYPE_GROUPBY', groupingExpressions: all(keys) };
  }
  if (first.kind !== 'sets') {
    const groupType = first.kind === 'rollup' ? 'GROUP_TYPE_ROLLUP' : 'GROUP_TYPE_CUBE';
    return { groupType, groupingExpressions: all(first.groups.flat()) };
  }
  return {
    groupType: 'GROUP_TYPE_GROUPING_SETS',
    groupingExpressions: all(first.columns ?? onlyInSql()),
    groupingSets: first.members.map((member) => ({ groupingSet: all('kind' in member ? onlyInSql() : member) })),
  };
}

/** All but its input. */
export function toAggregate(relation: Select | Pivot, writer: ExpressionWriter): proto.Aggregate {
  if (relation.kind === 'Select') {
    const { groupBy = [], items, includesGroups } = relation;
    if (!includesGroups) onlyInSql();
    return { ...groupsOf(groupBy, writer), aggregateExpressions: writer.all(items) };
  }
  const { groupBy = onlyInSql(), aggregates, columns, values } = relation;
  if (values?.length === 0) throw notImplemented('On a cluster, a pivot on an empty list of values');
  return {
    groupType: 'GROUP_TYPE_PIVOT',
    groupingExpressions: writer.all(groupBy),
    aggregateExpressions: writer.all(aggregates),
    pivot: { col: writer.one(columns[0]), values: values?.map((value) => toLiteral(value, "A pivot's value")) },
  };
}

/** `groupBy().sum()` with its calls written out, which takes the types of the columns. */
export async function withNumericCalls(
  { aggregate, name, columns }: Extract<Relation, { kind: 'NumericAggregate' }>,
  schemaOf: (query: Relation) => Promise<StructType>,
): Promise<Select | Pivot> {
  const { input } = aggregate;
  const isNamed = columns.length > 0;
  const { fields } = await schemaOf(isNamed ? { kind: 'Select', input, items: columns } : input);
  const other = fields.find(({ type }) => !isNumeric(type));
  if (isNamed && other)
    throw new SparkError(
      'INVALID_OPERATION',
      `${name}() takes numeric columns, and ${other.name} is not one. Use agg().`,
    );
  const numeric = fields
    .filter(({ type }) => isNumeric(type))
    .map((each): Expression => ({ kind: 'ColumnName', name: [each.name] }));
  const calls = (isNamed ? columns : numeric).map(
    (column): Expression => ({ kind: 'FunctionCall', name: [name], args: [column] }),
  );
  return aggregate.kind === 'Select' ? { ...aggregate, items: calls } : { ...aggregate, aggregates: calls };
}
