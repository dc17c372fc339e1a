// The relations that have a name or a path: common table expressions, views, tables and files.

import type { CatalogRelation } from '../../../catalog/catalog-relation.js';
import { notImplemented, SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { isFormatName } from '../../../datasource/registry.js';
import type { AnalyzedQuery } from '../../../plan/analyzed-query.js';
import { newAttribute } from '../../../plan/expr-builders.js';
import { outputOf, withFreshIds } from '../../../plan/plan-tree.js';
import type { TableSource } from '../../../plan/table-source.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { withoutBounds } from '../../../types/string-bounds.js';
import { type Context, nameMatcher } from '../../context.js';
import { tableNotFound } from '../../errors.js';
import { nameParts } from '../../expressions/names.js';
import { columnsOf, type Resolved } from '../../scope.js';
import { aliased } from '../alias.js';
import { hinted } from '../rows/hint.js';

type Syntax<K extends Relation['kind']> = Extract<Relation, { kind: K }>;

export function scan(source: TableSource): Resolved {
  const output = source.schema.fields.map(({ name, type, nullable }) =>
    newAttribute(name, withoutBounds(type), nullable),
  );
  return { plan: { kind: 'Scan', source, output, filters: [] }, columns: columnsOf(output) };
}

/** A use of a query that was analyzed earlier. */
export function instantiate(query: AnalyzedQuery): Resolved {
  const plan = withFreshIds(query.plan);
  const output = outputOf(plan);
  return {
    plan,
    columns: query.schema.fields.map(({ name, nullable }, index) => ({
      name,
      qualifier: [],
      expr: { ...output[index], nullable },
    })),
  };
}

function expand(relation: CatalogRelation): Resolved {
  return relation.kind === 'source' ? scan(relation.source) : instantiate(relation.query);
}

function findTable(
  parts: readonly string[],
  options: Syntax<'Table'>['options'],
  context: Context,
): { resolved: Resolved; name: readonly string[] } {
  const same = nameMatcher(context);
  const common = parts.length === 1 ? context.commonTables.find(({ name }) => same(name, parts[0])) : undefined;
  if (common) return { resolved: common.use(), name: parts };
  const found = context.host.findRelation(parts, context.database);
  if (found && options) throw notImplemented('WITH (options) on a table');
  if (found) return { resolved: expand(found.relation), name: found.name };
  const [format, path] = parts;
  if (parts.length === 2 && isFormatName(format)) {
    if (path === '') throw new SparkError('INVALID_EMPTY_LOCATION', 'A path cannot be empty.');
    if (path === '') throw new SparkError('INVALID_EMPTY_LOCATION', `The path after ${quoteName(format)} is empty.`);
    return { resolved: scan(context.host.openSource({ format, paths: [path], options: options ?? {} })), name: parts };
  }
  throw tableNotFound(parts, [...context.commonTables.map(({ name }) => name), ...context.host.relationNames()]);
}

export function resolveTable(table: Syntax<'Table'>, context: Context): Resolved {
  const { resolved, name } = findTable(nameParts(table.name, context), table.options, context);
  return hinted(aliased(resolved, name), name, context);
}

export function resolveRead(reader: Syntax<'Read'>, { host }: Context): Resolved {
  const { format, paths, options, schema: given } = reader;
  const schema = typeof given === 'string' ? host.parseType(given) : given;
  if (schema && schema.kind !== 'struct')
    throw new SparkError('INVALID_SCHEMA.NON_STRUCT_TYPE', 'A schema must list columns.');
  return scan(host.openSource({ format, paths, options, schema, reader }));
}
