// The GROUP BY clause: ordinals, aliases, ALL, and the sets that ROLLUP, CUBE and GROUPING SETS stand for.
import { GROUP_BY_ALIASES, GROUP_BY_ORDINAL } from '../../../common/config/dialect.js';
import { type ErrorClass, SparkError, withSpan } from '../../../common/errors.js';
import { canonicalKey } from '../../../plan/canonical-key.js';
import type { Expr } from '../../../plan/expr.js';
import { referencesOf } from '../../../plan/expr-tree.js';
import type { Expression, GroupingElement } from '../../../plan/unresolved/query.js';
import type { Context } from '../../context.js';
import { findInScope } from '../../expressions/names.js';
import { quoteExpr } from '../../labels.js';
import { forbidGenerators, hasAggregate, hasWindow, outsideAggregates } from '../../placement.js';
import type { Scope } from '../../scope.js';
import type { Item } from './select-items.js';

export interface Grouping {
  readonly keys: readonly Expr[];
  /** For each grouping set, which of the keys it has. Absent for a plain GROUP BY. */
  readonly sets?: readonly (readonly boolean[])[];
}

const MAX_CUBE_GROUPS = 16;

/** The position that `GROUP BY 2` or `ORDER BY 2` names. A number in the DataFrame API has no span, and is a constant. */
export function ordinalOf(expression: Expression): number | undefined {
  const isOrdinal = expression.kind === 'Literal' && expression.type.kind === 'int' && expression.span !== undefined;
  return isOrdinal && typeof expression.value === 'number' ? expression.value : undefined;
}

/** True for the bare word ALL, where no column has that name. */
export function isKeywordAll(expression: Expression, scope: Scope, context: Context): boolean {
  if (expression.kind !== 'ColumnName' || 'identifier' in expression.name) return false;
  return expression.name.join('.').toUpperCase() === 'ALL' && !findInScope(expression.name, scope, context);
}

const distinctKeys = (keys: readonly Expr[]): Expr[] => [
  ...new Map(keys.map((key) => [canonicalKey(key), key])).values(),
];

function groupByAll(items: readonly Item[]): Expr[] {
  const keys = items.map(({ expr }) => expr).filter((expr) => !hasAggregate(expr));
  if (keys.length === 0 && referencesOf(items.map(({ expr }) => outsideAggregates(expr))).length > 0) {
    throw new SparkError(
      'UNRESOLVED_ALL_IN_GROUP_BY',
      'GROUP BY ALL cannot tell what to group by here. List the keys.',
    );
  }
  return keys;
}

function checkedKey(key: Expr, ifAggregate: ErrorClass): Expr {
  forbidGenerators(key);
  if (hasAggregate(key))
    throw new SparkError(ifAggregate, `Cannot group by ${quoteExpr(key)}, which holds an aggregate function.`);
  if (hasWindow(key))
    throw new SparkError('UNSUPPORTED_EXPR_FOR_OPERATOR', `Cannot group by the window function ${quoteExpr(key)}.`);
  return key;
}

function resolveKey(expression: Expression, items: readonly Item[], scope: Scope, context: Context): Expr {
  const { span } = expression;
  const position = GROUP_BY_ORDINAL.get(context.settings) ? ordinalOf(expression) : undefined;
  if (position !== undefined && (position < 1 || position > items.length)) {
    throw new SparkError(
      'GROUP_BY_POS_OUT_OF_RANGE',
      `GROUP BY ${position} is outside the ${items.length} selected items.`,
      { span },
    );
  }
  if (position !== undefined && items.some((item) => item.isFromStar))
    throw new SparkError('STAR_GROUP_BY_POS', 'GROUP BY takes no positions when the SELECT list has a `*`.', { span });
  const key = position === undefined ? context.resolveExpression(expression, scope, context) : items[position - 1].expr;
  return withSpan(span, () =>
    checkedKey(key, position === undefined ? 'GROUP_BY_AGGREGATE' : 'GROUP_BY_POS_AGGREGATE'),
  );
}

export function plainGrouping(keys: readonly Expr[]): Grouping {
  return { keys: distinctKeys(keys.map((key) => checkedKey(key, 'GROUP_BY_AGGREGATE'))) };
}

type GroupingSet = readonly Expression[];

/** Every way to take one set from each list, as the union of those taken. */
function crossed(choices: readonly (readonly GroupingSet[])[]): GroupingSet[] {
  return choices.reduce<GroupingSet[]>(
    (sets, more) => sets.flatMap((set) => more.map((other) => set.concat(other))),
    [[]],
  );
}

function setsOf(element: GroupingElement | GroupingSet): GroupingSet[] {
  if (!('kind' in element)) return [element];
  switch (element.kind) {
    case 'expression':
      return [[element.expression]];
    case 'rollup':
      return [
        ...element.groups.map((_, dropped) => element.groups.slice(0, element.groups.length - dropped).flat()),
        [],
      ];
    case 'cube':
      if (element.groups.length > MAX_CUBE_GROUPS) {
        throw new SparkError('GROUPING_SIZE_LIMIT_EXCEEDED', `CUBE takes at most ${MAX_CUBE_GROUPS} groups.`);
      }
      return crossed(element.groups.map((group) => [group, []]));
    case 'sets':
      return element.members.flatMap(setsOf);
  }
}

export function resolveGrouping(
  elements: readonly GroupingElement[],
  items: readonly Item[],
  input: Scope,
  context: Context,
): Grouping {
  const aliases = GROUP_BY_ALIASES.get(context.settings) ? items.filter((item) => item.isAlias) : [];
  const scope = { ...input, layers: [...input.layers, { entries: aliases }] };
  const [first] = elements;
  if (elements.length === 1 && first.kind === 'expression' && isKeywordAll(first.expression, scope, context)) {
    return { keys: distinctKeys(groupByAll(items)) };
  }
  const written = elements.flatMap((element) => [
    ...(element.kind === 'sets' ? (element.columns ?? []) : []),
    ...setsOf(element).flat(),
  ]);
  const resolved = new Map(
    [...new Set(written)].map((expression) => [expression, resolveKey(expression, items, scope, context)]),
  );
  const keys = distinctKeys([...resolved.values()]);
  if (elements.every((element) => element.kind === 'expression')) return { keys };

  const sets = crossed(elements.map(setsOf)).map((set) => {
    const present = new Set(
      [...resolved].filter(([expression]) => set.includes(expression)).map(([, key]) => canonicalKey(key)),
    );
    return keys.map((key) => present.has(canonicalKey(key)));
  });
  return { keys, sets };
}
