import { withSpan } from '../../common/errors.js';
import { withSeedsOf } from '../../functions/math/seeds.js';
import { oneRow } from '../../plan/plan-builders.js';
import type { Relation } from '../../plan/unresolved/query.js';
import type { Context } from '../context.js';
import { nested } from '../nesting.js';
import type { Resolved } from '../scope.js';
import { aliased } from './alias.js';
import { resolveDrop, resolveRenames, resolveToDF } from './columns/drop-and-rename.js';
import { resolveNADrop, resolveNAFill, resolveNAReplace } from './columns/missing-values.js';
import { resolvePivot } from './columns/pivot.js';
import { resolveNumericAggregate, resolveSummary } from './columns/statistics.js';
import { resolveUnpivot } from './columns/unpivot.js';
import { resolveWithColumns } from './columns/with-columns.js';
import { resolveJoin } from './combining/join.js';
import { resolveDistinct, resolveSetOperation } from './combining/set-operation.js';
import { longPipeline, resolvePipeline } from './long-pipeline.js';
import { resolveDeduplicate } from './rows/deduplicate.js';
import { resolveFilter, resolveLimit } from './rows/filter-and-limit.js';
import { hinted, repartition, resolveHint } from './rows/hint.js';
import { resolveSample } from './rows/sample.js';
import { resolveSort } from './rows/sort.js';
import { resolveWatermark } from './rows/watermark.js';
import { resolveSelect } from './select/select.js';
import { resolveWith } from './tables/common-tables.js';
import { instantiate, resolveRead, resolveTable } from './tables/table.js';
import { generate, resolveTableFunction } from './tables/table-function.js';
import { resolveLocalRelation, resolveValues } from './tables/values.js';

/** The qualifier of a subquery in FROM that has no alias. */
const UNNAMED_SUBQUERY = '__auto_generated_subquery_name';

function resolveNode(node: Relation, context: Context): Resolved {
  switch (node.kind) {
    case 'OneRow':
      return { plan: oneRow(), columns: [] };
    case 'Table':
      return resolveTable(node, context);
    case 'Read':
      return resolveRead(node, context);
    case 'Sql':
      return instantiate(context.host.boundQuery(node));
    case 'Prepared':
    case 'ArrowTable':
    case 'ExistingRdd':
      return instantiate(context.host.openData(node));
    case 'LocalRelation':
      return resolveLocalRelation(node);
    case 'Values':
      return resolveValues(node, context);
    case 'TableFunction':
      return resolveTableFunction(node, context);
    case 'Aliased': {
      const name = [node.alias ?? UNNAMED_SUBQUERY];
      const input = resolveRelation(node.input, { ...context, joinHints: [] });
      const mismatch = node.input.kind === 'TableFunction' ? 'NUM_TABLE_VALUE_ALIASES_MISMATCH' : undefined;
      return hinted(aliased(input, name, node.columns, mismatch), name, context);
    }
    case 'Piped':
      return { ...resolveRelation(node.input, context), dropped: undefined };
    case 'Select':
      return resolveSelect(node, context);
    case 'Filter':
      return resolveFilter(node, context);
    case 'Distinct':
      return resolveDistinct(resolveRelation(node.input, context), node.dropsDuplicates);
    case 'WithWatermark':
      return resolveWatermark(node, context);
    case 'Join':
      return resolveJoin(node, context);
    case 'SetOperation':
      return resolveSetOperation(node, context);
    case 'Sort':
      return resolveSort(node, context);
    case 'Limit':
      return resolveLimit(node, context);
    case 'Repartition':
      return repartition(resolveRelation(node.input, context), node, context);
    case 'Sample':
      return resolveSample(node, context);
    case 'Hint':
      return resolveHint(node, context, (inner) => resolveRelation(node.input, inner));
    case 'With':
      return resolveWith(node, context);
    case 'WithWindows':
      return resolveRelation(node.input, { ...context, windows: new Map([...context.windows, ...node.windows]) });
    case 'LateralView':
      return generate(resolveRelation(node.input, context), node, context);
    case 'WithColumns':
      return resolveWithColumns(node, context);
    case 'Drop':
      return resolveDrop(node, context);
    case 'WithColumnsRenamed':
      return resolveRenames(node, context);
    case 'ToDF':
      return resolveToDF(node, context);
    case 'Deduplicate':
      return resolveDeduplicate(node, context);
    case 'NADrop':
      return resolveNADrop(node, context);
    case 'NAFill':
      return resolveNAFill(node, context);
    case 'NAReplace':
      return resolveNAReplace(node, context);
    case 'StatSummary':
      return resolveSummary(node, context);
    case 'NumericAggregate':
      return resolveNumericAggregate(node, context);
    case 'Pivot':
      return resolvePivot(node, context);
    case 'Unpivot':
      return resolveUnpivot(node, context);
  }
}

export function resolveRelation(node: Relation, context: Context): Resolved {
  const ready = context.resolved?.get(node);
  if (ready && context.resolved?.delete(node)) return ready;
  const pipeline = longPipeline(node, context);
  if (pipeline) return nested(() => resolvePipeline(pipeline, context));
  const { depth, uses } = context;
  const resolved = withSpan(node.span, () =>
    withSeedsOf(node, () => nested(() => resolveNode(node, { ...context, depth: depth + 1 }))),
  );
  uses.set(node, (uses.get(node) ?? []).concat({ columns: resolved.columns, depth }));
  return resolved;
}
