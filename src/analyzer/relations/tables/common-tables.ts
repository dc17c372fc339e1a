import { CTE_PRECEDENCE } from '../../../common/config/dialect.js';
import { SparkError, withSpan } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import type { CommonTable, Relation } from '../../../plan/unresolved/query.js';
import { type Context, nameMatcher } from '../../context.js';
import type { Resolved } from '../../scope.js';
import { aliased } from '../alias.js';
import { toAnalyzedQuery } from '../projection.js';
import { seeded } from '../random-draws.js';
import { resolveRecursiveUnion } from './recursion.js';
import { instantiate } from './table.js';

type With = Extract<Relation, { kind: 'With' }>;

function defining(name: string, use: () => Resolved, context: Context): Context {
  return { ...context, commonTables: [{ name, use }, ...context.commonTables] };
}

/** A table of WITH RECURSIVE. It may name itself on the right of the union at its top, and nowhere else. */
function resolveRecursive(table: CommonTable, query: Relation, context: Context): Resolved {
  if (query.kind === 'With') return resolveRecursive(table, query.input, withTables(query, context));
  const misplaced = (): never => {
    const reason = `${quoteName(table.name)} must be a UNION ALL whose right side alone refers to it.`;
    throw new SparkError('INVALID_RECURSIVE_CTE', reason);
  };
  const guarded = defining(table.name, misplaced, context);
  if (query.kind !== 'SetOperation' || query.operator !== 'union') return context.resolveRelation(query, guarded);
  const anchor = aliased(context.resolveRelation(query.left, guarded), [], table.columns);
  const resolveStep = (previous: () => Resolved): Resolved =>
    context.resolveRelation(query.right, defining(table.name, previous, context));
  return resolveRecursiveUnion(query, anchor, resolveStep, table.maxRecursionLevel, context);
}

/** A new copy of `original`. A column that it selects twice is still one column, and so not ambiguous. */
function copyOf(original: Resolved): Resolved {
  const { plan, columns } = instantiate(toAnalyzedQuery(original));
  const ids = original.columns.map(({ expr }) => expr.id);
  return {
    plan,
    columns: columns.map((column, index) => ({ ...column, expr: columns[ids.indexOf(ids[index])].expr })),
  };
}

/** A table is analyzed once, in the scope of those before it, and copied where it is used. */
function withTable(table: CommonTable, isRecursive: boolean, context: Context): Context {
  const own = { ...context, joinHints: [], nestedQuery: table.query };
  const resolved = withSpan(table.span, () => {
    const body = isRecursive ? resolveRecursive(table, table.query, own) : context.resolveRelation(table.query, own);
    return aliased({ ...body, plan: seeded(body.plan) }, [], table.columns);
  });
  return defining(table.name, () => copyOf(resolved), context);
}

/** Spark 2 let an outer table win over one of the same name in a nested query. */
function losesToOuter({ name, span }: CommonTable, node: With, outer: Context): boolean {
  const policy = CTE_PRECEDENCE.get(outer.settings);
  if (policy === 'CORRECTED' || !outer.nestedQuery) return false;
  if (!outer.commonTables.some((each) => nameMatcher(outer)(each.name, name))) return false;
  if (policy === 'LEGACY') return true;
  if (node !== outer.nestedQuery) return false;
  const reason = `${quoteName(name)} is defined by an outer WITH too. Rename it, or set ${CTE_PRECEDENCE.key} to CORRECTED.`;
  throw new SparkError('AMBIGUOUS_ALIAS_IN_NESTED_CTE', reason, { span });
}

function withTables(node: With, outer: Context): Context {
  return node.tables
    .filter((table) => !losesToOuter(table, node, outer))
    .reduce((context, table) => withTable(table, node.recursive, context), outer);
}

export function resolveWith(node: With, context: Context): Resolved {
  return context.resolveRelation(node.input, withTables(node, context));
}
