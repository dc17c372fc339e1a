import { catalogString, type DataType, type StructType } from '../../types/data-type.js';
import { textOf } from '../../types/printing/text.js';
import type { Value } from '../../types/value.js';
import type { Binding, Call, Expr, FrameEdge, SortOrder, WindowDefinition } from '../expr.js';
import { branchesOf, isPassThrough } from '../expr-builders.js';
import type { SourceFilter } from '../table-source.js';

export const listText = (exprs: readonly Expr[]): string => exprs.map(exprText).join(', ');

export function valueText(value: Value, type: DataType): string {
  return value === null ? 'null' : textOf(type, {})(value);
}

function callText({ name, args }: Call): string {
  if (name === 'not') return `NOT ${exprText(args[0])}`;
  const isInfix = args.length === 2 && (/^\W+$/.test(name) || name === 'div' || name === 'like');
  return isInfix ? `(${args.map(exprText).join(` ${name.toUpperCase()} `)})` : `${name}(${listText(args)})`;
}

function edgeText(edge: FrameEdge, direction: string): string {
  if (edge === 'unbounded') return `UNBOUNDED ${direction}`;
  return edge === 'current' ? 'CURRENT ROW' : exprText(edge);
}

function windowText({ partitionBy, orderBy, unit, start, end }: WindowDefinition): string {
  const partitioning = partitionBy.length > 0 ? `PARTITION BY ${listText(partitionBy)} ` : '';
  const order = orderBy.length > 0 ? `ORDER BY ${orderBy.map(orderText).join(', ')} ` : '';
  const frame = `BETWEEN ${edgeText(start, 'PRECEDING')} AND ${edgeText(end, 'FOLLOWING')}`;
  return `${partitioning}${order}${unit.toUpperCase()} ${frame}`;
}

/** An expression as plans show it: `(a#1 + 2)`. */
export function exprText(expr: Expr): string {
  switch (expr.kind) {
    case 'Literal':
      return valueText(expr.value, expr.type);
    case 'Attribute':
      return `${expr.name}#${expr.id}`;
    case 'Call':
      return callText(expr);
    case 'Cast':
      return `${expr.mode === 'try' ? 'try_cast' : 'cast'}(${listText(expr.args)} as ${catalogString(expr.type)})`;
    case 'And':
    case 'Or':
      return `(${expr.args.map(exprText).join(` ${expr.kind.toUpperCase()} `)})`;
    case 'Lambda':
      return `lambdafunction(${listText([...expr.args, ...expr.parameters])})`;
    case 'Case': {
      const { branches, otherwise } = branchesOf(expr);
      const arms = branches.map(([condition, result]) => `WHEN ${exprText(condition)} THEN ${exprText(result)}`);
      return `CASE ${arms.join(' ')} ELSE ${exprText(otherwise)} END`;
    }
    case 'Coalesce':
      return `coalesce(${listText(expr.args)})`;
    case 'Chain':
      return `chain(${listText(expr.args)})`;
    case 'InList':
      return `${exprText(expr.args[0])} IN (${expr.args.slice(1).map(exprText).join(',')})`;
    case 'Field': {
      const [struct] = expr.args;
      return `${exprText(struct)}.${struct.type.kind === 'struct' ? struct.type.fields[expr.index].name : expr.index}`;
    }
    case 'Try':
      return `tryeval(${listText(expr.args)})`;
    case 'AggregateCall': {
      const filter = expr.filter ? ` FILTER (WHERE ${exprText(expr.filter)})` : '';
      return `${expr.name}(${expr.distinct ? 'distinct ' : ''}${listText(expr.args)})${filter}`;
    }
    case 'WindowCall':
      return `${expr.name}(${listText(expr.args)}) OVER (${windowText(expr.window)})`;
    case 'GeneratorCall':
      return `${expr.name}(${listText(expr.args)})`;
    case 'Subquery':
      return `subquery#${expr.id} [${listText(expr.args)}]`;
  }
}

export function bindingText(binding: Binding): string {
  const name = exprText(binding.attribute);
  return isPassThrough(binding) ? name : `${exprText(binding.expr)} AS ${name}`;
}

export function orderText({ expr, descending, nullsFirst }: SortOrder): string {
  return `${exprText(expr)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

const FILTER_NAMES: Readonly<Record<SourceFilter['kind'], string>> = {
  '=': 'EqualTo',
  '<': 'LessThan',
  '<=': 'LessThanOrEqual',
  '>': 'GreaterThan',
  '>=': 'GreaterThanOrEqual',
  in: 'In',
  startsWith: 'StringStartsWith',
  endsWith: 'StringEndsWith',
  contains: 'StringContains',
  isNull: 'IsNull',
  isNotNull: 'IsNotNull',
  and: 'And',
  or: 'Or',
  not: 'Not',
};

/** A filter as in Spark's PushedFilters: `GreaterThan(a,1)`. The source's schema says how to print its values. */
export function sourceFilterText(filter: SourceFilter, schema?: StructType): string {
  const name = FILTER_NAMES[filter.kind];
  if ('operand' in filter) return `${name}(${sourceFilterText(filter.operand, schema)})`;
  if ('operands' in filter) return `${name}(${filter.operands.map((each) => sourceFilterText(each, schema))})`;
  const type = schema?.fields.find((field) => field.name === filter.column)?.type;
  const text = (value: Value): string => (type ? valueText(value, type) : String(value));
  if ('values' in filter) return `${name}(${filter.column}, [${filter.values.map(text)}])`;
  return 'value' in filter ? `${name}(${filter.column},${text(filter.value)})` : `${name}(${filter.column})`;
}
