// The expressions that the DataFrame API builds, as Spark Connect's. The other kinds come only from the SQL parser.
import { notImplemented, SparkError } from '../common/errors.js';
import { quoteIfNeeded } from '../common/identifiers.js';
import type {
  Expression,
  FrameBound,
  FunctionCall,
  Name,
  Ordering,
  Relation,
  WindowSpec,
} from '../plan/unresolved/query.js';
import { toProtoType } from './data-types.js';
import { needsClosures } from './failures.js';
import type * as proto from './generated/messages.js';
import { toLiteral } from './literals.js';

/** A longer chain of ANDs or ORs is halved, since a server limits how deep messages nest. */
const LONGEST_CHAIN = 64;

const planIds = new WeakMap<Relation, string>();
let lastPlanId = 0;

/** What ties `df.col(name)` and a subquery to their DataFrame. The server also caches plans by it. */
export function planIdOf(relation: Relation): string {
  const id = planIds.get(relation) ?? String(++lastPlanId);
  planIds.set(relation, id);
  return id;
}

/** A name as SQL would write it. */
export function nameText(name: Name): string {
  if (!('identifier' in name)) return name.map(quoteIfNeeded).join('.');
  const { string } = toLiteral(name.identifier, 'A name');
  if (string === undefined) throw new SparkError('INVALID_OPERATION', 'A name must be a string.');
  return string;
}

const call = (functionName: string, args: readonly proto.Expression[], isDistinct?: boolean): proto.Expression => ({
  unresolvedFunction: { functionName, arguments: args, isDistinct },
});

function chain(operator: string, operands: readonly proto.Expression[]): proto.Expression {
  if (operands.length <= LONGEST_CHAIN) return operands.reduce((left, right) => call(operator, [left, right]));
  const half = operands.length >> 1;
  return call(operator, [chain(operator, operands.slice(0, half)), chain(operator, operands.slice(half))]);
}

/** The protocol has no WITHIN GROUP, so the call goes as SQL text, which can hold only names and numbers. */
function orderedSetSql({ name, args }: FunctionCall, order: readonly Ordering[]): string {
  const sqlOf = (expression: Expression): string => {
    if (expression.kind === 'ColumnName') return nameText(expression.name);
    if (expression.kind === 'Literal' && typeof expression.value === 'number')
      return expression.type.kind === 'double' ? `${expression.value}D` : String(expression.value);
    throw notImplemented(`On a cluster, ${nameText(name)} of anything but a column and a number (use expr())`);
  };
  const keys = order.map(({ expression, descending }) => `${sqlOf(expression)}${descending ? ' DESC' : ''}`);
  return `${nameText(name)}(${args.map(sqlOf)}) WITHIN GROUP (ORDER BY ${keys})`;
}

/** Translates the expressions of one relation. */
export class ExpressionWriter {
  /** The queries that those expressions refer to by id, and that must travel with the relation. */
  readonly subqueries = new Set<Relation>();
  private readonly lambdaParameters = new Set<string>();

  readonly all = (expressions: readonly Expression[]): proto.Expression[] => expressions.map((each) => this.one(each));

  one(expression: Expression): proto.Expression {
    switch (expression.kind) {
      case 'Literal':
        return { literal: toLiteral(expression) };
      case 'ColumnName': {
        const { name, origin } = expression;
        if (!('identifier' in name) && this.lambdaParameters.has(name[0]))
          return { unresolvedNamedLambdaVariable: { nameParts: name } };
        return { unresolvedAttribute: { unparsedIdentifier: nameText(name), planId: origin && planIdOf(origin) } };
      }
      case 'Star': {
        const { origin, qualifier, pattern } = expression;
        const planId = origin && planIdOf(origin);
        if (pattern !== undefined) return { unresolvedRegex: { colName: `\`${pattern}\``, planId } };
        return { unresolvedStar: qualifier ? { unparsedTarget: `${nameText(qualifier)}.*` } : { planId } };
      }
      case 'FunctionCall':
        return expression.over ? this.windowed(expression, expression.over) : this.called(expression);
      case 'NamedArgument':
        return { namedArgumentExpression: { key: expression.name, value: this.one(expression.value) } };
      case 'Junction':
        return chain(expression.operator, this.all(expression.operands));
      case 'InList':
        return call('in', this.all([expression.value, ...expression.list]));
      case 'Cast': {
        const { child, type, isTry } = expression;
        const target = typeof type === 'string' ? { typeStr: type } : { type: toProtoType(type) };
        return { cast: { expr: this.one(child), ...target, evalMode: isTry ? 'EVAL_MODE_TRY' : undefined } };
      }
      case 'Case': {
        const { branches, otherwise } = expression;
        if (branches.length === 0 && otherwise) return this.one(otherwise);
        return call('when', this.all(branches.flatMap(({ when, result }) => [when, result]).concat(otherwise ?? [])));
      }
      case 'Alias':
        return { alias: { expr: this.one(expression.child), name: expression.names } };
      case 'Field':
        return this.extracted(expression.child, { literal: { string: expression.name } });
      case 'Subscript':
        return this.extracted(expression.child, this.one(expression.index));
      case 'UpdateFields': {
        const { child, name, value } = expression;
        const valueExpression = value && this.one(value);
        return { updateFields: { structExpression: this.one(child), fieldName: quoteIfNeeded(name), valueExpression } };
      }
      case 'Lambda': {
        // The API gives every parameter a name that nothing else has.
        for (const parameter of expression.parameters) this.lambdaParameters.add(parameter);
        const parameters = expression.parameters.map((name) => ({ nameParts: [name] }));
        return { lambdaFunction: { function: this.one(expression.body), arguments: parameters } };
      }
      case 'ScalarSubquery':
        return this.subquery(expression.query, 'SUBQUERY_TYPE_SCALAR');
      case 'Exists':
        return this.subquery(expression.query, 'SUBQUERY_TYPE_EXISTS');
      case 'InSubquery':
        return this.subquery(expression.query, 'SUBQUERY_TYPE_IN', expression.values);
      case 'SqlExpression':
        return { expressionString: { expression: expression.text } };
      default:
        throw notImplemented(`Sending a ${expression.kind} expression to a cluster`);
    }
  }

  ordering({ expression, descending, nullsFirst }: Ordering): proto.Expression_SortOrder {
    return {
      child: this.one(expression),
      direction: descending ? 'SORT_DIRECTION_DESCENDING' : 'SORT_DIRECTION_ASCENDING',
      nullOrdering: nullsFirst ? 'SORT_NULLS_FIRST' : 'SORT_NULLS_LAST',
    };
  }

  private called(expression: FunctionCall): proto.Expression {
    const { name, args, distinct, ignoreNulls, withinGroup, user } = expression;
    if (user) throw needsClosures(`The function ${user.name}`);
    if (withinGroup) return { expressionString: { expression: orderedSetSql(expression, withinGroup) } };
    const flags = ignoreNulls ? [{ literal: { boolean: true } }] : [];
    return call('identifier' in name ? nameText(name) : name.join('.'), [...this.all(args), ...flags], distinct);
  }

  private windowed(expression: FunctionCall, over: WindowSpec | string): proto.Expression {
    if (typeof over === 'string') throw notImplemented('Sending a named window to a cluster');
    const { partitionBy, orderBy, frame } = over;
    return {
      window: {
        windowFunction: this.called(expression),
        partitionSpec: this.all(partitionBy),
        orderSpec: orderBy.map((each) => this.ordering(each)),
        frameSpec: frame && {
          frameType: frame.unit === 'rows' ? 'FRAME_TYPE_ROW' : 'FRAME_TYPE_RANGE',
          lower: this.boundary(frame.start, 'unbounded preceding'),
          upper: this.boundary(frame.end, 'unbounded following'),
        },
      },
    };
  }

  /** The protocol has one `unbounded`, which means `outward`. */
  private boundary(bound: FrameBound, outward: FrameBound['kind']): proto.Expression_Window_WindowFrame_FrameBoundary {
    if (bound.kind === outward) return { unbounded: true };
    if (bound.kind === 'current row') return { currentRow: true };
    if (bound.kind === 'following') return { value: this.one(bound.offset) };
    if (bound.kind === 'preceding') return { value: call('negative', [this.one(bound.offset)]) };
    throw new SparkError(
      'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_INVALID_BOUND',
      'A frame cannot start after it ends.',
    );
  }

  private extracted(child: Expression, extraction: proto.Expression): proto.Expression {
    return { unresolvedExtractValue: { child: this.one(child), extraction } };
  }

  private subquery(
    query: Relation,
    subqueryType: proto.SubqueryExpression_SubqueryType,
    values: readonly Expression[] = [],
  ): proto.Expression {
    this.subqueries.add(query);
    return { subqueryExpression: { planId: planIdOf(query), subqueryType, inSubqueryValues: this.all(values) } };
  }
}
