import { ANSI_MODE } from '../../common/config/dialect.js';
import { SparkError } from '../../common/errors.js';
import { call } from '../../functions/calls.js';
import { castTo } from '../../functions/cast.js';
import { quoteType } from '../../functions/errors.js';
import type { Attribute, Binding, Expr } from '../../plan/expr.js';
import { and, bind, newAttribute, passThrough, structField, TRUE } from '../../plan/expr-builders.js';
import { exprKey } from '../../plan/expr-key.js';
import { idsOf, rewriteUp, substitution, zipBindings } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { addColumns, keepColumns } from '../../plan/plan-builders.js';
import { mapExpressions, outerReferences, outputOf, rewritePlanUp, withFreshIds } from '../../plan/plan-tree.js';
import type { Expression, Relation } from '../../plan/unresolved/query.js';
import { widerType } from '../../types/coercion.js';
import { BOOLEAN, type DataType } from '../../types/data-type.js';
import type { Context, Enclosing, SubqueryBody } from '../context.js';
import { labelled, labelOf } from '../labels.js';
import { type Scope, visible } from '../scope.js';

type SubquerySyntax = Extract<Expression, { kind: 'ScalarSubquery' | 'Exists' | 'InSubquery' }>;

interface Correlated {
  readonly plan: LogicalPlan;
  /** Each parameter with the enclosing query's expression for it. */
  readonly inputs: readonly Binding[];
}

function resolveBody(query: Relation, scope: Scope, context: Context): Correlated {
  const enclosing: Enclosing = {
    scope: { ...scope, layers: scope.layers.filter(({ role }) => role !== 'lateral alias') },
    aggregates: [],
  };
  const resolved = context.resolveRelation(query, {
    ...context,
    enclosing: [enclosing, ...context.enclosing],
    joinHints: [],
  });
  const plan = keepColumns(
    resolved.plan,
    visible(resolved.columns).map(({ expr }) => expr),
  );
  const lifted = idsOf(enclosing.aggregates.map(({ attribute }) => attribute));
  const columns = outerReferences(plan).filter(({ id }) => !lifted.has(id));
  return { plan, inputs: [...columns.map(passThrough), ...enclosing.aggregates] };
}

function declare(
  { plan, inputs }: Correlated,
  type: DataType,
  result: Pick<SubqueryBody, 'value' | 'membership'>,
  context: Context,
): Expr {
  const id = context.subqueries.push({ plan, parameters: inputs.map(({ attribute }) => attribute), ...result }) - 1;
  return {
    kind: 'Subquery',
    type,
    nullable: (result.value ?? result.membership) !== undefined,
    args: inputs.map(({ expr }) => expr),
    id,
  };
}

function resolveMembership(written: readonly Expr[], body: Correlated, context: Context): Expr {
  const columns = outputOf(body.plan);
  const [first] = written;
  const values =
    written.length === 1 && columns.length > 1 && first.type.kind === 'struct'
      ? first.type.fields.map((_, index) => structField(first, index))
      : written;
  if (values.length !== columns.length) {
    const reason = `IN has ${values.length} values on its left, and its subquery has ${columns.length} columns.`;
    throw new SparkError('DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH', reason);
  }
  const operands = values.map((value) => bind(labelOf(value), value));
  const comparisons = operands.map(({ attribute }, index) => {
    const column = columns[index];
    const type = widerType(attribute.type, column.type, ANSI_MODE.get(context.settings));
    if (type) return call('=', castTo(attribute, type, context.settings), castTo(column, type, context.settings));
    const reason = `IN cannot compare ${quoteType(attribute.type)} with ${quoteType(column.type)}.`;
    throw new SparkError('DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH', reason);
  });
  return declare(
    { ...body, inputs: [...body.inputs, ...operands] },
    BOOLEAN,
    { membership: and(comparisons) },
    context,
  );
}

export function resolveSubquery(node: SubquerySyntax, scope: Scope, context: Context): Expr {
  const body = resolveBody(node.query, scope, context);
  const correlated = body.inputs.map(({ attribute }) => attribute.name).join(', ');
  if (node.kind === 'Exists') return labelled(declare(body, BOOLEAN, {}, context), `exists(${correlated})`);
  if (node.kind === 'InSubquery') {
    const values = node.values.map((value) => context.resolveExpression(value, scope, context));
    return labelled(
      resolveMembership(values, body, context),
      `(${values.map(labelOf).join(', ')} IN (listquery(${correlated})))`,
    );
  }
  const [value, ...others] = outputOf(body.plan);
  if (others.length > 0) {
    const reason = `A subquery used as a value must have one column, not ${others.length + 1}.`;
    throw new SparkError('INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN', reason);
  }
  return labelled(declare(body, value.type, { value }, context), `scalarsubquery(${correlated})`);
}

/** Joins one call of a subquery to `input`. The copy of its plan is fresh, since an alias can repeat a call. */
function joinSubquery(
  input: LogicalPlan,
  body: SubqueryBody,
  args: readonly Expr[],
): { plan: LogicalPlan; result: Attribute } {
  const inner = idsOf(outerReferences(body.plan));
  // The subquery's plan may refer to columns only, so a computed argument becomes one first.
  const columns = args.map((arg, index) =>
    arg.kind !== 'Attribute' && inner.has(body.parameters[index].id) ? bind('argument', arg) : undefined,
  );
  const copy = withFreshIds(body.plan);
  const apply = substitution([
    ...zipBindings(
      body.parameters,
      args.map((arg, index) => columns[index]?.attribute ?? arg),
    ),
    ...zipBindings(outputOf(body.plan), outputOf(copy)),
  ]);
  const left = addColumns(
    input,
    columns.filter((column) => column !== undefined),
  );
  const right = rewritePlanUp(copy, (node) => mapExpressions(node, apply));
  const join = { kind: 'Join', left, right, condition: TRUE, lateral: inner.size > 0 } as const;
  if (body.value) return { plan: { ...join, joinType: 'single' }, result: { ...outputOf(right)[0], nullable: true } };
  const mark = newAttribute(body.membership ? 'in' : 'exists', BOOLEAN, body.membership !== undefined);
  return {
    plan: { ...join, joinType: 'mark', mark, membership: body.membership && apply(body.membership) },
    result: mark,
  };
}

/** Turns the subqueries in some expressions into joins onto `plan`, whose columns then stand for them. */
export class SubqueryJoiner {
  plan: LogicalPlan;
  private readonly context: Context;
  private readonly results = new Map<string, Attribute>();

  constructor(plan: LogicalPlan, context: Context) {
    this.plan = plan;
    this.context = context;
  }

  readonly lower = (expr: Expr): Expr =>
    rewriteUp(expr, (each) => {
      if (each.kind !== 'Subquery') return each;
      const known = this.results.get(exprKey(each));
      if (known) return known;
      const { plan, result } = joinSubquery(this.plan, this.context.subqueries[each.id], each.args);
      this.plan = plan;
      this.results.set(exprKey(each), result);
      return result;
    });
}

/** `node`, with the subqueries in its expressions turned into joins below it. */
export function withSubqueries(node: Extract<LogicalPlan, { child: unknown }>, context: Context): LogicalPlan {
  const joiner = new SubqueryJoiner(node.child, context);
  const lowered = mapExpressions(node, joiner.lower);
  return lowered === node ? node : { ...lowered, child: joiner.plan };
}
