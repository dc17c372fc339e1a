import { SparkError } from '../../common/errors.js';
import { isCall } from '../../functions/calls.js';
import type { Attribute, Call, Expr } from '../../plan/expr.js';
import { bind, newAttribute, passThrough } from '../../plan/expr-builders.js';
import { rewriteUp, subexpressions } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { keepColumns, project } from '../../plan/plan-builders.js';
import { expressionsOf, mapExpressions, outputOf, rewritePlanUp } from '../../plan/plan-tree.js';
import { FILE_COLUMNS } from '../../plan/table-source.js';
import type { Rule } from '../rule.js';

const FUNCTIONS = FILE_COLUMNS.map(({ name }) => name.replace('()', ''));

interface Supplied {
  readonly plan: LogicalPlan;
  readonly column: Attribute;
}

/** `plan` with a further column for the call's value, unless its rows come from no file. */
function supply(plan: LogicalPlan, call: Call): Supplied | undefined {
  const column = newAttribute(`${call.name}()`, call.type, false);
  switch (plan.kind) {
    case 'Scan':
      return plan.source.hasFileColumns ? { plan: { ...plan, output: [...plan.output, column] }, column } : undefined;
    case 'Union': {
      const inputs = plan.inputs.map((input) => {
        const below = supply(input, call);
        return project(below?.plan ?? input, [
          ...outputOf(input).map(passThrough),
          bind(column.name, below?.column ?? call),
        ]);
      });
      return { plan: { ...plan, inputs, output: [...plan.output, column] }, column };
    }
    case 'Join': {
      const left = supply(plan.left, call);
      const right = ['inner', 'left', 'right', 'full'].includes(plan.joinType) ? supply(plan.right, call) : undefined;
      if (left && right) {
        const reason = `${column.name} is ambiguous over a join of files. Call it on one side, before the join.`;
        throw new SparkError('MULTI_SOURCES_UNSUPPORTED_FOR_EXPRESSION', reason, { span: call.span });
      }
      const side = left ?? right;
      return side && { ...side, plan: { ...plan, left: left?.plan ?? plan.left, right: right?.plan ?? plan.right } };
    }
    case 'Aggregate':
    case 'Expand':
      return undefined;
    default: {
      if (!('child' in plan)) return undefined;
      const below = supply(plan.child, call);
      if (!below) return undefined;
      const passed = plan.kind === 'Project' ? { bindings: [...plan.bindings, passThrough(below.column)] } : {};
      return { ...below, plan: { ...plan, ...passed, child: below.plan } };
    }
  }
}

function bindCalls(plan: LogicalPlan): LogicalPlan {
  if (!('child' in plan)) return plan;
  const calls = expressionsOf(plan)
    .flatMap(subexpressions)
    .filter((expr) => isCall(expr, ...FUNCTIONS));
  const columns = new Map<string, Attribute>();
  let { child } = plan;
  for (const call of calls) {
    const supplied = columns.has(call.name) ? undefined : supply(child, call);
    if (!supplied) continue;
    child = supplied.plan;
    columns.set(call.name, supplied.column);
  }
  if (columns.size === 0) return plan;
  const replace = (expr: Expr): Expr => (expr.kind === 'Call' && columns.get(expr.name)) || expr;
  return keepColumns(
    mapExpressions({ ...plan, child }, (expr) => rewriteUp(expr, replace)),
    outputOf(plan),
  );
}

/** Makes `input_file_name()` and its kin columns of the scan below them, so that later rules cannot change their values. */
export const bindInputFiles: Rule = {
  name: 'BindInputFiles',
  required: true,
  apply: (plan) => rewritePlanUp(plan, bindCalls),
};
