import { ANSI_MODE, RECURSION_LEVEL_LIMIT, RECURSION_ROW_LIMIT } from '../../../common/config/dialect.js';
import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { castTo } from '../../../functions/cast.js';
import { quoteType } from '../../../functions/errors.js';
import type { Attribute } from '../../../plan/expr.js';
import { bind, newAttribute, renewed } from '../../../plan/expr-builders.js';
import type { LogicalPlan } from '../../../plan/logical-plan.js';
import { project } from '../../../plan/plan-builders.js';
import { mapInputs, outerReferences, subplans } from '../../../plan/plan-tree.js';
import { commonType } from '../../../types/coercion.js';
import { catalogString } from '../../../types/data-type.js';
import type { Context } from '../../context.js';
import { columnsOf, type Resolved, visible } from '../../scope.js';
import { combine, requireSameWidth, type SetOperation } from '../combining/set-operation.js';
import { exactPlan } from '../projection.js';

let lastId = 0;

const readsRound = (plan: LogicalPlan, id: number): boolean =>
  subplans(plan).some((node) => node.kind === 'PreviousRound' && node.id === id);

/** The inputs that `node` must see whole. Given one round at a time, it would answer wrongly. */
function wholeInputs(node: LogicalPlan): LogicalPlan[] {
  if (node.kind === 'Window' || (node.kind === 'Aggregate' && node.aggregates.length > 0)) return [node.child];
  if (node.kind !== 'Join') return [];
  if (node.joinType === 'full') return [node.left, node.right];
  if (node.joinType === 'right') return [node.left];
  return node.joinType === 'left' || node.joinType === 'anti' ? [node.right] : [];
}

/** The step's plan in the types of `output`. The anchor has fixed those, so the step cannot widen them. */
function conformed(step: Resolved, output: readonly Attribute[], { settings }: Context): LogicalPlan {
  const bindings = visible(step.columns).map(({ expr }, index) => {
    const { name, type } = output[index];
    const common = commonType([type, expr.type], ANSI_MODE.get(settings));
    if (common && catalogString(common) === catalogString(type)) return bind(name, castTo(expr, type, settings));
    const reason = `${quoteName(name)} starts as ${quoteType(type)}, and the recursion makes it ${quoteType(expr.type)}. Cast one side.`;
    throw new SparkError('CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE', reason);
  });
  return project(step.plan, bindings);
}

const orInfinity = (limit: number): number => (limit < 0 ? Number.POSITIVE_INFINITY : limit);

/** `resolveStep` resolves the union's right side, and calls `previous` wherever that names the table being defined. */
export function resolveRecursiveUnion(
  union: SetOperation,
  anchor: Resolved,
  resolveStep: (previous: () => Resolved) => Resolved,
  maxLevel: number | undefined,
  context: Context,
): Resolved {
  const id = ++lastId;
  const output = anchor.columns.map(({ name, expr }) => newAttribute(name, expr.type));
  const step = resolveStep(() => {
    const columns = output.map(renewed);
    return { plan: { kind: 'PreviousRound', id, output: columns }, columns: columnsOf(columns) };
  });
  if (!readsRound(step.plan, id)) return combine(union, anchor, step, context);
  if (!union.all) throw new SparkError('UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE', 'Recursion needs UNION ALL, not UNION.');
  if (
    subplans(step.plan)
      .flatMap(wholeInputs)
      .some((input) => readsRound(input, id))
  ) {
    const reason = 'A recursive reference cannot stand under an aggregate, a window or the optional side of a join.';
    throw new SparkError('INVALID_RECURSIVE_REFERENCE.PLACE', reason);
  }
  requireSameWidth([anchor, step], 'UNION');
  const plan: LogicalPlan = {
    kind: 'Recursion',
    id,
    anchor: exactPlan(anchor),
    step: conformed(step, output, context),
    output,
    maxLevels: orInfinity(maxLevel ?? RECURSION_LEVEL_LIMIT.get(context.settings)),
    maxRows: orInfinity(RECURSION_ROW_LIMIT.get(context.settings)),
  };
  if (outerReferences(plan).length === 0) return { plan, columns: columnsOf(output) };
  throw new SparkError(
    'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED',
    'A recursive table cannot read the columns of a query around it.',
  );
}

/** Ends a recursion under a LIMIT once it has `rows` rows. It may have no other end, so this is not left to the optimizer. */
export function stoppingAfter(rows: number, plan: LogicalPlan): LogicalPlan {
  if (plan.kind === 'Recursion') return { ...plan, enoughRows: Math.min(rows, plan.enoughRows ?? rows) };
  const keepsRows = plan.kind === 'Project' || plan.kind === 'Hint' || plan.kind === 'Union';
  return keepsRows ? mapInputs(plan, (input) => stoppingAfter(rows, input)) : plan;
}
