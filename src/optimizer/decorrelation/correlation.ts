import { notImplemented, SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { Attribute, Expr } from '../../plan/expr.js';
import { containsExpr, idsOf } from '../../plan/expr-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { distinct, keepColumns } from '../../plan/plan-builders.js';
import { expressionsOf, outerReferences, outputIds, subplans, withFreshIds } from '../../plan/plan-tree.js';
import { readsAny } from '../conditions.js';
import { holdsMap } from './map-lookups.js';

/** The lowest part of `plan` that has the same values of `columns`. It leaves out the subqueries joined on before this one. */
function supplierOf(plan: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  const keepsLeftRows = plan.kind === 'Join' && ['left', 'single', 'mark'].includes(plan.joinType);
  const input = keepsLeftRows ? plan.left : plan.kind === 'Project' ? plan.child : undefined;
  const ids = input && outputIds(input);
  return input && columns.every(({ id }) => ids?.has(id)) ? supplierOf(input, columns) : plan;
}

/** These two get their seed during analysis, so a second run draws the same numbers. */
const differsBetweenRuns = (expr: Expr): boolean =>
  expr.kind === 'Call' && expr.volatile && expr.name !== 'rand' && expr.name !== 'randn';

/** How the right side of one lateral join depends on its left. References to queries further out count as constants. */
export class Correlation {
  readonly references: readonly Attribute[];
  private readonly ids: ReadonlySet<number>;
  private readonly left: LogicalPlan;

  constructor({ left, right }: Join) {
    const available = outputIds(left);
    this.references = outerReferences(right).filter(({ id }) => available.has(id));
    this.ids = idsOf(this.references);
    this.left = left;
  }

  readonly affects = (expr: Expr): boolean => readsAny(expr, this.ids);

  affectsNode(node: LogicalPlan): boolean {
    return expressionsOf(node).some(this.affects);
  }

  affectsPlan(plan: LogicalPlan): boolean {
    return subplans(plan).some((node) => this.affectsNode(node));
  }

  /** Each combination of values that the left side has in `columns`, once, under new ids. */
  domain(columns: readonly Attribute[]): LogicalPlan {
    const map = columns.find(holdsMap);
    if (map) {
      throw new SparkError(
        'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_REFERENCE_DATA_TYPE',
        `This subquery cannot refer to ${quoteName(map.name)}, since maps cannot be compared.`,
      );
    }
    const supplier = supplierOf(this.left, columns);
    const computed = subplans(supplier).flatMap(expressionsOf);
    if (computed.some((expr) => containsExpr(expr, differsBetweenRuns))) {
      throw notImplemented(
        'Correlating a subquery, other than by equality, with a query that calls a volatile function',
      );
    }
    return withFreshIds(distinct(keepColumns(supplier, columns)));
  }
}
