import type { Expr } from '../../plan/expr.js';
import { isPassThrough } from '../../plan/expr-builders.js';
import { operandsIn } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { expressionsOf, inputsOf, outputOf, rewritePlanUp, subplans } from '../../plan/plan-tree.js';
import { type DataType, sameType, structType } from '../../types/data-type.js';
import type { Rule } from '../rule.js';

/** Field positions from a column inwards. A NULL test reads the struct at the end of its path, and none of its fields. */
interface Use {
  readonly id: number;
  readonly path: readonly number[];
  readonly isWhole: boolean;
}

function usesIn(expr: Expr, path: readonly number[] = [], isWhole = true): Use[] {
  if (expr.kind === 'Attribute') return expr.type.kind === 'struct' ? [{ id: expr.id, path, isWhole }] : [];
  if (expr.kind === 'Field') return usesIn(expr.args[0], [expr.index, ...path], isWhole);
  const isNullTest = expr.kind === 'Call' && (expr.name === 'isnull' || expr.name === 'isnotnull');
  return operandsIn(expr).flatMap((operand) => usesIn(operand, [], !isNullTest));
}

/** What a node reads, as opposed to what it only hands on under the same id. */
function readBy(node: LogicalPlan): readonly Expr[] {
  if (node.kind === 'Project') return node.bindings.filter((each) => !isPassThrough(each)).map(({ expr }) => expr);
  return node.kind === 'Union' || node.kind === 'Recursion' ? inputsOf(node).flatMap(outputOf) : expressionsOf(node);
}

function usedPart(type: DataType, uses: readonly Use[], depth = 0): DataType {
  if (type.kind !== 'struct' || uses.some(({ path, isWhole }) => isWhole && path.length === depth)) return type;
  const fields = type.fields.flatMap((field, index) => {
    const inner = uses.filter(({ path }) => path[depth] === index);
    return inner.length === 0 ? [] : { ...field, type: usedPart(field.type, inner, depth + 1) };
  });
  // Only its fields show whether a stored struct is NULL.
  return structType(fields.length > 0 ? fields : type.fields.slice(0, 1));
}

function prune(root: LogicalPlan): LogicalPlan {
  const nodes = subplans(root);
  if (!nodes.some((node) => node.kind === 'Scan' && node.output.some(({ type }) => type.kind === 'struct')))
    return root;
  const uses = [...outputOf(root), ...nodes.flatMap(readBy)].flatMap((expr) => usesIn(expr));
  return rewritePlanUp(root, (node) => {
    if (node.kind !== 'Scan' || node.usedParts) return node;
    const parts = node.output.flatMap(({ id, name, type }) => {
      const part = usedPart(
        type,
        uses.filter((use) => use.id === id),
      );
      return sameType(part, type) ? [] : [[name, part] as const];
    });
    return parts.length === 0 ? node : { ...node, usedParts: new Map(parts) };
  });
}

/** Tells each source which fields of its structs nothing reads. It must run last, since it counts the uses in the whole plan. */
export const pruneNestedFields: Rule = { name: 'SchemaPruning', apply: prune };
