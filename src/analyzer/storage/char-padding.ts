import type { CatalogRelation } from '../../catalog/catalog-relation.js';
import { call } from '../../functions/calls.js';
import { bind, literal, newAttribute, passThrough } from '../../plan/expr-builders.js';
import type { TableSource } from '../../plan/table-source.js';
import { STRING, type StructField } from '../../types/data-type.js';
import { hasBounds } from '../../types/string-bounds.js';

/** A table's rows. Other programs may have written its files, so CHAR values are padded as they are read too. */
export function paddedRelation(source: TableSource, declared: readonly StructField[]): CatalogRelation {
  if (!declared.some(({ type }) => hasBounds(type, 'char'))) return { kind: 'source', source };
  const { schema } = source;
  const output = schema.fields.map(({ name, type }) => newAttribute(name, type));
  const bindings = output.map((column, index) => {
    const { type } = declared[index];
    if (!hasBounds(type, 'char')) return passThrough(column);
    return bind(column.name, call('pad_chars', column, literal(JSON.stringify(type), STRING)));
  });
  const child = { kind: 'Scan', source, output, filters: [] } as const;
  return { kind: 'analyzed', query: { plan: { kind: 'Project', child, bindings }, schema } };
}
