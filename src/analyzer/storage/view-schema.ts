import type { ViewDefinition } from '../../catalog/entries.js';
import { VIEW_SCHEMA_COMPENSATION, VIEW_SCHEMA_MODES } from '../../common/config/catalog.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { checkDistinctNames } from '../../datasource/schemas.js';
import { castTo } from '../../functions/cast.js';
import { quoteType } from '../../functions/errors.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { bind, passThrough } from '../../plan/expr-builders.js';
import { project } from '../../plan/plan-builders.js';
import { canUpCast } from '../../types/cast/rules.js';
import { field, sameType, structType } from '../../types/data-type.js';
import { withoutBounds } from '../../types/string-bounds.js';
import { type Context, nameMatcher } from '../context.js';
import { toAnalyzedQuery } from '../relations/projection.js';
import { type Resolved, visible } from '../scope.js';

/** Holds a view's query to the columns that the view was created with, as far as its schema mode asks. */
export function withViewSchema(query: Resolved, view: ViewDefinition, name: string, context: Context): AnalyzedQuery {
  const { settings } = context.host;
  const fallback = VIEW_SCHEMA_COMPENSATION.get(settings) ? 'compensation' : 'binding';
  const mode = VIEW_SCHEMA_MODES.get(settings) ? view.schemaMode : fallback;
  if (mode === 'evolution') {
    const evolved = toAnalyzedQuery(query);
    checkDistinctNames(evolved.schema, name, settings);
    return evolved;
  }
  const same = nameMatcher(context);
  const taken = new Set<number>();
  const bindings = view.columns.map((column, position) => {
    const wanted = view.queryColumns[position];
    const found = visible(query.columns).filter((each) => same(each.name, wanted));
    const places = view.queryColumns.flatMap((each, index) => (same(each, wanted) ? [index] : []));
    if (found.length !== places.length) {
      const reason = `The query of the view ${name} no longer gives its column ${quoteName(wanted)}. Create the view again.`;
      throw new SparkError('INCOMPATIBLE_VIEW_SCHEMA_CHANGE', reason);
    }
    const { expr } = found[places.indexOf(position)];
    const type = mode === 'type evolution' ? expr.type : withoutBounds(column.type);
    const cast =
      mode === 'binding' && !sameType(expr.type, type) && !canUpCast(expr.type, type)
        ? undefined
        : castTo(expr, type, context.settings, 'ansi');
    if (!cast) {
      const reason = `The column ${quoteName(column.name)} of the view ${name} is ${quoteType(type)}, and its query now gives ${quoteType(expr.type)}.`;
      throw new SparkError('CANNOT_UP_CAST_DATATYPE', reason);
    }
    const passes = cast === expr && !taken.has(expr.id);
    taken.add(expr.id);
    return passes ? passThrough(expr) : bind(column.name, cast);
  });
  const fields = bindings.map(({ expr }, position) => field(view.columns[position].name, expr.type, expr.nullable));
  return { plan: project(query.plan, bindings), schema: structType(fields) };
}
