import { evaluateConstant } from '../../codegen/compile.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { findFunction } from '../../functions/registry.js';
import type { Expr } from '../../plan/expr.js';
import { distinctExprs } from '../../plan/expr-key.js';
import { isFoldable } from '../../plan/expr-tree.js';
import type { Expression, Name, Relation } from '../../plan/unresolved/query.js';
import { type Context, isSuffixOf, nameMatcher } from '../context.js';
import { ambiguousReference, unresolvedColumn } from '../errors.js';
import { labelled, quoteExpr } from '../labels.js';
import { entriesNamed } from '../name-index.js';
import { findVariable } from '../routines/variable.js';
import { type Column, EMPTY_SCOPE, type Layer, type Named, type Scope } from '../scope.js';
import { extractField } from './extraction.js';

/** The functions that may be written without parentheses, where no column has their name. */
const BARE_FUNCTIONS = ['current_date', 'current_timestamp', 'current_user', 'user', 'session_user'];

/** The parts of a name, evaluating `IDENTIFIER(...)` if need be. */
export function nameParts(name: Name, context: Context): readonly string[] {
  if (!('identifier' in name)) return name;
  const expr = context.resolveExpression(name.identifier, EMPTY_SCOPE, { ...context, enclosing: [] });
  const text = expr.type.kind === 'string' && isFoldable(expr) ? evaluateConstant(expr) : null;
  if (typeof text === 'string') return context.host.parseName(text);
  throw new SparkError(
    'NOT_A_CONSTANT_STRING.NOT_CONSTANT',
    `IDENTIFIER needs a constant string, not ${quoteExpr(expr)}.`,
  );
}

function onlyMatch(parts: readonly string[], matches: readonly Named[], role: Layer['role']): Named {
  if (matches.length > 1 && role === 'lateral alias') {
    throw new SparkError('AMBIGUOUS_LATERAL_COLUMN_ALIAS', `Several earlier items are named ${quoteName(parts)}.`);
  }
  if (distinctExprs(matches.map(({ expr }) => expr)).length > 1) throw ambiguousReference(parts, matches);
  return matches[0];
}

function barredAlias(name: string, place: NonNullable<Layer['barredBy']>): SparkError {
  return new SparkError(
    `UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${place === 'window' ? 'WINDOW' : 'AGGREGATE_FUNC'}`,
    `The alias ${quoteName(name)} cannot be used by ${place} functions in the same SELECT list. Use a subquery.`,
  );
}

function columnLabel(name: string, { qualifier }: Named, role: Layer['role']): string {
  if (role === 'lambda') return 'namedlambdavariable()';
  if (role === 'outer') return `outer(${[...qualifier, name].join('.')})`;
  return role ? `lateralAliasReference(${name})` : name;
}

/** Reads `a.b.c` with the longest qualifier that some column has. The parts after the column are fields. */
export function findInLayer(
  parts: readonly string[],
  { entries, role, barredBy }: Layer,
  context: Context,
): Expr | undefined {
  const same = nameMatcher(context);
  for (let split = Math.min(parts.length - 1, 3); split >= 0; split--) {
    const qualifier = parts.slice(0, split);
    const name = parts[split];
    const matches = entriesNamed(entries, name).filter(
      (entry) =>
        same(entry.name, name) && (split === 0 ? !entry.qualifiedOnly : isSuffixOf(qualifier, entry.qualifier, same)),
    );
    if (matches.length === 0) continue;
    if (barredBy) throw barredAlias(name, barredBy);
    const match = onlyMatch(parts, matches, role);
    const column: Expr = labelled(match.expr, columnLabel(name, match, role));
    return parts.slice(split + 1).reduce((base, field) => extractField(base, field, context), column);
  }
  return undefined;
}

export function findInScope(parts: readonly string[], { layers }: Scope, context: Context): Expr | undefined {
  for (const layer of layers) {
    const found = findInLayer(parts, layer, context);
    if (found) return found;
  }
  return undefined;
}

/** What `df.col` chooses among: that DataFrame's columns in scope, in the least nested of its uses that has any. */
export function columnsOfOrigin(origin: Relation, scope: Scope, context: Context): Named[] {
  const entries = scope.layers.flatMap((layer) => layer.entries);
  const inScope = new Map(entries.flatMap(({ expr }) => (expr.kind === 'Attribute' ? [[expr.id, expr]] : [])));
  const uses = context.uses.get(origin);
  if (!uses)
    throw new SparkError(
      'CANNOT_RESOLVE_DATAFRAME_COLUMN',
      'A column belongs to a DataFrame that is not part of this query.',
    );
  const reachable = (columns: readonly Column[]): Named[] =>
    columns.flatMap((column) => {
      const expr = inScope.get(column.expr.id);
      return expr ? [{ ...column, expr }] : [];
    });
  const [nearest, rival] = uses
    .filter(({ columns }) => reachable(columns).length > 0)
    .sort((a, b) => a.depth - b.depth);
  if (rival === undefined || rival.depth > nearest.depth) return reachable(nearest?.columns ?? []);
  throw new SparkError(
    'AMBIGUOUS_COLUMN_REFERENCE',
    'A column comes from a DataFrame that is on both sides of a join. Give the sides aliases.',
  );
}

/** As in Spark, a subquery sees the query directly around it, and none further out. */
export function reachableScopes(scope: Scope, { enclosing: [enclosing] }: Context): Scope[] {
  if (!enclosing) return [scope];
  const layers = enclosing.scope.layers.map(({ entries }): Layer => ({ entries, role: 'outer' }));
  return [scope, { ...enclosing.scope, layers }];
}

export function resolveColumnName(
  node: Extract<Expression, { kind: 'ColumnName' }>,
  scope: Scope,
  context: Context,
): Expr {
  const parts = nameParts(node.name, context);
  for (const each of reachableScopes(scope, context)) {
    const found = node.origin
      ? findInLayer(parts, { entries: columnsOfOrigin(node.origin, each, context) }, context)
      : findInScope(parts, each, context);
    if (found) return found;
  }
  const bare = parts.length === 1 ? parts[0].toLowerCase() : '';
  if (bare === 'grouping__id' || (BARE_FUNCTIONS.includes(bare) && findFunction(bare))) {
    return context.resolveExpression(
      { kind: 'FunctionCall', name: [bare.replace('__', '_')], args: [] },
      scope,
      context,
    );
  }
  const variable = findVariable(parts, context);
  if (variable) return variable;
  throw unresolvedColumn(
    parts,
    scope.layers.flatMap((layer) => layer.entries),
    node.span,
  );
}

/** The name that an item has without being given one, if it is a column or a field. */
export function inheritedName(expression: Expression, context: Context): string | undefined {
  if (expression.kind === 'Alias') return expression.names[0];
  if (expression.kind === 'Field' && inheritedName(expression.child, context) !== undefined) return expression.name;
  return expression.kind === 'ColumnName' ? nameParts(expression.name, context).at(-1) : undefined;
}
