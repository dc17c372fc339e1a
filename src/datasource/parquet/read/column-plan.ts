// Matches the columns that a scan asks for against one file's schema.
import { entryType } from '../../../columnar/vector.js';
import { SparkError } from '../../../common/errors.js';
import { type DataType, type StructField, typeSql } from '../../../types/data-type.js';
import { type Leaf, leavesOf, type SchemaNode, type StructNode } from '../file-schema.js';
import { converterFor, type LeafReading, type OldCalendar } from './conversion.js';

export type LeafPlan = LeafReading & { readonly kind: 'leaf' };

/** How to build one column, as plain data. The levels of `guide`, a leaf below it, give a nested column its shape. */
export type ColumnPlan =
  | LeafPlan
  | { readonly kind: 'missing'; readonly type: DataType }
  | {
      readonly kind: 'struct';
      readonly defined: number;
      readonly guide: LeafPlan;
      readonly fields: readonly ColumnPlan[];
    }
  | { readonly kind: 'list'; readonly defined: number; readonly guide: LeafPlan; readonly element: ColumnPlan };

export interface PlanContext {
  readonly path: string;
  readonly oldCalendar: OldCalendar;
  fold(name: string): string;
}

export function plannedLeaves(plan: ColumnPlan): LeafPlan[] {
  switch (plan.kind) {
    case 'leaf':
      return [plan];
    case 'missing':
      return [];
    case 'struct':
      return [...new Set([plan.guide, ...plan.fields.flatMap(plannedLeaves)])];
    case 'list':
      return [...new Set([plan.guide, ...plannedLeaves(plan.element)])];
  }
}

function mismatch(node: SchemaNode, type: DataType, { path }: PlanContext): SparkError {
  const [leaf] = leavesOf(node);
  const { kind } = leaf.annotation;
  const actualType = node.kind === 'leaf' ? `${leaf.physical}${kind === 'none' ? '' : ` (${kind})`}` : `a ${node.kind}`;
  return new SparkError(
    'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
    `${path} stores ${leaf.path} as ${actualType}, which cannot be read as ${typeSql(type)}.`,
    { parameters: { path, column: leaf.path, expectedType: typeSql(type), actualType } },
  );
}

function leafPlan(leaf: Leaf, type: DataType, { oldCalendar }: PlanContext): LeafPlan {
  return { kind: 'leaf', leaf, type, oldCalendar };
}

/** A leaf that is read anyway, or failing that any leaf, for its levels alone. */
function guideFor(node: SchemaNode, inner: readonly ColumnPlan[], context: PlanContext): LeafPlan {
  return inner.flatMap(plannedLeaves)[0] ?? leafPlan(leavesOf(node)[0], { kind: 'void' }, context);
}

function planNode(node: SchemaNode, type: DataType, context: PlanContext): ColumnPlan {
  if (leavesOf(node).length === 0) return { kind: 'missing', type };
  const { defined } = node;
  if (node.kind === 'leaf') {
    if (node.annotation.kind === 'null') return { kind: 'missing', type };
    const plan = leafPlan(node, type, context);
    if (converterFor(plan)) return plan;
  } else if (node.kind === 'struct' && type.kind === 'struct') {
    const fields = type.fields.map((field) => planColumn(node, field, context));
    return { kind: 'struct', defined, guide: guideFor(node, fields, context), fields };
  } else if (node.kind === 'list' && type.kind === 'array') {
    const element = planNode(node.element, type.element, context);
    return { kind: 'list', defined, guide: guideFor(node, [element], context), element };
  } else if (node.kind === 'map' && type.kind === 'map' && node.element.kind === 'struct') {
    // The key and the value are known by position, whatever their names.
    const entry = entryType(type);
    const fields = node.element.fields.map((field, index) => ({ ...field, name: entry.fields[index].name }));
    const element = planNode({ ...node.element, fields }, entry, context);
    return { kind: 'list', defined, guide: guideFor(node, [element], context), element };
  }
  throw mismatch(node, type, context);
}

export function planColumn(parent: StructNode, { name, type }: StructField, context: PlanContext): ColumnPlan {
  const matches = parent.fields.filter((field) => context.fold(field.name) === context.fold(name));
  if (matches.length > 1) {
    const reason = `${context.path} has several fields that match ${name}. Set spark.sql.caseSensitive to tell them apart.`;
    throw new SparkError('FAILED_READ_FILE.NO_HINT', reason, { parameters: { path: context.path } });
  }
  return matches.length === 0 ? { kind: 'missing', type } : planNode(matches[0].node, type, context);
}
