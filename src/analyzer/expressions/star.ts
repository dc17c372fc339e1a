import { CASE_SENSITIVE } from '../../common/config/dialect.js';
import { SparkError, withSpan } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { resolveBuiltIn } from '../../functions/resolve.js';
import { firstMatch, regexCompiler } from '../../functions/string/patterns/regex-operations.js';
import type { Expr } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import type { Expression } from '../../plan/unresolved/query.js';
import { STRING } from '../../types/data-type.js';
import { type Context, callEnvironment, isSuffixOf, nameMatcher } from '../context.js';
import { unresolvedColumn } from '../errors.js';
import { labelled } from '../labels.js';
import { type Named, type Scope, visible } from '../scope.js';
import { columnsOfOrigin, findInLayer, reachableScopes } from './names.js';
import { partsOf } from './struct-updates.js';

type Star = Extract<Expression, { kind: 'Star' }>;

function fieldsOf(struct: Expr, name: readonly string[]): Named[] {
  if (struct.type.kind !== 'struct') {
    throw new SparkError(
      'INVALID_USAGE_OF_STAR_OR_REGEX',
      `${quoteName(name)} is not a struct, so it has no fields to expand.`,
    );
  }
  return partsOf(struct);
}

function expandQualified(qualifier: readonly string[], scopes: readonly Scope[], context: Context): Named[] {
  const same = nameMatcher(context);
  for (const { star } of scopes) {
    const columns = star.filter((column) => isSuffixOf(qualifier, column.qualifier, same));
    if (columns.length > 0) return [...columns.filter((column) => column.qualifiedOnly), ...visible(columns)];
    const struct = findInLayer(qualifier, { entries: star }, context);
    if (struct) return fieldsOf(struct, qualifier);
  }
  throw new SparkError('CANNOT_RESOLVE_STAR_EXPAND', `No table or struct named ${quoteName(qualifier)} is in scope.`);
}

/** `columns` without the given columns and fields. A struct that loses a field is rebuilt from the others. */
function except(columns: readonly Named[], names: readonly (readonly string[])[], context: Context): Named[] {
  const same = nameMatcher(context);
  const targets = names.map((parts) => {
    // Looking the name up raises the errors for an ambiguous column and a missing field.
    if (!findInLayer(parts, { entries: columns }, context)) throw unresolvedColumn(parts, columns);
    const splitAt = (column: Named): number =>
      parts.findLastIndex(
        (part, at) => same(part, column.name) && isSuffixOf(parts.slice(0, at), column.qualifier, same),
      );
    const split = Math.max(...columns.map(splitAt));
    return { columns: columns.filter((column) => splitAt(column) === split), fields: parts.slice(split + 1) };
  });
  return columns.flatMap((column) => {
    const paths = targets.filter((target) => target.columns.includes(column)).map((target) => target.fields);
    if (paths.length === 0) return [column];
    if (paths.some((path) => path.length === 0)) {
      if (paths.length === 1) return [];
      throw new SparkError('EXCEPT_OVERLAPPING_COLUMNS', `EXCEPT names ${quoteName(column.name)} more than once.`);
    }
    const kept = except(fieldsOf(column.expr, [column.name]), paths, context);
    const args = kept.flatMap(({ name, expr }) => [literal(name, STRING), expr]);
    return [{ ...column, expr: resolveBuiltIn({ name: 'named_struct', args }, callEnvironment(context)) }];
  });
}

/** The star that an item or an argument of a SELECT list is, if it is one. A name that is a pattern is a filtered star. */
export function asStar(syntax: Expression, { layers }: Scope): Star | undefined {
  if (syntax.kind === 'Star') return syntax;
  if (syntax.kind !== 'ColumnName' || !syntax.isPattern || 'identifier' in syntax.name) return undefined;
  if (!layers.some(({ role }) => role === 'lateral alias')) return undefined;
  const { name, span } = syntax;
  return { kind: 'Star', qualifier: name.length > 1 ? name.slice(0, -1) : undefined, pattern: name.at(-1), span };
}

function matching(columns: readonly Named[], pattern: string, { settings }: Context): Named[] {
  const regex = regexCompiler('SELECT')(`${CASE_SENSITIVE.get(settings) ? '' : '(?i)'}\\A(?:${pattern})\\z`);
  return columns.filter(({ name }) => firstMatch(regex, name) !== null);
}

export function expandStar(
  { origin, qualifier, except: excluded, pattern, span }: Star,
  scope: Scope,
  context: Context,
): Named[] {
  return withSpan(span, () => {
    const scopes = reachableScopes(scope, context);
    const all = origin ? columnsOfOrigin(origin, scope, context) : visible(scope.star);
    const chosen = qualifier ? expandQualified(qualifier, scopes, context) : all;
    const columns = pattern === undefined ? chosen : matching(chosen, pattern, context);
    return (excluded ? except(columns, excluded, context) : columns).map((column) => ({
      name: column.name,
      qualifier: column.qualifier,
      expr: labelled(column.expr, column.name),
    }));
  });
}
