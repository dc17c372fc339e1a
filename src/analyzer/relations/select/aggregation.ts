import { SparkError } from '../../../common/errors.js';
import { call } from '../../../functions/calls.js';
import { castTo } from '../../../functions/cast.js';
import { canonicalKey } from '../../../plan/canonical-key.js';
import type { AggregateCall, Attribute, Binding, Expr } from '../../../plan/expr.js';
import { bind, literal, newAttribute, passThrough } from '../../../plan/expr-builders.js';
import { exprKey } from '../../../plan/expr-key.js';
import { replaceOutermost } from '../../../plan/expr-tree.js';
import type { LogicalPlan } from '../../../plan/logical-plan.js';
import { outputIds, outputOf } from '../../../plan/plan-tree.js';
import { BIGINT, INT, TINYINT } from '../../../types/data-type.js';
import type { Context } from '../../context.js';
import { isCorrelatedScalar } from '../../correlation.js';
import { withSubqueries } from '../../expressions/subquery-join.js';
import { labelOf, quoteExpr } from '../../labels.js';
import type { Grouping } from './grouping.js';

const MAX_GROUPING_KEYS = 64;

const isSameKey = (a: Expr, b: Expr): boolean => canonicalKey(a) === canonicalKey(b);

/** Splits a query at its aggregation: `lower` rewrites each expression above it, and `plan` then gives the node. */
export class Aggregation {
  private readonly input: LogicalPlan;
  private readonly grouping: Grouping;
  private readonly context: Context;
  private readonly inputIds: ReadonlySet<number>;
  private readonly groups: ReadonlyMap<string, Binding>;
  private readonly aggregates = new Map<string, Binding<AggregateCall>>();
  /** With grouping sets: a bit for each key that the row's set leaves out, the first key highest. */
  private readonly groupingId = newAttribute('spark_grouping_id', BIGINT, false);

  constructor(input: LogicalPlan, grouping: Grouping, context: Context) {
    this.input = input;
    this.grouping = grouping;
    this.context = context;
    this.inputIds = outputIds(input);
    const group = (key: Expr): Binding => {
      if (grouping.sets) return { attribute: newAttribute(labelOf(key), key.type), expr: key };
      return key.kind === 'Attribute' && this.inputIds.has(key.id) ? passThrough(key) : bind(labelOf(key), key);
    };
    this.groups = new Map(grouping.keys.map((key) => [canonicalKey(key), group(key)]));
  }

  readonly lower = (expr: Expr): Expr =>
    replaceOutermost(expr, (each) => {
      if (each.kind === 'Literal') return each;
      if (each.kind === 'AggregateCall')
        return /^grouping(_id)?$/.test(each.name) ? this.groupingBits(each) : this.aggregate(each);
      const group = this.groups.get(canonicalKey(each));
      if (!group && each.kind === 'Attribute' && this.inputIds.has(each.id)) throw this.notGrouped(each);
      return group?.attribute;
    });

  /** As `lower`, for a selected item. HAVING may hold a correlated subquery as it is; here Spark wants it grouped by. */
  readonly lowerItem = (expr: Expr): Expr => {
    replaceOutermost(expr, (each) => {
      if (each.kind === 'AggregateCall' || this.groups.has(canonicalKey(each))) return each;
      if (!isCorrelatedScalar(each, this.context)) return undefined;
      const reason = `${quoteExpr(each)} is correlated, so it must be grouped by or aggregated.`;
      throw new SparkError('SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION', reason);
    });
    return this.lower(expr);
  };

  plan(): LogicalPlan {
    const groups = [...this.groups.values()];
    const aggregates = [...this.aggregates.values()];
    const { sets } = this.grouping;
    if (!sets || this.isGrandTotal)
      return withSubqueries({ kind: 'Aggregate', child: this.input, groups, aggregates }, this.context);
    if (groups.length > MAX_GROUPING_KEYS) {
      throw new SparkError('GROUPING_SIZE_LIMIT_EXCEEDED', `Grouping sets take at most ${MAX_GROUPING_KEYS} keys.`);
    }
    // Two equal sets must give their rows twice, so each set also has a number of its own.
    const keys = [
      ...groups.map(({ attribute }) => attribute),
      this.groupingId,
      newAttribute('grouping_set', INT, false),
    ];
    const projections = sets.map((set, number) => [
      ...outputOf(this.input),
      ...groups.map(({ expr }, index) => (set[index] ? expr : literal(null, expr.type))),
      literal(
        BigInt.asIntN(
          64,
          set.reduce((bits, present) => bits * 2n + BigInt(!present), 0n),
        ),
        BIGINT,
      ),
      literal(number, INT),
    ]);
    const child = withSubqueries(
      { kind: 'Expand', child: this.input, projections, output: [...outputOf(this.input), ...keys] },
      this.context,
    );
    return withSubqueries({ kind: 'Aggregate', child, groups: keys.map(passThrough), aggregates }, this.context);
  }

  /** `GROUPING SETS (())` has its one row even for no input. */
  private get isGrandTotal(): boolean {
    return this.grouping.sets?.length === 1 && this.groups.size === 0;
  }

  private aggregate(expr: AggregateCall): Attribute {
    const binding = this.aggregates.get(exprKey(expr)) ?? bind(labelOf(expr), expr);
    this.aggregates.set(exprKey(expr), binding);
    return binding.attribute;
  }

  private groupingBits({ name, args, span }: AggregateCall): Expr {
    const { keys, sets } = this.grouping;
    if (!sets)
      throw new SparkError('UNSUPPORTED_GROUPING_EXPRESSION', `${name}() needs GROUPING SETS, CUBE or ROLLUP.`, {
        span,
      });
    if (name === 'grouping_id') {
      if (args.length === 0 || (args.length === keys.length && args.every((arg, index) => isSameKey(arg, keys[index]))))
        return this.isGrandTotal ? literal(0n, BIGINT) : this.groupingId;
      throw new SparkError(
        'GROUPING_ID_COLUMN_MISMATCH',
        'grouping_id takes all the grouping keys in order, or none.',
        { span },
      );
    }
    const index = keys.findIndex((key) => isSameKey(key, args[0]));
    if (index < 0)
      throw new SparkError('GROUPING_COLUMN_MISMATCH', `${quoteExpr(args[0])} is not a grouping key.`, { span });
    const bit = call('&', this.groupingId, literal(BigInt.asIntN(64, 1n << BigInt(keys.length - 1 - index)), BIGINT));
    return castTo(call('!=', bit, literal(0n, BIGINT)), TINYINT, this.context.settings);
  }

  private notGrouped(column: Attribute): SparkError {
    const hasKeys = this.groups.size > 0;
    return new SparkError(
      hasKeys ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY',
      `${quoteExpr(column)} is neither grouped by nor aggregated. Add it to ${hasKeys ? 'the' : 'a'} GROUP BY, or wrap it in any_value().`,
      { parameters: { expression: quoteExpr(column) } },
    );
  }
}
