import { ANSI_MODE } from '../../common/config/dialect.js';
import { SparkError } from '../../common/errors.js';
import { call } from '../../functions/calls.js';
import { castTo } from '../../functions/cast.js';
import { quoteType } from '../../functions/errors.js';
import type { Binding, Expr } from '../../plan/expr.js';
import { and, bind, passThrough } from '../../plan/expr-builders.js';
import { exprKey } from '../../plan/expr-key.js';
import { idsOf, isDeterministic, operandsIn, subexpressions } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { keepColumns } from '../../plan/plan-builders.js';
import { expressionsOf, outerReferences, outputOf, subplans } from '../../plan/plan-tree.js';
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
    nestedQuery: query,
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

function resolveMembership(values: readonly Expr[], body: Correlated, context: Context): Expr {
  const columns = outputOf(body.plan);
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

/** Spark names a subquery after the outer columns in it, once for each time that it reads one. */
function correlationLabel({ plan, inputs }: Correlated, { star }: Scope): string {
  const names = new Map(inputs.map(({ attribute }) => [attribute.id, attribute.name]));
  for (const { name, expr } of star) if (expr.kind === 'Attribute' && names.has(expr.id)) names.set(expr.id, name);
  const nodes = subplans(plan).flatMap(expressionsOf).flatMap(subexpressions);
  return nodes.flatMap((node) => (node.kind === 'Attribute' ? (names.get(node.id) ?? []) : [])).join(', ');
}

function resolveCall(node: SubquerySyntax, body: Correlated, scope: Scope, context: Context): Expr {
  const correlated = correlationLabel(body, scope);
  if (node.kind === 'Exists') return labelled(declare(body, BOOLEAN, {}, context), `exists(${correlated})`);
  if (node.kind === 'InSubquery') {
    const values = node.values.map((value) => context.resolveExpression(value, scope, context));
    const labels = values.map(labelOf);
    const left =
      labels.length > 1 ? `named_struct(${labels.map((label) => `'${label}', ${label}`).join(', ')})` : labels[0];
    return labelled(resolveMembership(values, body, context), `(${left} IN (listquery(${correlated})))`);
  }
  const [value, ...others] = outputOf(body.plan);
  if (others.length > 0) {
    const reason = `A subquery used as a value must have one column, not ${others.length + 1}.`;
    throw new SparkError('INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN', reason);
  }
  return labelled(declare(body, value.type, { value }, context), `scalarsubquery(${correlated})`);
}

/** For each query block, known by its columns, the subqueries written in it so far. */
const written = new WeakMap<Scope['star'], Map<string, Expr>>();

/** A subquery that is written twice in one block is one expression, so that GROUP BY can repeat a selected item. */
export function resolveSubquery(node: SubquerySyntax, scope: Scope, context: Context): Expr {
  const body = resolveBody(node.query, scope, context);
  const call = resolveCall(node, body, scope, context);
  const text = node.span?.source.text.slice(node.span.start, node.span.end);
  // Each `?` is a parameter of its own. A block without columns cannot be told from another.
  if (text === undefined || text.includes('?') || scope.star.length === 0) return call;
  if (!subplans(body.plan).flatMap(expressionsOf).every(isDeterministic)) return call;
  const known = written.get(scope.star) ?? new Map<string, Expr>();
  const key = `${text} ${operandsIn(call).map(exprKey)}`;
  const first = known.get(key) ?? call;
  written.set(scope.star, known.set(key, first));
  return first;
}
